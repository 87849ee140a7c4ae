package org.sluice.content;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Span;

/**
 * Finds the cells of CSV and its relatives. CSV libraries return values without their offsets, and redaction needs
 * those. A quote that never closes is ordinary text.
 */
final class DelimitedText {
    private static final String SEPARATORS = ",;\t|";
    private static final int SAMPLE_CHARACTERS = 1 << 15;
    private static final int FEWEST_UNLABELLED_ROWS = 3;

    private final String text;
    private final char separator;

    private interface CellVisitor {
        void cell(int row, int column, Span span);
    }

    private DelimitedText(String text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    /** Picks the separator that gives the most even rows. Text that is not labelled a table must be plainly one. */
    static Optional<DelimitedText> detect(String text, boolean labelled) {
        String sample = text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS));
        char best = ',';
        long bestScore = 0;
        for (int index = 0; index < SEPARATORS.length(); index++) {
            char separator = SEPARATORS.charAt(index);
            long score = sample.indexOf(separator) < 0 ? 0 : new DelimitedText(sample, separator).evenness(labelled);
            if (score > bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        return labelled || bestScore > 0 ? Optional.of(new DelimitedText(text, best)) : Optional.empty();
    }

    Layout layout() {
        Layout.Builder layout = new Layout.Builder();
        visit(layout::cell);
        return layout.build(text);
    }

    /** The edits without any character that would split or end a cell. */
    List<Edit> keepingCells(List<Edit> edits) {
        return edits.stream()
                .map(edit -> new Edit(
                        edit.span(), edit.replacement().replace(separator, ' ').replace('"', '\'')))
                .toList();
    }

    private long evenness(boolean labelled) {
        Map<Integer, Integer> widths = new HashMap<>();
        visit((row, column, span) -> {
            if (column > 0 || span.length() > 0) {
                widths.put(row, column + 1);
            }
        });
        Map<Integer, Long> rowsByWidth = widths.values().stream()
                .filter(width -> width > 1)
                .collect(Collectors.groupingBy(width -> width, Collectors.counting()));
        long score = 0;
        for (Map.Entry<Integer, Long> even : rowsByWidth.entrySet()) {
            long rows = even.getValue();
            if (labelled || (rows >= FEWEST_UNLABELLED_ROWS && rows * 10 >= widths.size() * 9L && !isProse())) {
                score = Math.max(score, rows * SAMPLE_CHARACTERS + even.getKey());
            }
        }
        return score;
    }

    private boolean isProse() {
        long separators = text.chars().filter(c -> c == separator).count();
        long beforeSpace = IntStream.range(1, text.length())
                .filter(at -> text.charAt(at - 1) == separator && text.charAt(at) <= ' ')
                .count();
        return (separator == ',' || separator == ';') && beforeSpace * 2 > separators;
    }

    private void visit(CellVisitor visitor) {
        int row = 1;
        int column = 0;
        for (int at = 0; at < text.length(); at++) {
            int closing = text.charAt(at) == '"' ? closingQuote(at) : -1;
            int end = closing >= 0 ? closing + 1 : at;
            while (!endsCell(end)) {
                end++;
            }
            visitor.cell(row, column++, closing >= 0 ? new Span(at + 1, closing) : new Span(at, end));
            at = text.startsWith("\r\n", end) ? end + 1 : end;
            if (end < text.length() && text.charAt(end) != separator) {
                row++;
                column = 0;
            }
        }
    }

    private int closingQuote(int opening) {
        int quote = text.indexOf('"', opening + 1);
        while (quote >= 0 && text.startsWith("\"\"", quote)) {
            quote = text.indexOf('"', quote + 2);
        }
        return quote >= 0 && endsCell(quote + 1) ? quote : -1;
    }

    private boolean endsCell(int at) {
        return at == text.length()
                || text.charAt(at) == separator
                || text.charAt(at) == '\n'
                || text.charAt(at) == '\r';
    }
}
