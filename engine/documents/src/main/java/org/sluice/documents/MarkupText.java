package org.sluice.documents;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.codec.binary.Base64;

/**
 * Reads any XML of an Office or OpenDocument file. The runs of a paragraph are joined and tables keep their cells. All
 * other text, and the attributes that people type into, follow the main text, so a feature that this class has never
 * heard of is still read.
 */
final class MarkupText {
    private static final Pattern FLAT_DOCUMENT =
            Pattern.compile("<(?:w:wordDocument|pkg:package|office:document|(?:ss:)?Workbook)\\s");
    private static final Set<String> FIELD_CODES = Set.of("instrText", "delInstrText");
    private static final Set<String> RUN_TEXT = Set.of("t", "delText");
    private static final Set<String> REMOVED = Set.of("del", "moveFrom");
    private static final Set<String> ADDED = Set.of("ins", "moveTo");
    private static final Set<String> ENCODED_FILES = Set.of("binData", "binaryData", "binary-data");

    // Positions, sizes and settings, whose numbers are no one's.
    private static final Set<String> WITHOUT_TEXT = Set.of(
            "posOffset",
            "pctWidth",
            "pctHeight",
            "align",
            "col",
            "colOff",
            "row",
            "rowOff",
            "Anchor",
            "attrName",
            "tableStyleId",
            "trace",
            "config-item",
            "formatCode",
            "fldData",
            "image",
            "SignatureValue",
            "DigestValue",
            "X509Certificate",
            "generator");

    private final Xml xml;
    private final Document document;
    private final DocumentText text;
    private final Deque<Element> open = new ArrayDeque<>();
    private final Deque<Paragraph> paragraphs = new ArrayDeque<>();
    private final Map<String, Traced.Distinct> asides = new LinkedHashMap<>();
    private final List<byte[]> files = new ArrayList<>();
    private final String place;
    /** OpenDocument can leave deleted text in place, between two marks that name its region. */
    private final Set<String> deletions = new HashSet<>();

    private String region = "";
    private boolean inDeletion;
    private boolean spreadsheet;
    private Traced sheet = Traced.EMPTY;
    private int pages;

    /** An open element, with what it inherits from those around it. */
    private static final class Element {
        final Traced.Builder own = new Traced.Builder();
        String name = "";
        Traced label = Traced.EMPTY;
        String place = "";
        String storedNumber = "";
        boolean removed;
        boolean added;
        boolean aside;
        int repeats = 1;
        int event;
        /** Whether it is a cell that stores or computes a value, apart from the text that it shows. */
        boolean typed;
    }

    private MarkupText(Xml xml, Document document, String place) {
        this.xml = xml;
        this.document = document;
        this.text = document.text();
        this.place = place;
        Element root = new Element();
        root.place = place;
        open.push(root);
    }

    static boolean isFlatDocument(String head) {
        return FLAT_DOCUMENT.matcher(head.replace("\0", "")).find();
    }

    /** Adds the XML's text under the name of a place, which is empty for a document's body. */
    static void read(InputStream in, String entry, Document document, String place)
            throws IOException, XMLStreamException {
        try (Xml xml = document.xml(in, entry)) {
            MarkupText markup = new MarkupText(xml, document, place);
            try {
                markup.walk();
            } finally {
                markup.finish();
            }
        }
    }

    private void walk() throws XMLStreamException {
        text.section(place);
        while (xml.next()) {
            if (xml.isStart()) {
                start();
            } else if (xml.isEnd()) {
                end();
            } else {
                characters(xml.text());
            }
        }
    }

    private void finish() {
        paragraphs.forEach(unfinished -> text.line(unfinished.now()));
        while (text.inTable()) {
            text.endTable();
        }
        asides.forEach((where, items) -> {
            text.section(where);
            items.forEach(text::apart);
        });
        for (int index = 0; index < files.size(); index++) {
            document.embed("embedded file " + (index + 1), files.get(index));
        }
    }

    private void start() {
        Element parent = open.getFirst();
        Element element = new Element();
        element.name = xml.name();
        element.label = xml.tracedAttribute("name");
        element.event = xml.event();
        element.removed = parent.removed || REMOVED.contains(element.name);
        element.added = parent.added || ADDED.contains(element.name);
        element.aside = parent.aside;
        element.place = parent.place;
        open.push(element);
        TypedAttributes.read(xml, value -> addAside(element.place, value));
        switch (element.name) {
            case "p", "h", "si", "text" -> {
                if (isParagraph(element)) {
                    paragraphs.push(new Paragraph());
                }
            }
            case "tab" -> inParagraph(parent.name.equals("tabs") || parent.name.equals("tabLst") ? "" : "\t");
            case "br", "cr", "line-break" -> inParagraph("\n");
            case "fldChar" -> paragraphs.stream().limit(1).forEach(Paragraph::endCode);
            case "changed-region" -> region = xml.attribute("id");
            case "deletion" -> deletions.add(region);
            case "change-start", "change-end" -> {
                if (deletions.contains(xml.attribute("change-id"))) {
                    inDeletion = element.name.equals("change-start");
                }
            }
            case "noBreakHyphen" -> inParagraph("-");
            case "s" -> inParagraph(xml.isIn(":text:") ? " " : "");
            case "annotation", "Comment", "note-body", "tracked-changes" -> {
                element.aside = true;
                element.place = switch (element.name) {
                    case "note-body" -> "footnotes";
                    case "tracked-changes" -> "tracked changes";
                    default -> "comments";
                };
            }
            case "comment", "threadedComment" -> {
                if (!xml.attribute("ref").isEmpty()) {
                    text.section(place + " on " + xml.attribute("ref"));
                }
            }
            case "page" -> {
                element.place = xml.isIn(":drawing:") ? "slide " + ++pages : element.place;
                text.section(element.place);
            }
            default -> startInTable(element, parent);
        }
    }

    private void startInTable(Element element, Element parent) {
        switch (element.name) {
            case "spreadsheet" -> spreadsheet = true;
            case "Worksheet" -> sheet = SheetName.of(xml.tracedAttribute("Name"));
            case "tbl", "table", "Table" -> {
                Traced name = spreadsheet ? SheetName.of(element.label) : sheet;
                text.apart(name);
                if (name.isEmpty()) {
                    text.startTable();
                } else {
                    text.startTable(name.text());
                }
            }
            case "tr", "table-row", "Row" -> {
                element.repeats = xml.number("number-rows-repeated", 1);
                text.nextRow();
                if (xml.number("Index", 0) > 0) {
                    text.moveTo(xml.number("Index", 0), 0);
                }
            }
            case "tc", "table-cell", "covered-table-cell", "Cell" -> {
                element.repeats = xml.number("number-columns-repeated", 1 + xml.number("MergeAcross", 0));
                element.storedNumber = xml.attribute("value");
                element.typed = !xml.attribute("value-type").isEmpty();
                if (xml.number("Index", 0) > 0) {
                    text.moveToColumn(xml.number("Index", 0) - 1);
                }
                addAside(
                        element.place,
                        NumberText.literalsOf(xml.tracedAttribute("formula").then(xml.tracedAttribute("Formula"))));
                text.startCell();
            }
            case "gridSpan" ->
                open.stream()
                        .filter(outer -> outer.name.equals("tc"))
                        .findFirst()
                        .ifPresent(cell -> cell.repeats = xml.number("val", 1));
            case "Data" -> {
                if (xml.isIn("office:spreadsheet")) {
                    paragraphs.push(new Paragraph());
                }
            }
            default -> element.label = element.label.isEmpty() && xml.isIn("VTypes") ? parent.label : element.label;
        }
    }

    /** In a spreadsheet's comments, "text" holds runs. In a slide's it holds the text itself, as any element may. */
    private boolean isParagraph(Element element) {
        return switch (element.name) {
            case "p", "h", "si" -> true;
            case "text" -> xml.isIn("spreadsheetml");
            default -> element.name.equals("Data") && xml.isIn("office:spreadsheet");
        };
    }

    private void characters(Traced characters) {
        Element element = open.getFirst();
        // Office puts a paragraph's text in elements of its own. Elsewhere it is mixed with the markup.
        boolean mixed = !paragraphs.isEmpty() && isMixedContent();
        if (!paragraphs.isEmpty() && (mixed || RUN_TEXT.contains(element.name))) {
            inParagraph(characters);
        } else if (!paragraphs.isEmpty() && FIELD_CODES.contains(element.name)) {
            paragraphs.getFirst().addCode(characters);
        } else if (!WITHOUT_TEXT.contains(element.name) && (!element.own.isEmpty() || !characters.isBlank())) {
            element.own.append(characters);
        }
    }

    private boolean isMixedContent() {
        for (Element element : open) {
            switch (element.name) {
                case "p", "h", "Data", "text" -> {
                    return true;
                }
                case "r", "pPr", "sdtPr", "fld", "annotation", "frame", "note", "custom-shape" -> {
                    return false;
                }
                default -> {}
            }
        }
        return false;
    }

    private void inParagraph(String characters) {
        inParagraph(Traced.of(characters));
    }

    private void inParagraph(Traced characters) {
        if (!paragraphs.isEmpty()) {
            paragraphs.getFirst().add(characters, open.getFirst().removed || inDeletion, open.getFirst().added);
        }
    }

    private void end() {
        Element element = open.pop();
        if (ENCODED_FILES.contains(element.name)) {
            files.add(Base64.decodeBase64(element.own.text().toString()));
        } else if (!element.own.isEmpty()) {
            Traced label =
                    element.label.isEmpty() && element.name.length() > 2 ? Traced.of(element.name) : element.label;
            addAside(
                    element.place,
                    label.then(label.isEmpty() ? "" : ": ")
                            .then(element.own.build().strip()));
        }
        if (isParagraph(element)) {
            endParagraph(element, paragraphs.pop());
        }
        switch (element.name) {
            case "tbl", "table", "Table" -> text.endTable();
            case "tr", "table-row", "Row" -> text.skipRows(Math.max(0, element.repeats - 1));
            case "tc", "table-cell", "covered-table-cell", "Cell" -> {
                text.append(xml.asElement(element.event, Traced.of(NumberText.unlessShown(element.storedNumber, ""))));
                text.endCell(Math.max(1, element.repeats));
            }
            default -> {}
        }
    }

    private void endParagraph(Element element, Paragraph paragraph) {
        Element parent = open.getFirst();
        Traced shown = paragraph.now();
        if (!parent.storedNumber.isEmpty()) {
            shown = xml.asElement(parent.event, Traced.of(NumberText.unlessShown(parent.storedNumber, shown.text())));
        } else if (parent.typed || element.name.equals("Data")) {
            shown = xml.asElement(parent.typed ? parent.event : element.event, shown);
        }
        parent.storedNumber = "";
        if (element.aside) {
            addAside(element.place, shown);
        } else if (!shown.isEmpty()) {
            text.line(shown);
        }
        addAside("tracked changes", paragraph.before());
        addAside(element.place, paragraph.codes().strip());
    }

    private void addAside(String where, Traced item) {
        if (!item.isBlank()) {
            asides.computeIfAbsent(where, key -> new Traced.Distinct()).add(item);
        }
    }
}
