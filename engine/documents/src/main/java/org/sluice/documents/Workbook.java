package org.sluice.documents;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.IntList;

/** Streams the sheets of an xlsx file, hidden or not, with their comments and the workbook's pivot caches. */
final class Workbook {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern HEADER_CODE = Pattern.compile("&(?:\"[^\"]*\"|K\\w{6}|\\d{1,2}|[A-Z])");
    private static final int LETTERS = 26;

    private final ZipArchive zip;
    private final Document document;
    private final DocumentText text;
    private final List<Traced> strings = new ArrayList<>();
    private final BitSet usedStrings = new BitSet();
    private final Map<Integer, String> formats = new HashMap<>();
    private final IntList styleFormats = new IntList();
    private NumberText numbers = new NumberText(false);

    Workbook(ZipArchive zip, Document document) {
        this.zip = zip;
        this.document = document;
        this.text = document.text();
    }

    void read(String workbook) throws IOException, XMLStreamException {
        Relationships parts = new Relationships(zip, workbook);
        for (String part : parts.ofType("styles")) {
            readFormats(part);
        }
        try (Xml xml = document.xml(zip.peek(workbook), workbook)) {
            for (String part : parts.ofType("sharedStrings")) {
                readStrings(part);
            }
            while (xml.nextStart()) {
                if (xml.name().equals("workbookPr")) {
                    numbers = new NumberText(xml.attribute("date1904").matches("1|true"));
                } else if (xml.name().equals("sheet")) {
                    readSheet(parts.target(xml.relationship()), SheetName.of(xml.tracedAttribute("name")));
                }
            }
        } finally {
            text.section("text that no cell shows");
            for (int index = usedStrings.nextClearBit(0);
                    index < strings.size();
                    index = usedStrings.nextClearBit(index + 1)) {
                text.apart(strings.get(index));
            }
        }
        for (String part : parts.ofType("pivotCacheDefinition")) {
            PivotCache.read(zip, part, document);
        }
    }

    private void readStrings(String part) throws IOException, XMLStreamException {
        try (Xml xml = document.xml(zip.open(part), part)) {
            while (xml.nextStart()) {
                if (xml.name().equals("si")) {
                    strings.add(runs(xml));
                }
            }
        }
    }

    private void readFormats(String part) throws IOException, XMLStreamException {
        try (Xml xml = new Xml(zip.open(part))) {
            while (xml.nextStart()) {
                if (xml.name().equals("numFmt")) {
                    formats.putIfAbsent(xml.number("numFmtId", 0), xml.attribute("formatCode"));
                } else if (xml.name().equals("cellXfs")) {
                    for (int depth = xml.depth(); xml.nextStartWithin(depth); ) {
                        if (xml.name().equals("xf")) {
                            styleFormats.add(xml.number("numFmtId", 0));
                        }
                    }
                }
            }
        }
    }

    private void readSheet(@Nullable String part, Traced sheet) throws IOException, XMLStreamException {
        String name = sheet.text();
        text.section(name);
        text.apart(sheet);
        if (part == null) {
            return;
        }
        Traced.Distinct asides = new Traced.Distinct();
        text.startTable(name);
        try (Xml xml = document.xml(zip.open(part), part)) {
            int row = 0;
            while (xml.nextStart()) {
                switch (xml.name()) {
                    case "row" -> {
                        row = xml.number("r", row + 1);
                        text.moveTo(row, 0);
                    }
                    case "c" -> readCell(xml, asides);
                    case "oddHeader", "oddFooter", "evenHeader", "evenFooter", "firstHeader", "firstFooter" ->
                        asides.add(withoutHeaderCodes(xml.content()));
                    case "formula", "formula1", "formula2", "f" -> asides.add(NumberText.literalsOf(xml.content()));
                    case "filter" -> asides.add(xml.tracedAttribute("val"));
                    default -> TypedAttributes.read(xml, asides::add);
                }
            }
        } catch (XMLStreamException fault) {
            document.report(Documents.reason(fault));
        } finally {
            text.endTable();
        }
        asides.forEach(text::apart);
        Relationships related = new Relationships(zip, part);
        for (String type : List.of("comments", "threadedComment")) {
            for (String comments : related.ofType(type)) {
                MarkupText.read(zip.open(comments), comments, document, name + ", comment");
            }
        }
    }

    private void readCell(Xml xml, Traced.Distinct asides) throws XMLStreamException {
        int column = column(xml.attribute("r"));
        String type = xml.attribute("t");
        int style = xml.number("s", 0);
        int start = xml.event();
        boolean isText = type.equals("s") || type.equals("inlineStr");
        Traced value = Traced.EMPTY;
        for (int depth = xml.depth(); xml.nextStartWithin(depth); ) {
            switch (xml.name()) {
                case "v" -> value = value(xml.content(), type, style);
                case "is" -> value = runs(xml);
                default -> {
                    isText = false;
                    asides.add(NumberText.literalsOf(xml.content()));
                }
            }
        }
        if (!value.isEmpty()) {
            if (column >= 0) {
                text.moveToColumn(column);
            }
            text.cell(isText ? value : xml.asElement(start, value));
        } else if (column < 0) {
            text.cell("");
        }
    }

    private Traced value(Traced stored, String type, int style) {
        if (type.equals("s")) {
            int index = Xml.parse(stored.text(), -1);
            if (index < 0 || index >= strings.size()) {
                return stored;
            }
            usedStrings.set(index);
            return strings.get(index);
        }
        return type.isEmpty() || type.equals("n") ? Traced.of(number(stored.text(), style)) : unescaped(stored);
    }

    private String number(String stored, int style) {
        int format = style >= 0 && style < styleFormats.size() ? styleFormats.get(style) : 0;
        // Programs other than Excel store more digits than a double holds.
        if ((format == 0 || stored.length() > 15) && stored.chars().allMatch(Character::isDigit)) {
            return stored;
        }
        try {
            return numbers.of(
                    Double.parseDouble(stored),
                    format,
                    formats.getOrDefault(format, BuiltinFormats.getBuiltinFormat(format)));
        } catch (NumberFormatException notANumber) {
            return stored;
        }
    }

    /** A page header or footer without its fonts and fields, and with its left, centre and right apart. */
    static Traced withoutHeaderCodes(Traced header) {
        return header.replace(HEADER_CODE, code -> code.group().matches("&[LCR]") ? "\n\n" : "");
    }

    /** The column of a reference such as B4, or -1 if there is none. */
    private static int column(String reference) {
        int column = 0;
        for (int at = 0; at < Math.min(3, reference.length()) && reference.charAt(at) >= 'A'; at++) {
            column = column * LETTERS + Character.toUpperCase(reference.charAt(at)) - 'A' + 1;
        }
        return column - 1;
    }

    private static Traced runs(Xml xml) throws XMLStreamException {
        Traced.Builder runs = new Traced.Builder();
        for (int depth = xml.depth(); xml.nextStartWithin(depth); ) {
            if (xml.name().equals("t")) {
                runs.append(xml.content());
            } else if (xml.name().equals("rPh")) {
                runs.append(" (").append(xml.content()).append(")");
            }
        }
        return unescaped(runs.build());
    }

    private static Traced unescaped(Traced text) {
        return text.text().contains("_x")
                ? text.replace(ESCAPE, escape -> Character.toString(HexFormat.fromHexDigits(escape.group(1))))
                : text;
    }
}
