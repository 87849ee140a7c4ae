package org.sluice.core.match;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Shapes compiled to one nondeterministic automaton, which reads forwards or backwards. Immutable once built. */
final class Nfa {
    // Counting far multiplies the DFA's states and rules out little, so long counts become loops.
    private static final int MOST_REQUIRED_COPIES = 32;
    private static final int MOST_OPTIONAL_COPIES = 6;

    sealed interface Node {}

    record Read(BitSet symbols, int next) implements Node {}

    record Fork(List<Integer> nexts) implements Node {}

    record Boundary(boolean wanted, int next) implements Node {}

    record Accept(int shape) implements Node {}

    final List<Node> nodes = new ArrayList<>();
    final int start;
    private final boolean backwards;

    Nfa(List<Shape> shapes, boolean backwards) {
        this.backwards = backwards;
        List<Integer> entries = new ArrayList<>();
        for (int shape = 0; shape < shapes.size(); shape++) {
            entries.add(compile(shapes.get(shape), add(new Accept(shape))));
        }
        this.start = add(new Fork(entries));
    }

    private int compile(Shape shape, int next) {
        return switch (shape) {
            case Shape.OneOf oneOf -> add(new Read(oneOf.symbols(), next));
            case Shape.WordBoundary boundary -> add(new Boundary(boundary.wanted(), next));
            case Shape.Choice choice ->
                add(new Fork(choice.options().stream()
                        .map(option -> compile(option, next))
                        .toList()));
            case Shape.Repeat repeat -> compileRepeat(repeat, next);
            case Shape.Sequence sequence -> {
                int entry = next;
                for (Shape item :
                        backwards ? sequence.items() : sequence.items().reversed()) {
                    entry = compile(item, entry);
                }
                yield entry;
            }
        };
    }

    private int compileRepeat(Shape.Repeat repeat, int next) {
        int required = Math.min(repeat.min(), MOST_REQUIRED_COPIES);
        int entry = next;
        if (repeat.max() == Shape.UNBOUNDED || repeat.max() - required > MOST_OPTIONAL_COPIES) {
            entry = add(new Fork(List.of()));
            nodes.set(entry, new Fork(List.of(compile(repeat.item(), entry), next)));
        } else {
            for (int copy = required; copy < repeat.max(); copy++) {
                entry = add(new Fork(List.of(compile(repeat.item(), entry), next)));
            }
        }
        for (int copy = 0; copy < required; copy++) {
            entry = compile(repeat.item(), entry);
        }
        return entry;
    }

    private int add(Node node) {
        nodes.add(node);
        return nodes.size() - 1;
    }
}
