package org.sluice.documents;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sluice.content.Allowance;
import org.sluice.content.LimitException;
import org.sluice.content.Reading;
import org.sluice.core.text.Box;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;
import org.sluice.core.text.Unscanned;

/** Collects a document's text with its sections, tables and recognised words, and stops at the reading's limits. */
final class DocumentText {
    private static final int APPENDS_PER_CHECK = 1024;

    private final Reading reading;
    private final StringBuilder text = new StringBuilder();
    private final Layout.Builder layout = new Layout.Builder();
    private final Deque<Table> tables = new ArrayDeque<>();
    private final List<Traced.Stretch> stretches = new ArrayList<>();
    private final boolean traced;
    private Allowance allowance;
    private String section = "";
    private int tablesInSection;
    private int appends;

    private static final class Table {
        final String name;
        int row;
        int column;
        int cellStart = -1;

        Table(String name) {
            this.name = name;
        }
    }

    DocumentText(Reading reading, boolean traced) {
        this.traced = traced;
        this.reading = reading;
        this.allowance = reading.left();
    }

    void append(CharSequence more) {
        text.append(more);
        if (++appends % APPENDS_PER_CHECK == 0) {
            reading.check();
            allowance = reading.left();
        }
        if (text.length() > allowance.characters() || layout.size() > allowance.cells()) {
            throw new LimitException(Unscanned.Reason.TOO_LARGE);
        }
    }

    void append(Traced more) {
        for (Traced.Stretch stretch : more.stretches()) {
            stretches.add(stretch.moved(text.length()));
        }
        append(more.text());
    }

    void endLine() {
        if (!text.isEmpty() && text.charAt(text.length() - 1) != '\n' && !atCellStart()) {
            text.append('\n');
        }
    }

    void line(Traced line) {
        endLine();
        append(line);
        endLine();
    }

    /** Adds text that has nothing to do with what is around it. No value reaches across a blank line. */
    void apart(@Nullable String item) {
        apart(Traced.of(requireNonNullElse(item, "")));
    }

    void apart(Traced item) {
        if (!item.isBlank()) {
            blankLine();
            append(item.strip());
            blankLine();
        }
    }

    /** Adds a named value, such as a form field or a property. */
    void field(Traced name, Traced value) {
        if (!value.isBlank()) {
            apart(name.isBlank() ? value : name.then(": ").then(value.strip()));
        }
    }

    /** Names the place of the text that follows, such as {@code page 3}. */
    void section(String name) {
        blankLine();
        if (!name.equals(section) && !name.isEmpty()) {
            section = name;
            tablesInSection = 0;
            layout.section(text.length(), name);
        }
    }

    void word(String word, Box box) {
        layout.word(new Span(text.length(), text.length() + word.length()), box);
        append(Traced.of(word, traced ? new Recognised(box) : null));
    }

    void picture(int page, int width, int height) {
        layout.picture(new Layout.Pixels(page, width, height));
    }

    void startTable() {
        startTable((section.isEmpty() ? "" : section + ", ") + "table " + ++tablesInSection);
    }

    /** A table inside a cell interrupts that cell. */
    void startTable(String name) {
        if (!tables.isEmpty()) {
            addCell(tables.getFirst());
        }
        tables.push(new Table(name));
        blankLine();
        layout.table(name);
    }

    void endTable() {
        tables.poll();
        text.append('\n');
        blankLine();
        if (!tables.isEmpty()) {
            Table outer = tables.getFirst();
            layout.table(outer.name);
            outer.cellStart = outer.cellStart < 0 ? -1 : text.length();
        }
    }

    boolean inTable() {
        return !tables.isEmpty();
    }

    void nextRow() {
        skipRows(1);
    }

    void skipRows(int count) {
        if (!tables.isEmpty()) {
            moveTo(tables.getFirst().row + count, 0);
        }
    }

    /** Rows count from 1 and columns from 0. */
    void moveTo(int row, int column) {
        Table table = tables.peek();
        if (table != null) {
            if (row != table.row) {
                endLine();
            }
            table.row = row;
            table.column = column;
        }
    }

    void moveToColumn(int column) {
        if (!tables.isEmpty()) {
            tables.getFirst().column = column;
        }
    }

    void startCell() {
        if (!tables.isEmpty()) {
            tables.getFirst().cellStart = text.length();
        }
    }

    /** Ends a cell that is this many columns wide. */
    void endCell(int columns) {
        Table table = tables.peek();
        if (table != null) {
            addCell(table);
            table.cellStart = -1;
            table.column += columns;
        }
        append("\t");
    }

    void cell(String content) {
        cell(Traced.of(content));
    }

    void cell(Traced content) {
        startCell();
        append(content);
        endCell(1);
    }

    List<Traced.Stretch> stretches() {
        return stretches;
    }

    Part part(String name) {
        String all = text.toString();
        return new Part(name, all, layout.build(all));
    }

    private void addCell(Table table) {
        int start = table.cellStart;
        if (start >= 0) {
            while (text.length() > start && text.charAt(text.length() - 1) <= ' ') {
                text.setLength(text.length() - 1);
            }
            dropStretchesBeyondText(start);
            while (start < text.length() && text.charAt(start) <= ' ') {
                start++;
            }
            layout.cell(table.row, table.column, new Span(start, text.length()));
        }
    }

    private void dropStretchesBeyondText(int cellStart) {
        for (int index = stretches.size() - 1;
                index >= 0 && stretches.get(index).span().start() >= cellStart;
                index--) {
            Traced.Stretch stretch = stretches.get(index);
            if (stretch.span().start() >= text.length()) {
                stretches.remove(index);
            } else if (stretch.span().end() > text.length()) {
                stretches.set(index, stretch.within(0, text.length()));
            }
        }
    }

    private boolean atCellStart() {
        return !tables.isEmpty() && tables.getFirst().cellStart == text.length();
    }

    private void blankLine() {
        endLine();
        if (text.length() > 1 && text.charAt(text.length() - 2) != '\n') {
            text.append('\n');
        }
    }
}
