package org.sluice.core.match;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where an {@link Nfa} stands between two characters. Immutable, and safe to share through a data race. */
final class State {
    private static final int[] NONE = {};

    /** Ascending, or in the order of preference if the automaton is exact. */
    final int[] nodes;

    final boolean afterWord;
    /** The shapes that matched just before the character that led here, ascending. */
    final int[] matched;

    State(int[] nodes, boolean afterWord, int[] matched) {
        this.nodes = nodes;
        this.afterWord = afterWord;
        this.matched = matched.length == 0 ? NONE : matched;
    }

    static State idle(boolean afterWord) {
        return new State(NONE, afterWord, NONE);
    }

    State with(int node) {
        return new State(union(nodes, new int[] {node}), afterWord, NONE);
    }

    State and(State other) {
        return new State(union(nodes, other.nodes), afterWord, union(matched, other.matched));
    }

    private static int[] union(int[] left, int[] right) {
        int[] both = new int[left.length + right.length];
        int size = 0;
        for (int l = 0, r = 0; l < left.length || r < right.length; size++) {
            both[size] = r == right.length || (l < left.length && left[l] <= right[r]) ? left[l++] : right[r];
            r += r < right.length && right[r] == both[size] ? 1 : 0;
        }
        return Arrays.copyOf(both, size);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof State state
                && afterWord == state.afterWord
                && Arrays.equals(nodes, state.nodes)
                && Arrays.equals(matched, state.matched);
    }

    @Override
    public int hashCode() {
        return (Arrays.hashCode(nodes) * 31 + Arrays.hashCode(matched)) * 2 + (afterWord ? 1 : 0);
    }
}
