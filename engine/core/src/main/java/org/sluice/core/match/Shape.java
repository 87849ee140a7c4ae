package org.sluice.core.match;

import java.util.BitSet;
import java.util.List;

/**
 * An outline of a regular expression that matches at least everything the expression does. It leaves out
 * greediness, and does not tell most non-ASCII characters apart.
 */
sealed interface Shape {
    int UNBOUNDED = -1;

    /** One character, from a set of {@link Alphabet} symbols. */
    record OneOf(BitSet symbols) implements Shape {}

    record Sequence(List<Shape> items) implements Shape {}

    record Choice(List<Shape> options) implements Shape {}

    record Repeat(Shape item, int min, int max) implements Shape {}

    record WordBoundary(boolean wanted) implements Shape {}

    /** The start or end of the text, which an outline takes to be anywhere. */
    record Anchor() implements Shape {}

    /** Where the group named {@code value} opens or closes. */
    record ValueEdge(boolean opens) implements Shape {}

    default boolean mayBeEmpty() {
        return switch (this) {
            case OneOf oneOf -> false;
            case Sequence sequence -> sequence.items.stream().allMatch(Shape::mayBeEmpty);
            case Choice choice -> choice.options.stream().anyMatch(Shape::mayBeEmpty);
            case Repeat repeat -> repeat.min == 0 || repeat.item.mayBeEmpty();
            default -> true;
        };
    }

    /** How many given characters, in either case, every match begins with at least. */
    default int literalPrefix() {
        return switch (this) {
            case OneOf oneOf -> oneOf.symbols.get(0, Alphabet.LONG_S).cardinality() <= 2 ? 1 : 0;
            case Choice choice ->
                choice.options.stream().mapToInt(Shape::literalPrefix).min().orElse(0);
            case Sequence sequence -> {
                int length = 0;
                for (Shape item : sequence.items) {
                    length += item.literalPrefix();
                    if (!(item instanceof WordBoundary || (item instanceof OneOf && item.literalPrefix() > 0))) {
                        break;
                    }
                }
                yield length;
            }
            default -> 0;
        };
    }

    default boolean isBounded() {
        return switch (this) {
            case Sequence sequence -> sequence.items.stream().allMatch(Shape::isBounded);
            case Choice choice -> choice.options.stream().allMatch(Shape::isBounded);
            case Repeat repeat -> repeat.max != UNBOUNDED && repeat.item.isBounded();
            default -> true;
        };
    }
}
