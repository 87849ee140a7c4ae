package org.sluice.core.text;

/** Turns offsets in one part into what people and scripts count in. Linear in all, however many are asked for. */
public final class Positions {
    private final Part part;
    private final IntList lineStarts = new IntList();
    private final IntList surrogatePairs = new IntList();

    public Positions(Part part) {
        this.part = part;
        String text = part.text();
        lineStarts.add(0);
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", at + 1))) {
                lineStarts.add(at + 1);
            } else if (Character.isHighSurrogate(c) && Character.isSupplementaryCodePoint(text.codePointAt(at))) {
                surrogatePairs.add(at);
            }
        }
    }

    public int codePoints(int offset) {
        return offset - (surrogatePairs.floorIndex(offset - 1) + 1);
    }

    /** Such as {@code Sheet1!B4}, {@code page 3} or {@code line 12}. */
    public String location(int offset) {
        Cell cell = part.layout().cellAt(offset);
        String section = part.layout().sectionAt(offset);
        if (cell != null && cell.location() != null) {
            return cell.location();
        }
        return section != null
                ? section
                : "line " + (lineStarts.floorIndex(offset) + part.layout().firstLine());
    }
}
