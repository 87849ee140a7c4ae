package org.sluice.core.match;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@link Nfa} at one table look-up for each character, building the states that the text needs as it goes.
 * A match shows one character late, since a word boundary depends on the character after it.
 *
 * <p>Thread-safe: a state's fields are final, and a thread that does not yet see a transition builds it under the lock.
 */
final class Dfa {
    private static final int MOST_STATES = 40_000;

    private final Nfa nfa;
    private final boolean startsAnywhere;
    private final byte[] columns = new byte[Alphabet.SIZE];
    private final int columnCount;
    private final Map<Key, State> states = new HashMap<>();

    private record Key(List<Integer> nodes, boolean afterWord, List<Integer> matched) {}

    static final class State {
        /** The shapes that matched just before the character that led here. */
        final int[] matched;

        private final Key key;
        private final @Nullable State[] next;

        private State(Key key, int transitions) {
            this.key = key;
            this.matched = key.matched.stream().mapToInt(Integer::intValue).toArray();
            this.next = new @Nullable State[transitions];
        }

        boolean isDead() {
            return key.nodes.isEmpty();
        }
    }

    Dfa(Nfa nfa, boolean startsAnywhere) {
        this.nfa = nfa;
        this.startsAnywhere = startsAnywhere;
        Set<BitSet> sets = new HashSet<>();
        for (Nfa.Node node : nfa.nodes) {
            if (node instanceof Nfa.Read read) {
                sets.add(read.symbols());
            }
        }
        // Symbols that no node tells apart share a column of the table.
        Map<BitSet, Integer> columnOfSignature = new HashMap<>();
        for (int symbol = 0; symbol < Alphabet.SIZE; symbol++) {
            BitSet signature = new BitSet();
            int bit = 0;
            signature.set(bit++, Alphabet.isWord(symbol));
            for (BitSet set : sets) {
                signature.set(bit++, set.get(symbol));
            }
            columnOfSignature.putIfAbsent(signature, columnOfSignature.size());
            columns[symbol] = requireNonNull(columnOfSignature.get(signature)).byteValue();
        }
        this.columnCount = columnOfSignature.size();
    }

    /** The state in which no match is under way, having just read {@code symbol}. */
    synchronized State idleAfter(int symbol) {
        return state(new Key(List.of(), Alphabet.isWord(symbol), List.of()));
    }

    State step(State from, int symbol) {
        State known = from.next[columns[symbol] & 0xff];
        return known != null ? known : buildStep(from, symbol);
    }

    /** The same state, with a match also starting here. */
    State start(State from) {
        State known = from.next[columnCount];
        return known != null ? known : buildStart(from);
    }

    private synchronized State buildStart(State from) {
        List<Integer> nodes = Stream.concat(from.key.nodes.stream(), Stream.of(nfa.start))
                .distinct()
                .toList();
        State started = state(new Key(nodes, from.key.afterWord, List.of()));
        from.next[columnCount] = started;
        return started;
    }

    private synchronized State buildStep(State from, int symbol) {
        boolean atBoundary = from.key.afterWord != Alphabet.isWord(symbol);
        Deque<Integer> open = new ArrayDeque<>(from.key.nodes);
        if (startsAnywhere) {
            open.push(nfa.start);
        }
        BitSet seen = new BitSet();
        BitSet reached = new BitSet();
        BitSet matched = new BitSet();
        while (!open.isEmpty()) {
            int node = open.pop();
            if (seen.get(node)) {
                continue;
            }
            seen.set(node);
            switch (nfa.nodes.get(node)) {
                case Nfa.Fork fork -> open.addAll(fork.nexts());
                case Nfa.Accept accept -> matched.set(accept.shape());
                case Nfa.Read read -> {
                    if (read.symbols().get(symbol)) {
                        reached.set(read.next());
                    }
                }
                case Nfa.Boundary boundary -> {
                    if (boundary.wanted() == atBoundary) {
                        open.push(boundary.next());
                    }
                }
            }
        }
        State to = state(new Key(
                reached.stream().boxed().toList(),
                Alphabet.isWord(symbol),
                matched.stream().boxed().toList()));
        from.next[columns[symbol] & 0xff] = to;
        return to;
    }

    private State state(Key key) {
        if (states.size() >= MOST_STATES) {
            // Cutting the links lets the old states go even while other threads stand on some of them.
            states.values().forEach(state -> Arrays.fill(state.next, null));
            states.clear();
        }
        return states.computeIfAbsent(key, unknown -> new State(unknown, columnCount + 1));
    }
}
