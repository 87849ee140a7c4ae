package org.sluice.core.text;

/**
 * Where text recognition saw a word, in fractions of the picture's width and height from its top left corner.
 *
 * @param page from 1: the page of a PDF as it is shown, or the frame of a picture
 */
public record Box(int page, float left, float top, float right, float bottom) {
    public boolean contains(Box other) {
        return page == other.page
                && left <= other.left
                && top <= other.top
                && right >= other.right
                && bottom >= other.bottom;
    }

    public boolean overlaps(Box other) {
        return page == other.page
                && left < other.right
                && other.left < right
                && top < other.bottom
                && other.top < bottom;
    }

    /** The least box around this and another on the same page. */
    public Box with(Box other) {
        return new Box(
                page,
                Math.min(left, other.left),
                Math.min(top, other.top),
                Math.max(right, other.right),
                Math.max(bottom, other.bottom));
    }
}
