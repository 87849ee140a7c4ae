package org.sluice.documents;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.BiConsumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** A cursor over XML that knows names without their prefixes. It reads no DTD, so it fetches and expands nothing. */
final class Xml implements AutoCloseable {
    private final InputStream in;
    private final XMLStreamReader reader;
    private final @Nullable String entry;
    private int depth;
    private int event;

    Xml(InputStream in) throws XMLStreamException {
        this(in, null);
    }

    /** With the name of an entry, text is traced to it. */
    Xml(InputStream in, @Nullable String entry) throws XMLStreamException {
        this.in = in;
        this.entry = entry;
        this.reader = parser(in, entry != null);
    }

    /** Events are only counted alike in two parsings if each text comes {@code whole}. */
    static XMLStreamReader parser(InputStream in, boolean whole) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, whole);
        return factory.createXMLStreamReader(in);
    }

    /** Moves to the next start tag, end tag or text, if there is one. */
    boolean next() throws XMLStreamException {
        while (reader.hasNext()) {
            reader.next();
            event++;
            depth += isStart() ? 1 : isEnd() ? -1 : 0;
            if (isStart() || isEnd() || isText()) {
                return true;
            }
        }
        return false;
    }

    boolean nextStart() throws XMLStreamException {
        return nextStartWithin(0);
    }

    /** Moves to the next start tag inside the element that was opened at this depth, or else to its end. */
    boolean nextStartWithin(int outer) throws XMLStreamException {
        while (next() && depth >= outer) {
            if (isStart()) {
                return true;
            }
        }
        return false;
    }

    int depth() {
        return depth;
    }

    boolean isStart() {
        return reader.isStartElement();
    }

    boolean isEnd() {
        return reader.isEndElement();
    }

    boolean isText() {
        return reader.isCharacters()
                || reader.getEventType() == XMLStreamConstants.CDATA
                || reader.getEventType() == XMLStreamConstants.COMMENT;
    }

    String name() {
        return reader.getLocalName();
    }

    boolean isIn(String namespacePart) {
        return requireNonNullElse(reader.getNamespaceURI(), "").contains(namespacePart);
    }

    Traced text() {
        return traced(event, XmlNode.TEXT, reader.getText());
    }

    /** Where the cursor is, for {@link #asElement} later on. */
    int event() {
        return event;
    }

    /** Text that the element which began at an event shows, traced to that element as well. */
    Traced asElement(int start, Traced shown) {
        return entry == null ? shown : shown.also(new XmlNode(entry, start, XmlNode.ELEMENT, shown.text()));
    }

    private Traced traced(int at, int attribute, String text) {
        return entry == null ? Traced.of(text) : Traced.of(text, new XmlNode(entry, at, attribute, text));
    }

    /** All the text in the current element, whose end the cursor moves to. */
    Traced content() throws XMLStreamException {
        Traced.Builder content = new Traced.Builder();
        for (int own = depth; next() && depth >= own; ) {
            content.append(isText() ? text() : Traced.EMPTY);
        }
        return content.build();
    }

    /** Empty if there is none. */
    String attribute(String name) {
        return requireNonNullElse(reader.getAttributeValue(null, name), "");
    }

    Traced tracedAttribute(String name) {
        for (int index = 0; index < reader.getAttributeCount(); index++) {
            if (reader.getAttributeLocalName(index).equals(name)) {
                return traced(event, index, reader.getAttributeValue(index));
            }
        }
        return Traced.EMPTY;
    }

    int number(String attribute, int otherwise) {
        return parse(attribute(attribute), otherwise);
    }

    static int parse(String number, int otherwise) {
        return NumberUtils.toInt(number.strip(), otherwise);
    }

    /** The r:id of an element, which may have a plain id too. */
    String relationship() {
        for (int index = 0; index < reader.getAttributeCount(); index++) {
            if (reader.getAttributeLocalName(index).equals("id") && reader.getAttributeNamespace(index) != null) {
                return reader.getAttributeValue(index);
            }
        }
        return "";
    }

    void attributes(BiConsumer<String, Traced> visitor) {
        for (int index = 0; index < reader.getAttributeCount(); index++) {
            visitor.accept(reader.getAttributeLocalName(index), traced(event, index, reader.getAttributeValue(index)));
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
