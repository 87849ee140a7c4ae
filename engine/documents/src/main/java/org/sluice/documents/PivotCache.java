package org.sluice.documents;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** Reads the copy of its source that a pivot table keeps, even after the source is deleted, as a table. */
final class PivotCache {
    private static final String NAME = "pivot cache";

    private final Document document;
    private final List<Field> fields = new ArrayList<>();

    /** A column, with the values that records refer to by number. */
    private record Field(Traced name, List<Traced> items, BitSet used) {}

    private PivotCache(Document document) {
        this.document = document;
    }

    static void read(ZipArchive zip, String definition, Document document) throws IOException, XMLStreamException {
        DocumentText text = document.text();
        PivotCache cache = new PivotCache(document);
        cache.readFields(zip, definition);
        text.section(NAME);
        for (String records : new Relationships(zip, definition).ofType("pivotCacheRecords")) {
            cache.readRecords(zip, records, text);
        }
        for (Field field : cache.fields) {
            if (field.used.nextClearBit(0) < field.items.size()) {
                text.startTable(NAME);
                text.nextRow();
                text.cell(field.name);
                for (int item = field.used.nextClearBit(0);
                        item < field.items.size();
                        item = field.used.nextClearBit(item + 1)) {
                    text.nextRow();
                    text.cell(field.items.get(item));
                }
                text.endTable();
            }
        }
    }

    private void readFields(ZipArchive zip, String definition) throws IOException, XMLStreamException {
        try (Xml xml = document.xml(zip.open(definition), definition)) {
            while (xml.nextStart()) {
                if (xml.name().equals("cacheField")) {
                    fields.add(new Field(xml.tracedAttribute("name"), new ArrayList<>(), new BitSet()));
                } else if (!fields.isEmpty() && xml.name().matches("[smnbde]")) {
                    fields.getLast().items.add(value(xml));
                }
            }
        }
    }

    private void readRecords(ZipArchive zip, String records, DocumentText text) throws IOException, XMLStreamException {
        text.startTable(NAME);
        text.nextRow();
        fields.forEach(field -> text.cell(field.name));
        try (Xml xml = document.xml(zip.open(records), records)) {
            for (int column = 0; xml.nextStart(); ) {
                if (xml.depth() == 2) {
                    text.nextRow();
                    column = 0;
                } else if (xml.depth() == 3) {
                    text.cell(xml.name().equals("x") ? item(column, xml.number("v", 0)) : value(xml));
                    column++;
                }
            }
        } finally {
            text.endTable();
        }
    }

    private Traced item(int column, int index) {
        if (column >= fields.size()
                || index < 0
                || index >= fields.get(column).items.size()) {
            return Traced.EMPTY;
        }
        fields.get(column).used.set(index);
        return fields.get(column).items.get(index);
    }

    private static Traced value(Xml xml) {
        return xml.name().equals("n")
                ? xml.asElement(xml.event(), Traced.of(NumberText.unlessShown(xml.attribute("v"), "")))
                : xml.tracedAttribute("v");
    }
}
