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
    private static final String SEPARATORS = ",;\t|\u001f";
    // These also stand inside values, so they count only in a file that is labelled a table and has none of the others.
    private static final String RARE_SEPARATORS = "^~\u00a6\u00a7#:";
    private static final int TITLE_ROWS = 5;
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
        if (sample.regionMatches(true, 0, "sep=", 0, 4) && sample.length() > 5 && sample.charAt(5) < ' ') {
            return Optional.of(new DelimitedText(text, sample.charAt(4)));
        }
        Optional<Character> separator = best(sample, SEPARATORS, labelled);
        if (labelled && separator.isEmpty()) {
            separator = best(sample, RARE_SEPARATORS, false).or(() -> Optional.of(','));
        }
        return separator.map(found -> new DelimitedText(text, found));
    }

    private static Optional<Character> best(String sample, String separators, boolean labelled) {
        Character best = null;
        long bestScore = 0;
        for (int index = 0; index < separators.length(); index++) {
            char separator = separators.charAt(index);
            long score = sample.indexOf(separator) < 0 ? 0 : new DelimitedText(sample, separator).evenness(labelled);
            if (score > bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        return Optional.ofNullable(best);
    }

    /** One cell past the limit is enough for the reading to report it. */
    TextView view(int mostCells) {
        Layout.Builder layout = new Layout.Builder();
        visit((row, column, span) -> {
            if (layout.size() <= mostCells) {
                layout.cell(row, column, span);
            }
        });
        return new TextView(text, layout.build(text), this::keepingCells);
    }

    /** The edits without any character that would split or end a cell. */
    private List<Edit> keepingCells(List<Edit> edits) {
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
        long titles = widths.keySet().stream()
                .sorted()
                .limit(TITLE_ROWS)
                .takeWhile(row -> Integer.valueOf(1).equals(widths.get(row)))
                .count();
        long score = 0;
        for (Map.Entry<Integer, Long> even : rowsByWidth.entrySet()) {
            long rows = even.getValue();
            if (labelled
                    || (rows >= FEWEST_UNLABELLED_ROWS && rows * 10 >= (widths.size() - titles) * 9L && !isProse())) {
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
            int start = at;
            while (!endsCell(start) && text.charAt(start) == ' ') {
                start++;
            }
            // Excel is told to keep a number as text by ="0123".
            int opening = text.startsWith("=\"", start) ? start + 1 : start;
            int closing = text.startsWith("\"", opening) ? closingQuote(opening) : -1;
            int end = closing >= 0 ? closing + 1 : start;
            while (!endsCell(end)) {
                end++;
            }
            visitor.cell(row, column++, closing >= 0 ? trimmed(opening + 1, closing) : trimmed(start, end));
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
        int after = quote + 1;
        while (quote >= 0 && !endsCell(after) && text.charAt(after) == ' ') {
            after++;
        }
        return quote >= 0 && endsCell(after) ? quote : -1;
    }

    private Span trimmed(int from, int to) {
        int start = from;
        int end = to;
        while (start < end && Character.isSpaceChar(text.charAt(start))) {
            start++;
        }
        while (start < end && Character.isSpaceChar(text.charAt(end - 1))) {
            end--;
        }
        return new Span(start, end);
    }

    private boolean endsCell(int at) {
        return at == text.length()
                || text.charAt(at) == separator
                || text.charAt(at) == '\n'
                || text.charAt(at) == '\r';
    }
}
