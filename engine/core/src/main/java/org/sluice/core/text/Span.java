package org.sluice.core.text;

/** A range of UTF-16 offsets; {@code end} is exclusive. */
public record Span(int start, int end) {
    public int length() {
        return end - start;
    }

    public boolean overlaps(Span other) {
        return start < other.end && other.start < end;
    }

    public boolean contains(int offset) {
        return start <= offset && offset < end;
    }
}
