package org.sluice.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Streams one XML part into a copy with its edits made. A cell whose number or result is edited becomes a cell of text,
 * and loses the formula that would bring the value back.
 */
final class XmlCopy {
    private static final Set<String> PATHS = Set.of("PartName", "full-path");
    private static final Set<String> RUN_TEXT = Set.of("t", "delText", "instrText");

    private final XmlEdits edits;
    private final String entry;
    private final XMLStreamReader reader;
    private final Predicate<XmlTag> dropped;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
    private final Deque<XmlTag> open = new ArrayDeque<>();
    private final Set<String> droppedSharedFormulas = new HashSet<>();
    private final Map<String, Integer> pivotItems = new HashMap<>();
    /** What the OpenDocument cell at {@link #cellDepth} is to show in place of its number. */
    private @Nullable String cellText;

    private int cellDepth;
    private int event;
    private boolean inTag;
    private boolean changed;

    XmlCopy(XmlEdits edits, String entry, XMLStreamReader reader, Predicate<XmlTag> dropped) {
        this.edits = edits;
        this.entry = entry;
        this.reader = reader;
        this.dropped = dropped;
    }

    /** Nothing if the copy would say the same. */
    Optional<byte[]> write() throws IOException, XMLStreamException {
        if (reader.getVersion() != null) {
            out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"" + (reader.isStandalone() ? " standalone=\"yes\"" : "")
                    + "?>\n");
        }
        while (reader.hasNext()) {
            switch (next()) {
                case XMLStreamConstants.START_ELEMENT -> start(new XmlTag(reader));
                case XMLStreamConstants.END_ELEMENT -> end();
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE ->
                    content(XmlTag.escaped(text()));
                case XMLStreamConstants.COMMENT -> content("<!--" + text().replaceAll("-(?=-|$)", "- ") + "-->");
                case XMLStreamConstants.PROCESSING_INSTRUCTION ->
                    content("<?" + reader.getPITarget() + " " + requireNonNullElse(reader.getPIData(), "") + "?>");
                default -> {}
            }
        }
        out.flush();
        return changed ? Optional.of(bytes.toByteArray()) : Optional.empty();
    }

    private int next() throws XMLStreamException {
        event++;
        return reader.next();
    }

    private String text() {
        XmlTag element = open.peek();
        // A chart's cache has each value in a point of its own.
        String holder =
                open.stream().skip(2).limit(1).map(XmlTag::name).findFirst().orElse("");
        return value(
                new XmlSlot(entry, holder, element == null ? "" : element.name(), ""), XmlNode.TEXT, reader.getText());
    }

    private String value(XmlSlot slot, int attribute, String old) {
        String value = edits.value(slot, event, attribute, old);
        changed |= !value.equals(old);
        return value;
    }

    private void start(XmlTag tag) throws IOException, XMLStreamException {
        boolean hasEditedText = edits.at(entry, event + 1, XmlNode.TEXT) != null;
        if (dropped.test(tag)
                || (hasEditedText && new XmlSlot(entry, "", tag.name(), "").isDispensable())
                || (tag.name().equals("f") && droppedSharedFormulas.contains(tag.get("si")))) {
            skipContent();
            return;
        }
        String item = tag.get("v");
        boolean internal =
                tag.name().equals("Relationship") && !tag.get("TargetMode").equals("External");
        tag.revalue((index, name, old) ->
                internal || PATHS.contains(name) || (name.equals("href") && !old.matches("(?s)#.*|.*:.*"))
                        ? old
                        : value(new XmlSlot(entry, "", tag.name(), name), index, old));
        XmlEdits.Change whole = edits.at(entry, event, XmlNode.ELEMENT);
        changed |= whole != null;
        if (whole != null && tag.name().equals("c")) {
            writeTextCell(tag, whole.result());
            return;
        }
        if (whole != null) {
            turnIntoText(tag, whole.result());
        }
        if (!item.equals(tag.get("v"))
                && !open.isEmpty()
                && open.getFirst().name().equals("sharedItems")) {
            keepDistinct(tag);
        }
        if (RUN_TEXT.contains(tag.name()) && !tag.isIn("drawingml") && hasEditedText) {
            tag.put("xml", "space", "preserve");
        }
        content(tag.opening());
        inTag = true;
        open.push(tag);
        if (cellText != null && tag.name().equals("p") && open.size() == cellDepth + 1) {
            content(XmlTag.escaped(cellText));
            cellText = null;
            skipContent();
            end();
        }
    }

    private void end() throws IOException {
        if (cellText != null && open.size() == cellDepth) {
            content("<p xmlns=\"urn:oasis:names:tc:opendocument:xmlns:text:1.0\">" + XmlTag.escaped(cellText) + "</p>");
            cellText = null;
        }
        XmlTag tag = open.pop();
        out.write(inTag ? "/>" : "</" + tag.qualified(tag.name()) + ">");
        inTag = false;
    }

    private void content(String markup) throws IOException {
        out.write(inTag ? ">" : "");
        out.write(markup);
        inTag = false;
    }

    private void writeTextCell(XmlTag cell, String text) throws IOException, XMLStreamException {
        skipContent();
        cell.remove("cm", "vm");
        cell.put("", "t", "inlineStr");
        content(cell.opening()
                + "><%1$s><%2$s xml:space=\"preserve\">%3$s</%2$s></%1$s></%4$s>"
                        .formatted(
                                cell.qualified("is"), cell.qualified("t"), XmlTag.escaped(text), cell.qualified("c")));
    }

    private void turnIntoText(XmlTag tag, String text) {
        switch (tag.name()) {
            // The numbers of a pivot field cannot be mixed with text.
            case "n" -> tag.replace("v", "0");
            case "Data" -> tag.replace("Type", "String");
            default -> {
                cellText = tag.get("value").isEmpty() ? null : text;
                cellDepth = open.size() + 1;
                tag.remove("value", "date-value", "time-value", "boolean-value", "string-value", "currency", "formula");
                tag.replace("value-type", "string");
            }
        }
    }

    /** Excel takes two equal items of a pivot field for damage. */
    private void keepDistinct(XmlTag item) {
        String value = item.get("v");
        int count = pivotItems.merge(value, 1, Integer::sum);
        if (item.name().equals("n")) {
            item.replace("v", Integer.toString(-count));
        } else if (item.name().equals("s") && count > 1) {
            item.replace("v", value + " (" + count + ")");
        }
    }

    /** Moves to the end of the current element. Cells that share a formula in it keep only their results. */
    private void skipContent() throws XMLStreamException {
        changed = true;
        for (int depth = 1; depth > 0; ) {
            int kind = next();
            depth += kind == XMLStreamConstants.START_ELEMENT ? 1 : kind == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            if (kind == XMLStreamConstants.START_ELEMENT
                    && reader.getLocalName().equals("f")) {
                XmlTag formula = new XmlTag(reader);
                edits.noteDroppedFormula();
                if (!formula.get("ref").isEmpty() && !formula.get("si").isEmpty()) {
                    droppedSharedFormulas.add(formula.get("si"));
                }
            }
        }
    }
}
