package org.sluice.core.text;

/**
 * A part's text with the ways of typing one value made alike, and the map back to the original offsets.
 *
 * <p>Digits of any script, full-width letters, spaces and dashes become ASCII. Invisible characters go. A line break
 * becomes one {@code \n}, without the spaces before it or the indent and quote marks after it. The character after
 * each table cell becomes {@link #CELL_END}, so that no pattern joins two cells.
 */
public final class NormalText {
    public static final char CELL_END = '\u001f';

    private static final int DROPPED = -1;

    private final String text;

    // The two texts run in step from each pair of marks to the next.
    private final IntList normalMarks = new IntList();
    private final IntList sourceMarks = new IntList();

    public NormalText(Part part) {
        String source = part.text();
        Layout layout = part.layout();
        char[] out = new char[source.length()];
        int length = 0;
        int cell = 0;
        int cellEnd = layout.cellCount() > 0 ? layout.cellEnd(0) : source.length();
        int shift = 0;
        int spacesEnd = 0;
        mark(0, 0);
        for (int at = 0; at < source.length(); ) {
            int from = at;
            int c = source.charAt(at++);
            if (from == cellEnd) {
                c = CELL_END;
                cellEnd = ++cell < layout.cellCount() ? layout.cellEnd(cell) : source.length();
            } else if (c >= 0x80) {
                int codePoint = source.codePointAt(from);
                boolean afterDigit = length > 0 && Character.isDigit(out[length - 1]);
                int folded = afterDigit && isLongVowelMark(codePoint) ? '-' : fold(codePoint);
                if (folded != codePoint) {
                    c = folded;
                    at = Math.min(cellEnd, from + Character.charCount(codePoint));
                }
            } else if (c == '\r' || c == '\n') {
                at = afterLineBreak(source, from, cellEnd);
                c = '\n';
            } else if (c == ' ' && from >= spacesEnd) {
                spacesEnd = afterSpaces(source, at, cellEnd);
                if (spacesEnd < cellEnd && (source.charAt(spacesEnd) == '\r' || source.charAt(spacesEnd) == '\n')) {
                    at = spacesEnd;
                    c = DROPPED;
                }
            }
            if (c != DROPPED) {
                if (from - length != shift) {
                    shift = from - length;
                    mark(length, from);
                }
                out[length++] = (char) c;
            }
        }
        this.text = new String(out, 0, length);
    }

    public String text() {
        return text;
    }

    /** The original characters that a range of the normal text stands for. */
    public Span toSource(Span normal, Part part) {
        int last = toSource(normal.end() - 1);
        return new Span(
                toSource(normal.start()), last + Character.charCount(part.text().codePointAt(last)));
    }

    public int toSource(int offset) {
        int mark = normalMarks.floorIndex(offset);
        return sourceMarks.get(mark) + offset - normalMarks.get(mark);
    }

    /** The offset in the normal text of the first kept character at or after {@code sourceOffset}. */
    public int fromSource(int sourceOffset) {
        int mark = sourceMarks.floorIndex(sourceOffset);
        int next = mark + 1 < normalMarks.size() ? normalMarks.get(mark + 1) : text.length();
        return Math.min(next, normalMarks.get(mark) + sourceOffset - sourceMarks.get(mark));
    }

    private void mark(int normal, int source) {
        normalMarks.add(normal);
        sourceMarks.add(source);
    }

    /** Japanese keyboards give this mark for the hyphen key. */
    private static boolean isLongVowelMark(int codePoint) {
        return codePoint == 0x30fc || codePoint == 0xff70;
    }

    private static int afterSpaces(String source, int from, int limit) {
        int at = from;
        while (at < limit && source.charAt(at) == ' ') {
            at++;
        }
        return at;
    }

    private static int afterLineBreak(String source, int from, int limit) {
        int at = Math.min(limit, from + (source.startsWith("\r\n", from) ? 2 : 1));
        while (at < limit && (source.charAt(at) == ' ' || source.charAt(at) == '>' || source.charAt(at) == '\t')) {
            at++;
        }
        return at;
    }

    /** The ASCII character that stands for this one; itself if there is none; negative if it is invisible. */
    public static int fold(int codePoint) {
        if (codePoint >= 0xff01 && codePoint <= 0xff5e) {
            return codePoint - 0xff01 + '!';
        }
        return switch (Character.getType(codePoint)) {
            case Character.DECIMAL_DIGIT_NUMBER -> '0' + Character.digit(codePoint, 10);
            case Character.SPACE_SEPARATOR -> ' ';
            case Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> '\n';
            case Character.DASH_PUNCTUATION -> '-';
            case Character.FORMAT -> DROPPED;
            default ->
                switch (codePoint) {
                    case 0x2212, 0x2043 -> '-';
                    case 0x034f, 0xfe0e, 0xfe0f -> DROPPED;
                    case 0x2018, 0x2019 -> '\'';
                    default -> codePoint;
                };
        };
    }
}
