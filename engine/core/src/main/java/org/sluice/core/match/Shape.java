package org.sluice.core.match;

import java.util.BitSet;
import java.util.List;

/**
 * An outline of a regular expression that matches at least everything the expression does. It leaves out anchors,
 * captures and greediness, and does not tell most non-ASCII characters apart.
 */
sealed interface Shape {
    int UNBOUNDED = -1;

    /** One character, from a set of {@link Alphabet} symbols. */
    record OneOf(BitSet symbols) implements Shape {}

    record Sequence(List<Shape> items) implements Shape {}

    record Choice(List<Shape> options) implements Shape {}

    record Repeat(Shape item, int min, int max) implements Shape {}

    record WordBoundary(boolean wanted) implements Shape {}

    default boolean isBounded() {
        return switch (this) {
            case Sequence sequence -> sequence.items.stream().allMatch(Shape::isBounded);
            case Choice choice -> choice.options.stream().allMatch(Shape::isBounded);
            case Repeat repeat -> repeat.max != UNBOUNDED && repeat.item.isBounded();
            default -> true;
        };
    }
}
