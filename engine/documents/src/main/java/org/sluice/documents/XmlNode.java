package org.sluice.documents;

/**
 * Text, an attribute or a whole element in a file's XML.
 *
 * @param entry its part of the package; empty in a file that is all XML
 * @param event counts what the parser has reported before it
 * @param attribute its index, {@link #TEXT} or {@link #ELEMENT}
 * @param text what was read from it: for an element, what it shows
 */
record XmlNode(String entry, int event, int attribute, String text) implements Origin {
    static final int TEXT = -1;
    static final int ELEMENT = -2;
}
