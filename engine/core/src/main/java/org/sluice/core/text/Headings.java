package org.sluice.core.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that head a table's columns, by their shape alone: the first below any titles, and later ones where a
 * sheet has several tables one below the other.
 */
final class Headings {
    private static final int TITLE_ROWS = 25;
    private static final int STACKED_ROWS = 3;
    private static final int MOST_HEADERS = 50_000;
    private static final int LONGEST_LABEL = 120;
    private static final int MOST_DIGITS_IN_LABEL = 4;
    private static final Set<String> PLACEHOLDERS =
            Set.of("n/a", "na", "n.a.", "#n/a", "nan", "none", "null", "unknown", "tbd", "pending", "missing");

    private final Grid grid;
    private final String text;
    private final IntList rows = new IntList();
    private final List<Map<Integer, Span>> labels = new ArrayList<>();

    Headings(Grid grid, String text) {
        this.grid = grid;
        this.text = text;
        for (int table = 0; table < grid.tableNames.size() && !grid.isKeyed(); table++) {
            int end = grid.endRow(table);
            int first = grid.tableFirstRows.get(table);
            for (int row = addFirst(first, end) + 1; row < end - 1; row++) {
                if (rows.size() < MOST_HEADERS && followsBreak(row) && headsNext(row)) {
                    add(row, Map.of());
                }
            }
        }
    }

    /** The row that heads this one, or -1. */
    int rowAbove(int row) {
        int index = indexAbove(row);
        return index < 0 ? -1 : rows.get(index);
    }

    @Nullable
    Span label(int row, int column) {
        int index = indexAbove(row);
        return index < 0 ? null : labels.get(index).get(column);
    }

    private int indexAbove(int row) {
        int index = rows.floorIndex(row);
        int tableStart = grid.tableFirstRows.get(grid.tableFirstRows.floorIndex(row));
        return index >= 0 && rows.get(index) != row && rows.get(index) >= tableStart ? index : -1;
    }

    /** Adds the first row that is wider than a title and mostly labels. Returns the last row looked at. */
    private int addFirst(int first, int end) {
        int last = Math.min(end, first + TITLE_ROWS);
        int widest = IntStream.range(first, last).map(grid::width).max().orElse(0);
        for (int row = first; row < last; row++) {
            if (grid.width(row) * 2 > widest && labelCount(row) * 2 > grid.width(row)) {
                add(row, Map.of());
                return addStacked(row, end, widest);
            }
            if (grid.width(row) == widest && widest > 1 && labelCount(row) < widest - 1) {
                return row;
            }
        }
        return first;
    }

    /** A title or a row of group names can pass for the header. The real one is then the last row of labels. */
    private int addStacked(int top, int end, int widest) {
        for (int row = top + 1; row < Math.min(end - 1, top + 1 + STACKED_ROWS); row++) {
            if ((widest == 1 || grid.width(top) < widest) && grid.width(row) >= grid.width(top) && headsNext(row)) {
                add(row, labels.getLast());
                return row;
            }
            if (labelCount(row) < grid.width(row) && grid.width(row) == widest) {
                break;
            }
        }
        return top;
    }

    private boolean followsBreak(int row) {
        return grid.rowNumbers.get(row) > grid.rowNumbers.get(row - 1) + 1
                || (grid.width(row - 1) == 1 && grid.width(row) > 1);
    }

    /** Whether a row is all labels, and has one over each number of the next row. */
    private boolean headsNext(int row) {
        if (labelCount(row) < grid.width(row)) {
            return false;
        }
        Set<Integer> columns = cells(row).mapToObj(grid.cellColumns::get).collect(Collectors.toSet());
        int[] values = cells(row + 1).filter(this::isNumber).toArray();
        return values.length > 0
                && Arrays.stream(values).allMatch(cell -> columns.contains(grid.cellColumns.get(cell)));
    }

    private void add(int row, Map<Integer, Span> inherited) {
        Map<Integer, Span> byColumn = new HashMap<>(inherited);
        cells(row).filter(this::isLabel).forEach(cell -> byColumn.put(grid.cellColumns.get(cell), grid.cell(cell)));
        rows.add(row);
        labels.add(byColumn);
    }

    private IntStream cells(int row) {
        return IntStream.range(grid.rowFirstCells.get(row), grid.endCell(row));
    }

    private long labelCount(int row) {
        return cells(row).filter(this::isLabel).count();
    }

    private boolean isNumber(int cell) {
        return !isLabel(cell) && (head(cell).chars().anyMatch(Character::isDigit) || isPlaceholder(cell));
    }

    private boolean isLabel(int cell) {
        String label = head(cell);
        long digits = label.chars().filter(Character::isDigit).count();
        return label.length() <= LONGEST_LABEL
                && digits <= MOST_DIGITS_IN_LABEL
                && label.chars().filter(Character::isLetter).count() >= Math.max(1, digits)
                && !isPlaceholder(cell);
    }

    private boolean isPlaceholder(int cell) {
        return PLACEHOLDERS.contains(head(cell).strip().toLowerCase(Locale.ROOT));
    }

    private String head(int cell) {
        int start = grid.cellStarts.get(cell);
        return text.substring(start, Math.min(grid.cellEnds.get(cell), start + LONGEST_LABEL + 1));
    }
}
