package org.sluice.core.scan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.IntList;
import org.sluice.core.text.Span;

/**
 * Finds tables that were typed or pasted as plain text: a line of short labels, then lines with as many columns. Columns
 * are divided by tabs, bars, semicolons, commas or runs of spaces.
 */
final class TypedTables {
    private static final String DIVIDERS = "\t|;, ";
    private static final int LONGEST_LABEL = 32;
    private static final int LONGEST_LINE = 2000;
    private static final int MOST_DIGITS_IN_LABEL = 2;

    private final String text;
    private final IntList rowStarts = new IntList();
    private final List<Row> rows = new ArrayList<>();

    /** The cuts are the offsets between which the cells lie, from just before the line to its end. */
    private record Row(IntList cuts, IntList headerCuts) {}

    TypedTables(String text) {
        this.text = text;
        IntList header = null;
        char divider = 0;
        for (int start = 0, end; start < text.length(); start = end + 1) {
            end = text.indexOf('\n', start);
            end = end < 0 ? text.length() : end;
            if (header != null) {
                IntList cuts = cuts(start, end, divider);
                if (cuts.size() == header.size()) {
                    rowStarts.add(start);
                    rows.add(new Row(cuts, header));
                    continue;
                }
                if (isRule(start, end)) {
                    continue;
                }
            }
            divider = end - start > LONGEST_LINE ? 0 : dividerOf(start, end);
            header = divider == 0 ? null : cuts(start, end, divider);
            header = header != null && isHeader(header, divider) ? header : null;
        }
    }

    Surroundings.@Nullable Column columnAt(int offset) {
        int index = rowStarts.floorIndex(offset);
        if (index < 0) {
            return null;
        }
        Row row = rows.get(index);
        int column = row.cuts.floorIndex(offset);
        int last = row.cuts.size() - 1;
        return column == last
                ? null
                : new Surroundings.Column(
                        new Span(row.headerCuts.get(column) + 1, row.headerCuts.get(column + 1)),
                        new Span(rowStarts.get(index), row.cuts.get(last)));
    }

    boolean isInHeader(int offset) {
        int next = rowStarts.floorIndex(offset) + 1;
        return next < rows.size() && rows.get(next).headerCuts.get(0) < offset;
    }

    /** The most telling divider near the start of the line, or 0. */
    private char dividerOf(int start, int end) {
        int best = DIVIDERS.length();
        for (int at = start; at < Math.min(end, start + LONGEST_LABEL + 1); at++) {
            int rank = DIVIDERS.indexOf(text.charAt(at));
            if (rank >= 0 && rank < best && divides(at, start, end)) {
                best = rank;
            }
        }
        return best < DIVIDERS.length() ? DIVIDERS.charAt(best) : 0;
    }

    private IntList cuts(int start, int end, char divider) {
        IntList cuts = new IntList();
        cuts.add(start - 1);
        boolean quoted = false;
        for (int at = start; at < end; at++) {
            quoted ^= text.charAt(at) == '"';
            if (!quoted && text.charAt(at) == divider && divides(at, start, end)) {
                cuts.add(at);
            }
        }
        cuts.add(end);
        return cuts;
    }

    /** A space divides if it begins a run, but not the two that some people type after a sentence. */
    private boolean divides(int at, int start, int end) {
        return text.charAt(at) != ' '
                || (at > start
                        && at + 1 < end
                        && text.charAt(at + 1) == ' '
                        && " .?!:".indexOf(text.charAt(at - 1)) < 0);
    }

    private boolean isHeader(IntList cuts, char divider) {
        boolean mayBeProse = (divider == ',' || divider == ';') && text.startsWith(" ", cuts.get(1) + 1);
        int labels = 0;
        for (int column = 0; column + 1 < cuts.size(); column++) {
            String label =
                    text.substring(cuts.get(column) + 1, cuts.get(column + 1)).strip();
            if (label.length() > LONGEST_LABEL
                    || label.contains(":")
                    || label.contains("@")
                    || label.chars().filter(Character::isDigit).count() > MOST_DIGITS_IN_LABEL) {
                return false;
            }
            labels += label.isEmpty() ? 0 : 1;
        }
        return labels >= (mayBeProse ? 3 : 2);
    }

    private boolean isRule(int start, int end) {
        return end > start && text.substring(start, end).chars().allMatch(c -> "-=+|: ".indexOf(c) >= 0);
    }
}
