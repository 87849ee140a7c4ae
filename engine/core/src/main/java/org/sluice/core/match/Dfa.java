package org.sluice.core.match;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@link Nfa} at one table look-up for each character, building the states that the text needs as it goes.
 * A match shows one character late, since a word boundary depends on the character after it.
 *
 * <p>Thread-safe: an entry of a table is written once, and a thread that does not yet see it asks under the lock. A
 * full table is replaced, never changed, so a walk that stands on the old one stays right.
 */
final class Dfa {
    private static final int FEWEST_STATES = 32;
    private static final int MOST_STATES = 32_768;
    // A step may add the state that it leaves and the one that it reaches.
    private static final int STATES_OF_A_STEP = 2;
    private static final int UNKNOWN = 0;
    // After the unused state 0, each table begins with the two in which no match is under way.
    private static final int IDLE_AFTER_GAP = 1;
    private static final int IDLE_AFTER_WORD = 2;

    final Nfa nfa;
    private final boolean startsAnywhere;
    private final int[] columns;
    /** A row has a column for each kind of symbol, and a last one for starting a match. */
    private final int width;

    private final @Nullable State[] openings;
    private final Map<State, Integer> rows = new HashMap<>();
    private volatile Table table;

    /** An entry is the offset of the next state's row, negated if a shape matched on the way there. */
    private static final class Table {
        final int[] entries;
        final @Nullable State[] states;

        Table(int[] entries, @Nullable State[] states) {
            this.entries = entries;
            this.states = states;
        }
    }

    Dfa(Nfa nfa, boolean startsAnywhere) {
        this.nfa = nfa;
        this.startsAnywhere = startsAnywhere;
        this.columns = columnsOf(nfa);
        this.width = Arrays.stream(columns).max().orElseThrow() + 2;
        this.openings = new @Nullable State[2 * width];
        this.table = emptyTable();
    }

    /** A walk in which no match is under way, having just read {@code symbol}. */
    Walk walkAfter(int symbol) {
        return new Walk(symbol);
    }

    /** One thread's place in the automaton. */
    final class Walk {
        private final int[] columnOf = columns;
        private Table known = table;
        private int[] entries = known.entries;
        private int row;

        private Walk(int symbolBefore) {
            rest(symbolBefore);
        }

        /** Drops the matches under way, as if nothing had been read before this symbol. */
        void rest(int symbol) {
            row = (Alphabet.isWord(symbol) ? IDLE_AFTER_WORD : IDLE_AFTER_GAP) * width;
        }

        /** Reads a symbol, and returns whether a shape matched just before it. */
        boolean step(int symbol) {
            int entry = entries[row + columnOf[symbol]];
            if (entry > 0) {
                row = entry;
                return false;
            }
            return follow(entry == UNKNOWN ? build(this, columnOf[symbol], symbol) : entry);
        }

        /** Lets a match start here too. */
        void start() {
            int entry = entries[row + width - 1];
            follow(entry == UNKNOWN ? build(this, width - 1, 0) : entry);
        }

        /** The shapes that matched at the last step. */
        int[] matched() {
            return state().matched;
        }

        /** Whether no match is under way, given the last step's answer. */
        boolean isDead(boolean matched) {
            return matched ? state().nodes.length == 0 : row <= IDLE_AFTER_WORD * width;
        }

        private boolean follow(int entry) {
            row = Math.abs(entry);
            return entry < 0;
        }

        private State state() {
            State state = known.states[row / width];
            return state != null ? state : published(known, row);
        }
    }

    private synchronized State published(Table holder, int row) {
        return requireNonNull(holder.states[row / width]);
    }

    /** Moves a walk to the newest table, and returns the entry that it lacked. */
    private synchronized int build(Walk walk, int column, int symbol) {
        State from = walk.state();
        makeRoom();
        int at = rowOf(from) + column;
        if (table.entries[at] == UNKNOWN) {
            State to = column == width - 1 ? from.with(nfa.start) : after(from, symbol);
            table.entries[at] = to.matched.length > 0 ? -rowOf(to) : rowOf(to);
        }
        walk.known = table;
        walk.entries = table.entries;
        return table.entries[at];
    }

    private State after(State from, int symbol) {
        State reached = nfa.move(from, symbol);
        if (!startsAnywhere) {
            return reached;
        }
        // The matches that start here are the same from every state, and most of the work.
        int index = (from.afterWord ? width : 0) + columns[symbol];
        State opening = openings[index];
        if (opening == null) {
            opening = nfa.move(State.idle(from.afterWord).with(nfa.start), symbol);
            openings[index] = opening;
        }
        return reached.and(opening);
    }

    private int rowOf(State state) {
        Integer row = rows.get(state);
        if (row == null) {
            table.states[rows.size() + 1] = state;
            row = (rows.size() + 1) * width;
            rows.put(state, row);
        }
        return row;
    }

    private void makeRoom() {
        int room = table.states.length;
        if (rows.size() + STATES_OF_A_STEP >= room) {
            table = room >= MOST_STATES
                    ? emptyTable()
                    : new Table(Arrays.copyOf(table.entries, 2 * room * width), Arrays.copyOf(table.states, 2 * room));
        }
    }

    private Table emptyTable() {
        Table empty = new Table(new int[FEWEST_STATES * width], new @Nullable State[FEWEST_STATES]);
        rows.clear();
        for (int idle = IDLE_AFTER_GAP; idle <= IDLE_AFTER_WORD; idle++) {
            State state = State.idle(idle == IDLE_AFTER_WORD);
            empty.states[idle] = state;
            rows.put(state, idle * width);
        }
        return empty;
    }

    /** Symbols that no node tells apart share a column. */
    private static int[] columnsOf(Nfa nfa) {
        int[] columns = new int[Alphabet.SIZE];
        Arrays.setAll(columns, symbol -> Alphabet.isWord(symbol) ? 1 : 0);
        for (BitSet set : nfa.symbolSets()) {
            int[] renamed = new int[2 * Alphabet.SIZE];
            int count = 0;
            for (int symbol = 0; symbol < Alphabet.SIZE; symbol++) {
                int half = 2 * columns[symbol] + (set.get(symbol) ? 1 : 0);
                renamed[half] = renamed[half] == 0 ? ++count : renamed[half];
                columns[symbol] = renamed[half] - 1;
            }
        }
        return columns;
    }
}
