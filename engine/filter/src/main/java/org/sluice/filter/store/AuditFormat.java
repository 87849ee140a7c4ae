package org.sluice.filter.store;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/** How audit records are exported. Both forms have the same fields, in the same order. */
public enum AuditFormat {
    JSONL,
    CSV;

    private static final List<String> FIELDS = List.of(
            "sequence",
            "time",
            "event",
            "actor",
            "reference",
            "sender",
            "recipients",
            "subject",
            "comment",
            "delivered",
            "policyDigest",
            "violations",
            "unscanned",
            "note",
            "hash");
    private static final CSVFormat CELLS =
            CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();
    // What a spreadsheet would run as a formula, and what it would take for a number and round, such as
    // 12e4567890123456.
    private static final Pattern NOT_TEXT =
            Pattern.compile("(?s)[\\t\\r\\n].*|[\\s\\p{Z}]*[=+\\-@＝＋－＠].*|[\\d.,/ ]+([eE-][\\d-]+)?");

    void begin(Writer out) throws IOException {
        if (this == CSV) {
            // Without the mark, Excel reads the file in the system's own encoding.
            out.write('\uFEFF');
            CELLS.printRecord(out, FIELDS.toArray());
        }
    }

    void write(AuditRecord record, Writer out) throws IOException {
        AuditEntry entry = record.entry();
        AuditEntry.Details details = entry.details();
        List<Object> values = List.of(
                record.sequence(),
                record.time(),
                entry.event(),
                entry.actor(),
                entry.reference(),
                entry.sender(),
                entry.recipients(),
                entry.subject(),
                entry.comment(),
                details.delivered(),
                details.policyDigest(),
                details.violations(),
                details.unscanned(),
                details.note(),
                record.hash());
        if (this == CSV) {
            CELLS.printRecord(out, values.stream().map(AuditFormat::cell).toArray());
        } else {
            Map<String, Object> fields = new LinkedHashMap<>();
            IntStream.range(0, FIELDS.size()).forEach(index -> fields.put(FIELDS.get(index), values.get(index)));
            out.write(Json.write(fields) + "\n");
        }
    }

    private static String cell(Object value) {
        String text = value instanceof List<?> items
                ? items.stream().map(AuditFormat::item).collect(Collectors.joining("; "))
                : value.toString();
        return !(value instanceof Long) && NOT_TEXT.matcher(text).matches() ? "'" + text : text;
    }

    private static String item(Object item) {
        return item instanceof AuditEntry.Fired fired
                ? "%s/%s %s %s %s"
                        .formatted(fired.policy(), fired.rule(), fired.severity(), fired.action(), fired.counts())
                : item.toString();
    }
}
