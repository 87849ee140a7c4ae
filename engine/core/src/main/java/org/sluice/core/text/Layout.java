package org.sluice.core.text;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a part's text: named sections such as pages, cells, and the boxes of recognised words. Cells are in
 * text order, do not nest, and have at least one character between them. Immutable once built.
 */
public final class Layout {
    public static final Layout NONE = new Builder().build("");

    private static final int LONGEST_NAME = 200;

    private final IntList sectionStarts;
    private final List<String> sectionNames;
    private final Grid grid;
    private final Headings headings;
    private final List<Word> words;
    private final List<Pixels> pictures;
    private final int firstLine;

    /** The size of a picture, or of one of its frames. */
    public record Pixels(int page, int width, int height) {}

    private record Word(Span span, Box box) {}

    private Layout(Builder built, String text) {
        this.sectionStarts = built.sectionStarts;
        this.sectionNames = built.sectionNames;
        this.grid = built.grid;
        this.headings = new Headings(grid, text);
        this.words = built.words;
        this.pictures = built.pictures;
        this.firstLine = built.firstLine;
    }

    public @Nullable Cell cellAt(int offset) {
        int cell = grid.cellStarts.floorIndex(offset);
        if (cell < 0 || offset >= grid.cellEnds.get(cell)) {
            return null;
        }
        int row = grid.rowFirstCells.floorIndex(cell);
        if (grid.isKeyed()) {
            Span key = grid.key(cell);
            return new Cell(grid.cell(cell), grid.row(row), key.length() > 0 ? key : null, null);
        }
        String table = grid.tableNames.get(grid.tableFirstRows.floorIndex(row));
        int column = grid.cellColumns.get(cell);
        String address = columnLetters(column) + grid.rowNumbers.get(row);
        return new Cell(
                grid.cell(cell),
                grid.row(row),
                headings.label(row, column),
                table.isEmpty() ? address : table + "!" + address);
    }

    public @Nullable String sectionAt(int offset) {
        int section = sectionStarts.floorIndex(offset);
        return section < 0 ? null : sectionNames.get(section);
    }

    /** The boxes of the recognised words that a range of the text touches. */
    public List<Box> boxes(Span span) {
        return words.subList(Sorted.firstAbove(words, word -> word.span.end(), span.start()), words.size()).stream()
                .takeWhile(word -> word.span.start() < span.end())
                .map(Word::box)
                .toList();
    }

    public Optional<Pixels> pixels(int page) {
        return pictures.stream().filter(size -> size.page == page).findFirst();
    }

    public boolean hasCells() {
        return size() > 0;
    }

    /** The number of cells. */
    public int size() {
        return grid.cellStarts.size();
    }

    public Span cell(int index) {
        return grid.cell(index);
    }

    /** The cells that need a mark at their end. Keyed values have their quotes and tags. */
    int cellCount() {
        return grid.cellColumns.size();
    }

    int cellEnd(int index) {
        return grid.cellEnds.get(index);
    }

    int firstLine() {
        return firstLine;
    }

    private static String columnLetters(int column) {
        String last = Character.toString('A' + column % 26);
        return column < 26 ? last : columnLetters(column / 26 - 1) + last;
    }

    /** This layout for a changed text, in which each offset has moved as given. */
    public Layout moved(String text, IntUnaryOperator move) {
        Builder copy = new Builder();
        copy.firstLine = firstLine;
        copy(new Span(0, Integer.MAX_VALUE), move, copy);
        return copy.build(text);
    }

    /**
     * A range of a part as a part of its own, with the same places. One that begins inside a table begins with the
     * table's header row again.
     *
     * @param linesBefore the line breaks before the range
     */
    public static Part excerpt(Part part, Span range, int linesBefore) {
        Layout layout = part.layout();
        Grid grid = layout.grid;
        Builder copy = new Builder();
        copy.firstLine = layout.firstLine + linesBefore;
        int first = grid.cellEnds.floorIndex(range.start()) + 1;
        int headerRow = first < layout.size() && grid.cellStarts.get(first) < range.end()
                ? layout.headings.rowAbove(grid.rowFirstCells.floorIndex(first))
                : -1;
        String header = "";
        if (headerRow >= 0) {
            Span row = grid.row(headerRow);
            header = part.text().substring(row.start(), row.end()) + "\n";
            layout.copy(row, offset -> offset - row.start(), copy);
        }
        int shift = header.length() - range.start();
        layout.copy(range, offset -> offset + shift, copy);
        String text = header + part.text().substring(range.start(), range.end());
        return new Part(part.name(), text, copy.build(text));
    }

    private void copy(Span range, IntUnaryOperator move, Builder to) {
        UnaryOperator<Span> clip = span -> new Span(
                move.applyAsInt(Math.clamp(span.start(), range.start(), range.end())),
                move.applyAsInt(Math.clamp(span.end(), range.start(), range.end())));
        for (int section = Math.max(0, sectionStarts.floorIndex(range.start()));
                section < sectionStarts.size() && sectionStarts.get(section) < range.end();
                section++) {
            to.section(move.applyAsInt(Math.max(range.start(), sectionStarts.get(section))), sectionNames.get(section));
        }
        for (int cell = grid.cellEnds.floorIndex(range.start()) + 1;
                cell < size() && grid.cellStarts.get(cell) < range.end();
                cell++) {
            int row = grid.rowFirstCells.floorIndex(cell);
            int table = grid.tableFirstRows.floorIndex(row);
            if (table != to.copiedTable) {
                to.copiedTable = table;
                to.table(grid.tableNames.get(table));
            }
            if (grid.isKeyed()) {
                to.field(grid.rowNumbers.get(row), clip.apply(grid.key(cell)), clip.apply(grid.cell(cell)));
            } else {
                to.cell(grid.rowNumbers.get(row), grid.cellColumns.get(cell), clip.apply(grid.cell(cell)));
            }
        }
        to.pictures.addAll(pictures);
        words.stream()
                .filter(word -> word.span.overlaps(range))
                .forEach(word -> to.word(clip.apply(word.span), word.box));
    }

    /** Writes this layout for {@link #read} in another process. */
    public void write(DataOutputStream out) throws IOException {
        out.writeInt(firstLine);
        for (List<String> names : List.of(sectionNames, grid.tableNames)) {
            out.writeInt(names.size());
            for (String name : names) {
                out.writeUTF(name);
            }
        }
        for (IntList list :
                Stream.concat(Stream.of(sectionStarts), grid.lists().stream()).toList()) {
            out.writeInt(list.size());
            for (int index = 0; index < list.size(); index++) {
                out.writeInt(list.get(index));
            }
        }
        out.writeInt(pictures.size());
        for (Pixels size : pictures) {
            for (int number : new int[] {size.page, size.width, size.height}) {
                out.writeInt(number);
            }
        }
        out.writeInt(words.size());
        for (Word word : words) {
            out.writeInt(word.span.start());
            out.writeInt(word.span.end());
            out.writeInt(word.box.page());
            for (float edge : new float[] {word.box.left(), word.box.top(), word.box.right(), word.box.bottom()}) {
                out.writeFloat(edge);
            }
        }
    }

    public static Layout read(DataInputStream in, String text) throws IOException {
        Builder built = new Builder();
        built.firstLine = in.readInt();
        for (List<String> names : List.of(built.sectionNames, built.grid.tableNames)) {
            for (int left = in.readInt(); left > 0; left--) {
                names.add(in.readUTF());
            }
        }
        for (IntList list : Stream.concat(Stream.of(built.sectionStarts), built.grid.lists().stream())
                .toList()) {
            for (int left = in.readInt(); left > 0; left--) {
                list.add(in.readInt());
            }
        }
        for (int left = in.readInt(); left > 0; left--) {
            built.picture(new Pixels(in.readInt(), in.readInt(), in.readInt()));
        }
        for (int left = in.readInt(); left > 0; left--) {
            built.word(
                    new Span(in.readInt(), in.readInt()),
                    new Box(in.readInt(), in.readFloat(), in.readFloat(), in.readFloat(), in.readFloat()));
        }
        return built.build(text);
    }

    /** Collects sections, cells and words in text order. Not to be used after {@link #build(String)}. */
    public static final class Builder {
        private final IntList sectionStarts = new IntList();
        private final List<String> sectionNames = new ArrayList<>();
        private final Grid grid = new Grid();
        private final List<Word> words = new ArrayList<>();
        private final List<Pixels> pictures = new ArrayList<>();
        private int firstLine = 1;
        private int copiedTable = -1;
        private @Nullable String nextTable = "";

        public void section(int start, String name) {
            sectionStarts.add(start);
            sectionNames.add(shortened(name));
        }

        /** Puts the following cells in a new table. The name may be empty. */
        public void table(String name) {
            nextTable = shortened(name);
        }

        /** Adds a cell unless it is empty. Rows count from 1 and columns from 0, as in {@code A1}. */
        public void cell(int row, int column, Span span) {
            if (add(row, span)) {
                grid.cellColumns.add(Math.max(0, column));
            }
        }

        /** Adds a JSON or XML value unless it is empty. Its key may be empty. A layout has fields or cells, not both. */
        public void field(int record, Span key, Span value) {
            if (add(record, value)) {
                grid.keyStarts.add(key.start());
                grid.keyEnds.add(key.end());
            }
        }

        public void word(Span span, Box box) {
            words.add(new Word(span, box));
        }

        public void picture(Pixels size) {
            pictures.add(size);
        }

        /** The number of cells so far. */
        public int size() {
            return grid.cellStarts.size();
        }

        /** Finishes the layout, finding each table's header rows in {@code text}. */
        public Layout build(String text) {
            return new Layout(this, text);
        }

        private boolean add(int row, Span span) {
            if (span.length() <= 0) {
                return false;
            }
            if (nextTable != null) {
                grid.tableNames.add(nextTable);
                grid.tableFirstRows.add(grid.rowNumbers.size());
            }
            if (nextTable != null || row != grid.rowNumbers.get(grid.rowNumbers.size() - 1)) {
                grid.rowNumbers.add(row);
                grid.rowFirstCells.add(size());
            }
            nextTable = null;
            grid.cellStarts.add(span.start());
            grid.cellEnds.add(span.end());
            return true;
        }

        private static String shortened(String name) {
            return name.substring(0, Math.min(name.length(), LONGEST_NAME));
        }
    }
}
