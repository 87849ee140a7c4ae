package org.sluice.core.match;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sluice.core.text.IntList;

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

    /** Adds the nodes that reading a symbol leads to from these, and the shapes that end just before it. */
    void move(int[] from, int symbol, boolean atBoundary, BitSet reached, BitSet matched) {
        IntList open = new IntList();
        for (int node : from) {
            open.add(node);
        }
        BitSet seen = new BitSet(nodes.size());
        for (int index = 0; index < open.size(); index++) {
            int id = open.get(index);
            Node node = nodes.get(id);
            if (node instanceof Read read) {
                if (read.symbols.get(symbol)) {
                    reached.set(read.next);
                }
            } else if (!seen.get(id)) {
                seen.set(id);
                if (node instanceof Fork fork) {
                    fork.nexts.forEach(open::add);
                } else if (node instanceof Accept accept) {
                    matched.set(accept.shape);
                } else if (node instanceof Boundary boundary && boundary.wanted == atBoundary) {
                    open.add(boundary.next);
                }
            }
        }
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
