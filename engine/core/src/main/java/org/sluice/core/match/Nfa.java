package org.sluice.core.match;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sluice.core.text.IntList;
import org.sluice.core.text.Span;

/** Shapes compiled to one nondeterministic automaton, which reads forwards or backwards. Immutable once built. */
final class Nfa {
    // Counting far multiplies the DFA's states and rules out little, so long counts become loops.
    private static final int MOST_REQUIRED_COPIES = 32;
    private static final int MOST_OPTIONAL_COPIES = 6;

    sealed interface Node {}

    record Read(BitSet symbols, int next) implements Node {}

    record Fork(List<Integer> nexts) implements Node {}

    record Boundary(boolean wanted, int next) implements Node {}

    record ValueEdge(boolean opens, int next) implements Node {}

    record Accept(int shape) implements Node {}

    /** A way through the automaton that is still to be tried. */
    private record Way(int node, int at, int valueStart, int valueEnd) {}

    /** How the shapes are read. */
    enum Mode {
        FORWARDS,
        BACKWARDS,
        /** Forwards with true counts and no anchor holding, and a match ends the ways that RE2 would like less. */
        EXACT
    }

    final int start;
    private final List<Node> nodes = new ArrayList<>();
    private final Mode mode;

    Nfa(List<Shape> shapes, Mode mode) {
        this.mode = mode;
        List<Integer> entries = new ArrayList<>();
        for (int shape = 0; shape < shapes.size(); shape++) {
            entries.add(compile(shapes.get(shape), add(new Accept(shape))));
        }
        this.start = add(new Fork(entries));
    }

    Set<BitSet> symbolSets() {
        Set<BitSet> sets = new HashSet<>();
        for (Node node : nodes) {
            if (node instanceof Read read) {
                sets.add(read.symbols);
            }
        }
        return sets;
    }

    /** The state that reading a symbol leads to. */
    State move(State from, int symbol) {
        boolean atBoundary = from.afterWord != Alphabet.isWord(symbol);
        IntList reached = new IntList();
        IntList matched = new IntList();
        BitSet seen = new BitSet(nodes.size());
        BitSet taken = new BitSet(nodes.size());
        // Depth first, which visits the nodes in the order of preference.
        IntList open = new IntList();
        for (int index = from.nodes.length - 1; index >= 0; index--) {
            open.add(from.nodes[index]);
        }
        while (!open.isEmpty() && (mode != Mode.EXACT || matched.isEmpty())) {
            int id = open.removeLast();
            Node node = nodes.get(id);
            if (node instanceof Read read) {
                if (read.symbols.get(symbol) && !taken.get(read.next)) {
                    taken.set(read.next);
                    reached.add(read.next);
                }
            } else if (!seen.get(id)) {
                seen.set(id);
                if (node instanceof Fork fork) {
                    for (int index = fork.nexts.size() - 1; index >= 0; index--) {
                        open.add(fork.nexts.get(index));
                    }
                } else if (node instanceof ValueEdge edge) {
                    open.add(edge.next);
                } else if (node instanceof Accept accept) {
                    matched.add(accept.shape);
                } else if (node instanceof Boundary boundary && boundary.wanted == atBoundary) {
                    open.add(boundary.next);
                }
            }
        }
        return new State(
                mode == Mode.EXACT ? reached.toArray() : ascending(reached),
                Alphabet.isWord(symbol),
                ascending(matched));
    }

    /** The most bits that {@link #valueIn} may need for a match. */
    long places(Span match) {
        return (long) nodes.size() * (match.length() + 1);
    }

    /** The value, perhaps empty, in a match of an exact automaton. No fork is tried twice at one offset. */
    Span valueIn(String text, Span match) {
        BitSet tried = new BitSet();
        Deque<Way> ways = new ArrayDeque<>(List.of(new Way(start, match.start(), 0, 0)));
        while (true) {
            Way way = ways.pop();
            int at = way.at;
            int valueStart = way.valueStart;
            int valueEnd = way.valueEnd;
            for (int id = way.node; id >= 0; ) {
                switch (nodes.get(id)) {
                    case Read read ->
                        id = at < match.end() && read.symbols.get(Alphabet.symbolAt(text, at++)) ? read.next : -1;
                    case Boundary boundary -> id = boundary.wanted == isBoundary(text, at) ? boundary.next : -1;
                    case ValueEdge edge -> {
                        valueStart = edge.opens ? at : valueStart;
                        valueEnd = at;
                        id = edge.next;
                    }
                    case Fork fork -> {
                        int place = (at - match.start()) * nodes.size() + id;
                        int options = tried.get(place) ? 0 : fork.nexts.size();
                        tried.set(place);
                        for (int option = options - 1; option > 0; option--) {
                            ways.push(new Way(fork.nexts.get(option), at, valueStart, valueEnd));
                        }
                        id = options > 0 ? fork.nexts.getFirst() : -1;
                    }
                    case Accept accept -> {
                        return new Span(valueStart, valueEnd);
                    }
                }
            }
        }
    }

    private static boolean isBoundary(String text, int at) {
        return Alphabet.isWord(Alphabet.symbolAt(text, at - 1)) != Alphabet.isWord(Alphabet.symbolAt(text, at));
    }

    private static int[] ascending(IntList list) {
        int[] values = list.toArray();
        Arrays.sort(values);
        return values;
    }

    private int compile(Shape shape, int next) {
        return switch (shape) {
            case Shape.OneOf oneOf -> add(new Read(oneOf.symbols(), next));
            case Shape.WordBoundary boundary -> add(new Boundary(boundary.wanted(), next));
            case Shape.Anchor anchor -> mode == Mode.EXACT ? add(new Fork(List.of())) : next;
            case Shape.ValueEdge edge -> mode == Mode.EXACT ? add(new ValueEdge(edge.opens(), next)) : next;
            case Shape.Choice choice ->
                add(new Fork(choice.options().stream()
                        .map(option -> compile(option, next))
                        .toList()));
            case Shape.Repeat repeat -> compileRepeat(repeat, next);
            case Shape.Sequence sequence -> {
                int entry = next;
                for (Shape item : mode == Mode.BACKWARDS
                        ? sequence.items()
                        : sequence.items().reversed()) {
                    entry = compile(item, entry);
                }
                yield entry;
            }
        };
    }

    private int compileRepeat(Shape.Repeat repeat, int next) {
        boolean exact = mode == Mode.EXACT;
        int required = exact ? repeat.min() : Math.min(repeat.min(), MOST_REQUIRED_COPIES);
        int entry = next;
        if (repeat.max() == Shape.UNBOUNDED || (!exact && repeat.max() - required > MOST_OPTIONAL_COPIES)) {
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
