package org.sluice.core.text;

import java.util.ArrayList;
import java.util.List;

/** Tables, rows and cells as lists of ints, since a spreadsheet has millions. Rows and cells are counted across tables. */
final class Grid {
    final List<String> tableNames = new ArrayList<>();
    final IntList tableFirstRows = new IntList();
    final IntList rowFirstCells = new IntList();
    final IntList rowNumbers = new IntList();
    final IntList cellStarts = new IntList();
    final IntList cellEnds = new IntList();

    // A cell has a column, or else a key. One grid does not mix the two.
    final IntList cellColumns = new IntList();
    final IntList keyStarts = new IntList();
    final IntList keyEnds = new IntList();

    List<IntList> lists() {
        return List.of(
                tableFirstRows, rowFirstCells, rowNumbers, cellStarts, cellEnds, cellColumns, keyStarts, keyEnds);
    }

    boolean isKeyed() {
        return !keyStarts.isEmpty();
    }

    Span cell(int cell) {
        return new Span(cellStarts.get(cell), cellEnds.get(cell));
    }

    Span key(int cell) {
        return new Span(keyStarts.get(cell), keyEnds.get(cell));
    }

    Span row(int row) {
        return new Span(cellStarts.get(rowFirstCells.get(row)), cellEnds.get(endCell(row) - 1));
    }

    int width(int row) {
        return endCell(row) - rowFirstCells.get(row);
    }

    /** The cell after a row's last. */
    int endCell(int row) {
        return row + 1 < rowFirstCells.size() ? rowFirstCells.get(row + 1) : cellStarts.size();
    }

    /** The row after a table's last. */
    int endRow(int table) {
        return table + 1 < tableFirstRows.size() ? tableFirstRows.get(table + 1) : rowNumbers.size();
    }
}
