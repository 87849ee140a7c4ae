package org.sluice.documents;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import org.sluice.content.Highlight;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Span;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** Splits the runs of one part of a Word document at bracketed findings, and shades what lies between the brackets. */
final class WordRuns {
    // Unicode keeps these three for a program's own use.
    private static final Pattern BRACKETED = Pattern.compile("(?s)\ufdd0(\\d{1,9})\ufdd1(.*?)\ufdd2");
    // The schema fixes the order of a run's properties.
    private static final Set<String> AFTER_SHADING = Set.of(
            "fitText", "vertAlign", "rtl", "cs", "em", "lang", "eastAsianLayout", "specVanish", "oMath", "rPrChange");
    private static final Set<String> HIDING_SHADING = Set.of("shd", "highlight", "vanish");

    private final Element part;
    private final Map<Integer, Highlight> marks;
    private final Map<Integer, List<Element>> shaded = new LinkedHashMap<>();

    WordRuns(Element part, Map<Integer, Highlight> marks) {
        this.part = part;
        this.marks = marks;
    }

    static List<Edit> bracketed(String text, List<Highlight> marks) {
        List<Edit> edits = new ArrayList<>();
        for (Highlight mark : marks) {
            Span span = mark.span();
            if (edits.isEmpty() || span.start() >= edits.getLast().span().end()) {
                edits.add(new Edit(
                        span,
                        "\ufdd0" + mark.number() + "\ufdd1" + text.substring(span.start(), span.end()) + "\ufdd2"));
            }
        }
        return edits;
    }

    /** Returns the shaded runs of each finding. Brackets outside Word's own runs, as in a field's code, are only removed. */
    Map<Integer, List<Element>> shade() {
        for (Element run : all(part, "r")) {
            if (children(run).stream().anyMatch(WordRuns::isBracketedText)) {
                split(run);
            }
        }
        removeBrackets(part);
        return shaded;
    }

    private void split(Element run) {
        Element plain = null;
        for (Node child : children(run)) {
            if (isBracketedText(child)) {
                splitText(run, child);
                plain = null;
            } else if (child instanceof Element && !child.getLocalName().equals("rPr")) {
                plain = plain == null ? insertLike(run) : plain;
                plain.appendChild(child);
            }
        }
        run.getParentNode().removeChild(run);
    }

    private void splitText(Element run, Node text) {
        String all = text.getTextContent();
        int done = 0;
        for (Matcher bracketed = BRACKETED.matcher(all); bracketed.find(); done = bracketed.end()) {
            if (bracketed.start() > done) {
                insertText(run, text, all.substring(done, bracketed.start()));
            }
            Element piece = insertText(run, text, bracketed.group(2));
            Highlight mark = marks.get(Integer.valueOf(bracketed.group(1)));
            if (mark != null) {
                fill(piece, mark.rgb());
                shaded.computeIfAbsent(mark.number(), key -> new ArrayList<>()).add(piece);
            }
        }
        if (done < all.length()) {
            insertText(run, text, all.substring(done));
        }
    }

    private static Element insertText(Element run, Node like, String characters) {
        Element piece = insertLike(run);
        Element text = append(piece, like.getLocalName());
        text.setAttributeNS(XMLConstants.XML_NS_URI, "xml:space", "preserve");
        text.setTextContent(characters);
        return piece;
    }

    /** Puts an empty run with the same properties before a run. */
    private static Element insertLike(Element run) {
        Element piece = (Element) run.getParentNode().insertBefore(run.cloneNode(false), run);
        children(run).stream()
                .filter(child -> "rPr".equals(child.getLocalName()))
                .forEach(properties -> piece.appendChild(properties.cloneNode(true)));
        return piece;
    }

    private static void fill(Element run, int rgb) {
        Node first = run.getFirstChild();
        Node properties = first.getLocalName().equals("rPr") ? first : run.insertBefore(append(run, "rPr"), first);
        List<Node> old =
                children(properties).stream().filter(Element.class::isInstance).toList();
        Node next = old.stream()
                .filter(property -> AFTER_SHADING.contains(property.getLocalName())
                        || !run.getNamespaceURI().equals(property.getNamespaceURI()))
                .findFirst()
                .orElse(null);
        properties.insertBefore(
                append(properties, "shd", "val", "clear", "color", "auto", "fill", "%06X".formatted(rgb)), next);
        old.stream()
                .filter(property -> HIDING_SHADING.contains(property.getLocalName()))
                .forEach(properties::removeChild);
    }

    private static boolean isBracketedText(Node node) {
        return node instanceof Element
                && node.getLocalName().matches("t|delText")
                && BRACKETED.matcher(node.getTextContent()).find();
    }

    private static void removeBrackets(Node node) {
        if (node.getNodeValue() != null) {
            node.setNodeValue(BRACKETED.matcher(node.getNodeValue()).replaceAll("$2"));
        }
        children(node).forEach(WordRuns::removeBrackets);
    }

    static boolean isInside(Node node, String name) {
        Node parent = node.getParentNode();
        return parent != null && (name.equals(parent.getLocalName()) || isInside(parent, name));
    }

    /** Adds an element in its parent's namespace, with pairs of an attribute's name and value. */
    static Element append(Node parent, String name, String... attributes) {
        Element element = parent.getOwnerDocument().createElementNS(parent.getNamespaceURI(), "w:" + name);
        for (int at = 0; at < attributes.length; at += 2) {
            element.setAttributeNS(parent.getNamespaceURI(), "w:" + attributes[at], attributes[at + 1]);
        }
        parent.appendChild(element);
        return element;
    }

    /** The elements of a name in a root's own namespace. */
    static List<Element> all(Element root, String name) {
        NodeList nodes = root.getElementsByTagNameNS(root.getNamespaceURI(), name);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(index -> (Element) nodes.item(index))
                .toList();
    }

    private static List<Node> children(Node node) {
        return Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNextSibling)
                .toList();
    }
}
