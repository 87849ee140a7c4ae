package org.sluice.core.scan;

import org.jspecify.annotations.Nullable;
import org.sluice.core.match.WordList;

/**
 * Keywords that raise or lower the confidence of a match near them. In a table with a header row, near means in the
 * match's own row or its column's header.
 *
 * @param change added to the confidence; negative to lower it
 * @param proximity the most characters between keyword and match
 * @param asLabel whether the keyword must name this very value, as {@link Labels} decides
 * @param window if given, where the whole keyword must lie
 */
public record Context(
        WordList keywords,
        double change,
        int proximity,
        boolean asLabel,
        @Nullable Window window) {
    /** A match with so many characters before and after it. */
    public record Window(int before, int after) {}

    public Context(WordList keywords, double change, int proximity, boolean asLabel) {
        this(keywords, change, proximity, asLabel, null);
    }

    public Context(WordList keywords, double change, Window window) {
        this(keywords, change, Math.max(window.before, window.after), false, window);
    }

    boolean raises() {
        return change > 0;
    }

    /** How far off a keyword can be, given that padding and markup after a label do not count. */
    int reach() {
        return asLabel ? Math.clamp((long) proximity + Labels.MOST_PADDING, 0, Integer.MAX_VALUE / 2) : proximity;
    }
}
