package org.sluice.content.worker;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.sluice.core.text.Cell;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/** Cuts a long part at line ends, so that the server never holds more than a piece of it twice. */
final class Pieces {
    private Pieces() {}

    static void split(Part part, int longest, Consumer<Part> pieces) {
        splitWithRanges(part, longest, (piece, range) -> pieces.accept(piece));
    }

    /** Each piece ends with its range of the part's text. */
    static void splitWithRanges(Part part, int longest, BiConsumer<Part, Span> pieces) {
        String text = part.text();
        if (text.length() <= longest) {
            pieces.accept(part, new Span(0, text.length()));
            return;
        }
        int lines = 0;
        for (int start = 0; start < text.length(); ) {
            int end =
                    text.length() - start <= longest ? text.length() : cut(part, start + longest / 2, start + longest);
            Span range = new Span(start, end);
            pieces.accept(Layout.excerpt(part, range, lines), range);
            for (; start < end; start++) {
                lines += text.charAt(start) == '\n' ? 1 : 0;
            }
        }
    }

    /** The last place in a range that parts the least: before a row, after a blank line, a line, or a word. */
    private static int cut(Part part, int from, int to) {
        String range = part.text().substring(from, to);
        int lineEnd = range.lastIndexOf('\n');
        for (int at : new int[] {to, from + lineEnd + 1}) {
            Cell cell = part.layout().cellAt(at);
            if (cell != null && cell.row().start() > from && cell.header() != null && cell.location() != null) {
                return cell.row().start();
            }
        }
        for (String end : List.of("\n\n", "\n\r\n", "\n", ",", ". ", " ")) {
            int at = range.lastIndexOf(end);
            if (at >= 0) {
                return from + at + end.length();
            }
        }
        return to;
    }
}
