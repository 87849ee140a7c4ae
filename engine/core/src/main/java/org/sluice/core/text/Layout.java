package org.sluice.core.text;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a part's text: named sections such as pages, and table cells. Cells are in text order, do not
 * nest, and have at least one character between them. Immutable once built.
 */
public final class Layout {
    public static final Layout NONE = new Builder().build("");

    private static final int TITLE_ROWS = 10;
    private static final int LONGEST_LABEL = 60;
    private static final int MOST_DIGITS_IN_LABEL = 3;

    private final IntList sectionStarts;
    private final List<String> sectionNames;
    private final List<Table> tables;
    private final IntList tableFirstRows;
    private final IntList rowFirstCells;
    private final IntList rowNumbers;
    private final IntList cellStarts;
    private final IntList cellEnds;
    private final IntList cellColumns;

    private record Table(String name, int headerRow, Map<Integer, Span> headers) {}

    private Layout(Builder built, List<Table> tables) {
        this.sectionStarts = built.sectionStarts;
        this.sectionNames = built.sectionNames;
        this.tables = tables;
        this.tableFirstRows = built.tableFirstRows;
        this.rowFirstCells = built.rowFirstCells;
        this.rowNumbers = built.rowNumbers;
        this.cellStarts = built.cellStarts;
        this.cellEnds = built.cellEnds;
        this.cellColumns = built.cellColumns;
    }

    public @Nullable Cell cellAt(int offset) {
        int cell = cellStarts.floorIndex(offset);
        if (cell < 0 || offset >= cellEnds.get(cell)) {
            return null;
        }
        int row = rowFirstCells.floorIndex(cell);
        Table table = tables.get(tableFirstRows.floorIndex(row));
        int lastCell = (row + 1 < rowFirstCells.size() ? rowFirstCells.get(row + 1) : cellStarts.size()) - 1;
        int column = cellColumns.get(cell);
        String address = columnLetters(column) + rowNumbers.get(row);
        return new Cell(
                new Span(cellStarts.get(cell), cellEnds.get(cell)),
                new Span(cellStarts.get(rowFirstCells.get(row)), cellEnds.get(lastCell)),
                row > table.headerRow ? table.headers.get(column) : null,
                table.name.isEmpty() ? address : table.name + "!" + address);
    }

    public @Nullable String sectionAt(int offset) {
        int section = sectionStarts.floorIndex(offset);
        return section < 0 ? null : sectionNames.get(section);
    }

    public boolean hasCells() {
        return !cellEnds.isEmpty();
    }

    int cellCount() {
        return cellEnds.size();
    }

    int cellEnd(int index) {
        return cellEnds.get(index);
    }

    private static String columnLetters(int column) {
        String last = Character.toString('A' + column % 26);
        return column < 26 ? last : columnLetters(column / 26 - 1) + last;
    }

    /** Writes this layout for {@link #read} in another process. */
    public void write(DataOutputStream out) throws IOException {
        out.writeInt(sectionNames.size());
        for (int section = 0; section < sectionNames.size(); section++) {
            out.writeInt(sectionStarts.get(section));
            out.writeUTF(sectionNames.get(section));
        }
        out.writeInt(tables.size());
        for (Table table : tables) {
            out.writeUTF(table.name);
        }
        out.writeInt(cellStarts.size());
        for (int cell = 0; cell < cellStarts.size(); cell++) {
            int row = rowFirstCells.floorIndex(cell);
            out.writeInt(tableFirstRows.floorIndex(row));
            out.writeInt(rowNumbers.get(row));
            out.writeInt(cellColumns.get(cell));
            out.writeInt(cellStarts.get(cell));
            out.writeInt(cellEnds.get(cell));
        }
    }

    public static Layout read(DataInputStream in, String text) throws IOException {
        Builder builder = new Builder();
        for (int left = in.readInt(); left > 0; left--) {
            builder.section(in.readInt(), in.readUTF());
        }
        List<String> tableNames = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            tableNames.add(in.readUTF());
        }
        int table = -1;
        for (int left = in.readInt(); left > 0; left--) {
            int cellsTable = in.readInt();
            if (cellsTable != table) {
                table = cellsTable;
                builder.table(tableNames.get(table));
            }
            builder.cell(in.readInt(), in.readInt(), new Span(in.readInt(), in.readInt()));
        }
        return builder.build(text);
    }

    /** Collects sections and cells in text order. Not to be used after {@link #build(String)}. */
    public static final class Builder {
        private final IntList sectionStarts = new IntList();
        private final List<String> sectionNames = new ArrayList<>();
        private final List<String> tableNames = new ArrayList<>();
        private final IntList tableFirstRows = new IntList();
        private final IntList rowFirstCells = new IntList();
        private final IntList rowNumbers = new IntList();
        private final IntList cellStarts = new IntList();
        private final IntList cellEnds = new IntList();
        private final IntList cellColumns = new IntList();
        private @Nullable String nextTable = "";

        public void section(int start, String name) {
            sectionStarts.add(start);
            sectionNames.add(name);
        }

        /** Puts the following cells in a new table. The name may be empty. */
        public void table(String name) {
            nextTable = name;
        }

        /** Adds a cell unless it is empty. Rows count from 1 and columns from 0, as in {@code A1}. */
        public void cell(int row, int column, Span span) {
            if (span.length() == 0) {
                return;
            }
            if (nextTable != null) {
                tableNames.add(nextTable);
                tableFirstRows.add(rowNumbers.size());
            }
            if (nextTable != null || row != rowNumbers.get(rowNumbers.size() - 1)) {
                rowNumbers.add(row);
                rowFirstCells.add(cellStarts.size());
            }
            nextTable = null;
            cellStarts.add(span.start());
            cellEnds.add(span.end());
            cellColumns.add(column);
        }

        /** Finishes the layout, finding each table's header row in {@code text}. */
        public Layout build(String text) {
            List<Table> tables = new ArrayList<>();
            for (int table = 0; table < tableNames.size(); table++) {
                int endRow = table + 1 < tableNames.size() ? tableFirstRows.get(table + 1) : rowNumbers.size();
                int headerRow = headerRow(text, tableFirstRows.get(table), endRow);
                Map<Integer, Span> headers = new HashMap<>();
                if (headerRow >= 0) {
                    cellsOf(headerRow)
                            .filter(cell -> isLabel(text, cell))
                            .forEach(cell -> headers.put(
                                    cellColumns.get(cell), new Span(cellStarts.get(cell), cellEnds.get(cell))));
                }
                tables.add(new Table(tableNames.get(table), headerRow, headers));
            }
            return new Layout(this, tables);
        }

        /** The first row that is wider than a title and mostly labels, or -1. */
        private int headerRow(String text, int firstRow, int endRow) {
            int[] rows = IntStream.range(firstRow, Math.min(endRow, firstRow + TITLE_ROWS))
                    .toArray();
            long widest = Arrays.stream(rows)
                    .mapToLong(row -> cellsOf(row).count())
                    .max()
                    .orElse(0);
            for (int row : rows) {
                long width = cellsOf(row).count();
                if (width * 2 > widest) {
                    return cellsOf(row).filter(cell -> isLabel(text, cell)).count() * 2 > width ? row : -1;
                }
            }
            return -1;
        }

        private IntStream cellsOf(int row) {
            return IntStream.range(
                    rowFirstCells.get(row),
                    row + 1 < rowFirstCells.size() ? rowFirstCells.get(row + 1) : cellStarts.size());
        }

        private boolean isLabel(String text, int cell) {
            if (cellEnds.get(cell) - cellStarts.get(cell) > LONGEST_LABEL) {
                return false;
            }
            String label = text.substring(cellStarts.get(cell), cellEnds.get(cell));
            return label.chars().anyMatch(Character::isLetter)
                    && label.chars().filter(Character::isDigit).count() <= MOST_DIGITS_IN_LABEL;
        }
    }
}
