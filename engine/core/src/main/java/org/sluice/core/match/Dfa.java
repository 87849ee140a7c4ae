package org.sluice.core.match;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@link Nfa} at one table look-up for each character, building the states that the text needs as it goes.
 * A match shows one character late, since a word boundary depends on the character after it.
 *
 * <p>Thread-safe: a state's fields are final, and a thread that does not yet see a transition builds it under the lock.
 */
final class Dfa {
    private static final int MOST_STATES = 40_000;
    private static final int[] NONE = {};

    private final Nfa nfa;
    private final boolean startsAnywhere;
    private final byte[] columns = new byte[Alphabet.SIZE];
    private final int columnCount;
    private final Map<Key, State> states = new HashMap<>();

    // Two states are always needed and never dropped: no match under way, after a word character or not.
    private final State idleAfterWord;
    private final State idleAfterGap;

    /** What makes a state. The arrays ascend. */
    private static final class Key {
        final int[] nodes;
        final boolean afterWord;
        final int[] matched;

        Key(int[] nodes, boolean afterWord, int[] matched) {
            this.nodes = nodes;
            this.afterWord = afterWord;
            this.matched = matched;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && afterWord == key.afterWord
                    && Arrays.equals(nodes, key.nodes)
                    && Arrays.equals(matched, key.matched);
        }

        @Override
        public int hashCode() {
            return (Arrays.hashCode(nodes) * 31 + Arrays.hashCode(matched)) * 2 + (afterWord ? 1 : 0);
        }
    }

    static final class State {
        /** The shapes that matched just before the character that led here. */
        final int[] matched;

        private final Key key;
        private final @Nullable State[] next;

        private State(Key key, int transitions) {
            this.key = key;
            this.matched = key.matched;
            this.next = new @Nullable State[transitions];
        }

        boolean isDead() {
            return key.nodes.length == 0;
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
        this.idleAfterWord = new State(new Key(NONE, true, NONE), columnCount + 1);
        this.idleAfterGap = new State(new Key(NONE, false, NONE), columnCount + 1);
        forgetStates();
    }

    /** The state in which no match is under way, having just read {@code symbol}. */
    State idleAfter(int symbol) {
        return Alphabet.isWord(symbol) ? idleAfterWord : idleAfterGap;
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
        BitSet nodes = new BitSet();
        nodes.set(nfa.start);
        State started = state(new Key(union(nodes, from.key.nodes), from.key.afterWord, NONE));
        from.next[columnCount] = started;
        return started;
    }

    private synchronized State buildStep(State from, int symbol) {
        BitSet reached = new BitSet(nfa.nodes.size());
        BitSet matched = new BitSet();
        int[] sources = startsAnywhere && from.isDead() ? new int[] {nfa.start} : from.key.nodes;
        nfa.move(sources, symbol, from.key.afterWord != Alphabet.isWord(symbol), reached, matched);
        // The matches that start here are the same from every state, and most of the work: take them from the idle one.
        Key fresh = startsAnywhere && !from.isDead()
                ? step(from.key.afterWord ? idleAfterWord : idleAfterGap, symbol).key
                : idleAfterGap.key;
        State to = state(new Key(union(reached, fresh.nodes), Alphabet.isWord(symbol), union(matched, fresh.matched)));
        from.next[columns[symbol] & 0xff] = to;
        return to;
    }

    private static int[] union(BitSet set, int[] more) {
        for (int member : more) {
            set.set(member);
        }
        int[] members = set.isEmpty() ? NONE : new int[set.cardinality()];
        for (int index = 0, member = -1; index < members.length; index++) {
            member = set.nextSetBit(member + 1);
            members[index] = member;
        }
        return members;
    }

    private State state(Key key) {
        if (states.size() >= MOST_STATES) {
            forgetStates();
        }
        return states.computeIfAbsent(key, unknown -> new State(unknown, columnCount + 1));
    }

    private void forgetStates() {
        // Cutting the links lets the old states go even while other threads stand on some of them.
        states.values().forEach(state -> Arrays.fill(state.next, null));
        states.clear();
        states.put(idleAfterWord.key, idleAfterWord);
        states.put(idleAfterGap.key, idleAfterGap);
    }
}
