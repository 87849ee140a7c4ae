package org.sluice.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sluice.content.Content;
import org.sluice.content.DocumentParser;
import org.sluice.content.Limits;
import org.sluice.core.inspect.Fields;
import org.sluice.core.inspect.InvalidRequestException;
import org.sluice.core.inspect.Passage;
import org.sluice.core.text.Cell;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/**
 * The text of a request's item.
 *
 * @param container the name of the file that the passage is from, or empty
 * @param places the row and column of the cell that starts at each offset, if the item is a table
 */
record Item(Passage passage, String container, Map<Integer, Place> places) {
    private static final List<String> BYTES_TYPES = List.of(
            "IMAGE_JPEG",
            "IMAGE_BMP",
            "IMAGE_PNG",
            "IMAGE_SVG",
            "TEXT_UTF8",
            "IMAGE",
            "WORD_DOCUMENT",
            "PDF",
            "POWERPOINT_DOCUMENT",
            "EXCEL_DOCUMENT",
            "AVRO",
            "CSV",
            "TSV",
            "AUDIO",
            "VIDEO",
            "EXECUTABLE",
            "AI_MODEL");
    private static final String[] VALUE_KINDS = {
        "stringValue", "integerValue", "floatValue", "booleanValue", "timestampValue", "dateValue"
    };

    record Place(int row, String column) {}

    /** One for a text or a table, and one for each part of a file. */
    static List<Item> read(Fields item, Limits limits, DocumentParser documents) throws InvalidRequestException {
        String kind = item.only("value", "table", "byteItem").oneOf("value", "table", "byteItem");
        return switch (kind) {
            case "value" ->
                List.of(new Item(new Passage(new Part("", item.get(kind).text())), "", Map.of()));
            case "table" -> List.of(table(item.get(kind).only("headers", "rows")));
            default -> file(item.get(kind).only("type", "data"), limits, documents);
        };
    }

    private static Item table(Fields table) throws InvalidRequestException {
        StringBuilder text = new StringBuilder();
        Layout.Builder layout = new Layout.Builder();
        List<Span> headers = new ArrayList<>();
        for (Fields header : table.get("headers").list()) {
            headers.add(append(text, header.only("name").get("name").text()));
            layout.cell(1, headers.size() - 1, headers.getLast());
        }
        TreeMap<Integer, Cell> cells = new TreeMap<>();
        Map<Integer, Place> places = new HashMap<>();
        List<Fields> rows = table.get("rows").list();
        for (int row = 0; row < rows.size(); row++) {
            List<Fields> values = rows.get(row).only("values").get("values").list();
            if (values.size() != headers.size()) {
                throw rows.get(row).wrong("has " + values.size() + " values for " + headers.size() + " headers");
            }
            text.append('\n');
            for (int column = 0; column < values.size(); column++) {
                Span span = append(text, value(values.get(column).only(VALUE_KINDS)));
                Span header = headers.get(column);
                layout.cell(row + 2, column, span);
                cells.put(span.start(), new Cell(span, span, header, ""));
                places.put(span.start(), new Place(row, text.substring(header.start(), header.end())));
            }
        }
        Part part = new Part("", text.toString(), layout.build(text.toString()));
        // The layout has to guess at headers, and here they are known.
        return new Item(
                new Passage(
                        part,
                        offset -> Optional.ofNullable(cells.floorEntry(offset))
                                .map(Map.Entry::getValue)
                                .orElse(null)),
                "",
                places);
    }

    private static Span append(StringBuilder text, String cell) {
        text.append(cell).append('\t');
        return new Span(text.length() - cell.length() - 1, text.length() - 1);
    }

    private static String value(Fields value) throws InvalidRequestException {
        if (Stream.of(VALUE_KINDS).noneMatch(kind -> value.get(kind).isPresent())) {
            return "";
        }
        String kind = value.oneOf(VALUE_KINDS);
        if (!kind.equals("dateValue")) {
            return value.get(kind).scalar();
        }
        Fields date = value.get(kind).only("year", "month", "day");
        return String.format(
                Locale.ROOT,
                "%04d-%02d-%02d",
                date.get("year").integer(0, 9999),
                date.get("month").integer(0, 12),
                date.get("day").integer(0, 31));
    }

    private static List<Item> file(Fields file, Limits limits, DocumentParser documents)
            throws InvalidRequestException {
        String type = file.get("type").choice(BYTES_TYPES);
        byte[] bytes;
        try {
            bytes = Base64.getDecoder()
                    .decode(file.get("data")
                            .text()
                            .replaceAll("\\s", "")
                            .replace('-', '+')
                            .replace('_', '/'));
        } catch (IllegalArgumentException e) {
            throw file.get("data").wrong("is not base64");
        }
        if (type.equals("TEXT_UTF8")) {
            return List.of(new Item(new Passage(new Part("", new String(bytes, UTF_8))), "", Map.of()));
        }
        String name = type.endsWith("SV") ? "item." + type.toLowerCase(Locale.ROOT) : "item";
        Content content = Content.ofFile(name, bytes, limits, documents);
        if (!content.unscanned().isEmpty()) {
            // An answer without findings would look like a clean file.
            throw file.get("data")
                    .wrong("it, or a file in it, "
                            + content.unscanned().getFirst().reason().phrase());
        }
        return content.parts().stream()
                .map(part -> new Item(new Passage(part), part.name(), Map.of()))
                .toList();
    }
}
