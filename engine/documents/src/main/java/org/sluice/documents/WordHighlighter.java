package org.sluice.documents;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.poi.ooxml.util.DocumentHelper;
import org.apache.poi.util.XMLHelper;
import org.sluice.content.Highlight;
import org.sluice.core.text.Edit;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/**
 * Shades the findings in a Word document and comments on them. They are first bracketed by edits, as a redaction would
 * make them, and the runs are then split at the brackets.
 */
final class WordHighlighter {
    private static final Pattern WITH_RUNS =
            Pattern.compile("word/(?:document|header|footer|footnotes|endnotes|comments)\\d*\\.xml");
    private static final String TYPES = "[Content_Types].xml";

    private final ZipCopy copy;
    private final String main;
    private final Relationships related;
    private final Map<Integer, Highlight> marks = new HashMap<>();
    private final Set<Integer> commented = new HashSet<>();

    WordHighlighter(ZipCopy copy, String main, Relationships related) {
        this.copy = copy;
        this.main = main;
        this.related = related;
    }

    byte[] highlight(Changes changes) throws IOException, XMLStreamException {
        Map<XmlNode, List<Edit>> brackets = new HashMap<>();
        changes.highlights(XmlNode.class).forEach((node, list) -> {
            if (node.attribute() == XmlNode.TEXT
                    && WITH_RUNS.matcher(node.entry()).matches()) {
                brackets.put(node, WordRuns.bracketed(node.text(), list));
                list.forEach(mark -> marks.put(mark.number(), mark));
            }
        });
        XmlEdits edits = new XmlEdits(brackets, new RemovedNumbers(), Map.of());
        for (String entry :
                brackets.keySet().stream().map(XmlNode::entry).distinct().toList()) {
            edits.apply(entry, copy.open(entry)).ifPresent(bytes -> copy.put(entry, bytes));
            if (!entry.equals(main)) {
                Element part = parse(entry);
                new WordRuns(part, marks).shade();
                put(entry, part);
            }
        }
        comment(parse(main), changes);
        return copy.write();
    }

    private void comment(Element body, Changes changes) throws IOException {
        Optional<String> existing = related.ofType("comments").stream().findFirst();
        Element comments = existing.isPresent() ? parse(existing.get()) : newComments(body.getNamespaceURI());
        int id = WordRuns.all(comments, "comment").stream()
                .mapToInt(comment -> Xml.parse(comment.getAttributeNS(comments.getNamespaceURI(), "id"), 0))
                .max()
                .orElse(0);
        for (Map.Entry<Integer, List<Element>> shaded :
                new WordRuns(body, marks).shade().entrySet()) {
            List<Element> runs = shaded.getValue();
            // Word allows no comment in a text box.
            if (!WordRuns.isInside(runs.getFirst(), "txbxContent")) {
                anchor(runs.getFirst(), runs.getLast(), ++id);
                add(comments, id, requireNonNull(marks.get(shaded.getKey())).note());
                commented.add(shaded.getKey());
            }
        }
        String rest = changes.unmarked(commented);
        List<Element> paragraphs = WordRuns.all(body, "p");
        if (!rest.isEmpty() && !paragraphs.isEmpty()) {
            Element run = WordRuns.append(paragraphs.getFirst(), "r");
            anchor(run, run, ++id);
            add(comments, id, rest);
        }
        put(main, body);
        put(existing.orElse("word/comments.xml"), comments);
    }

    private static void anchor(Node first, Node last, int id) {
        Node start = outsideTrackedChange(first);
        Node end = outsideTrackedChange(last);
        String number = Integer.toString(id);
        start.getParentNode().insertBefore(WordRuns.append(start, "commentRangeStart", "id", number), start);
        Element reference = WordRuns.append(end, "r");
        WordRuns.append(reference, "commentReference", "id", number);
        end.getParentNode().insertBefore(reference, end.getNextSibling());
        end.getParentNode().insertBefore(WordRuns.append(end, "commentRangeEnd", "id", number), reference);
    }

    private static Node outsideTrackedChange(Node run) {
        return run.getParentNode().getLocalName().matches("del|ins|moveFrom|moveTo")
                ? outsideTrackedChange(run.getParentNode())
                : run;
    }

    private static void add(Element comments, int id, String note) {
        Element comment =
                WordRuns.append(comments, "comment", "id", Integer.toString(id), "author", "Sluice", "initials", "S");
        note.lines()
                .forEach(line -> WordRuns.append(WordRuns.append(WordRuns.append(comment, "p"), "r"), "t")
                        .setTextContent(line));
    }

    private Element newComments(String namespace) throws IOException {
        String listing = "word/_rels/" + main.substring("word/".length()) + ".rels";
        Element relationships = copy.has(listing)
                ? parse(listing)
                : root("http://schemas.openxmlformats.org/package/2006/relationships", "Relationships");
        String types = namespace.contains("purl.oclc.org")
                ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
                : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        list(
                listing,
                relationships,
                "Relationship",
                Map.of("Id", "sluiceComments", "Type", types + "/comments", "Target", "comments.xml"));
        list(
                TYPES,
                parse(TYPES),
                "Override",
                Map.of(
                        "PartName",
                        "/word/comments.xml",
                        "ContentType",
                        "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"));
        return root(namespace, "w:comments");
    }

    private void list(String entry, Element listing, String name, Map<String, String> attributes) throws IOException {
        Element item = listing.getOwnerDocument().createElementNS(listing.getNamespaceURI(), name);
        attributes.forEach(item::setAttribute);
        listing.appendChild(item);
        put(entry, listing);
    }

    private static Element root(String namespace, String name) {
        org.w3c.dom.Document document = DocumentHelper.createDocument();
        return (Element) document.appendChild(document.createElementNS(namespace, name));
    }

    private Element parse(String entry) throws IOException {
        try (InputStream in = copy.open(entry)) {
            return DocumentHelper.readDocument(in).getDocumentElement();
        } catch (SAXException e) {
            throw new IOException(e);
        }
    }

    private void put(String entry, Element root) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            XMLHelper.newTransformer().transform(new DOMSource(root.getOwnerDocument()), new StreamResult(out));
        } catch (TransformerException e) {
            throw new IOException(e);
        }
        copy.put(entry, out.toByteArray());
    }
}
