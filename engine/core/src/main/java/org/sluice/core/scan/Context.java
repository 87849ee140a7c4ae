package org.sluice.core.scan;

import org.sluice.core.match.WordList;

/**
 * Keywords that raise or lower the confidence of a match near them. In a table with a header row, near means in the
 * match's own row or its column's header.
 *
 * @param change added to the confidence; negative to lower it
 * @param proximity the most characters between keyword and match
 * @param asLabel whether the keyword must name this very value, as {@link Labels} decides
 */
public record Context(WordList keywords, double change, int proximity, boolean asLabel) {
    boolean raises() {
        return change > 0;
    }

    /** How far off a keyword can be, given that padding and markup after a label do not count. */
    int reach() {
        return asLabel ? Math.clamp((long) proximity + Labels.MOST_PADDING, 0, Integer.MAX_VALUE / 2) : proximity;
    }
}
