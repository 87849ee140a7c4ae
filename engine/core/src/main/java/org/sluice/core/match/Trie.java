package org.sluice.core.match;

import java.util.Arrays;
import java.util.Collection;

/**
 * An Aho-Corasick automaton that its caller feeds one character at a time. It is kept in arrays, at about 20 bytes a
 * state, so that a list can be long; the shallow states, where text spends its time, also have a table. Thread-safe.
 */
public final class Trie {
    /** The state before any character, and the ending that stands for none. */
    public static final int ROOT = 0;

    private static final int ASCII = 128;
    private static final int MOST_TABLE_ENTRIES = 1 << 20;

    private final String[] terms;
    // States are numbered breadth first, so a state's children are consecutive and sorted by their characters.
    private final char[] character;
    private final int[] firstChild;
    private final int[] fallback;
    /** The deepest state on the chain of fallbacks from each, itself included, at which a term ends. */
    private final int[] ending;
    /** The first term that begins with each state's prefix. */
    private final int[] firstTerm;

    /** The ASCII characters that no term has share column 0. */
    private final int[] columns = new int[ASCII];

    private final int rowShift;
    private final int tabledStates;
    /** The next state plus one, or 0 until it is first needed. Threads that race write the same value. */
    private final int[] table;

    /** Empty terms and repeats are left out. */
    public Trie(Collection<String> given) {
        terms = given.stream()
                .filter(term -> !term.isEmpty())
                .sorted()
                .distinct()
                .toArray(String[]::new);
        int size = 1;
        int width = 1;
        for (int index = 0; index < terms.length; index++) {
            char[] term = terms[index].toCharArray();
            size += term.length - (index == 0 ? 0 : Arrays.mismatch(terms[index - 1].toCharArray(), term));
            for (char c : term) {
                if (c < ASCII && columns[c] == 0) {
                    columns[c] = width++;
                }
            }
        }
        character = new char[size];
        firstChild = new int[size + 1];
        fallback = new int[size];
        ending = new int[size];
        firstTerm = new int[size];
        rowShift = Integer.SIZE - Integer.numberOfLeadingZeros(width - 1);
        tabledStates = Math.min(size, MOST_TABLE_ENTRIES >> rowShift);
        table = new int[tabledStates << rowShift];
        build();
    }

    private void build() {
        int[] depth = new int[character.length];
        int[] endTerm = new int[character.length];
        endTerm[ROOT] = terms.length;
        int made = 1;
        for (int state = 0; state < character.length; state++) {
            firstChild[state] = made;
            int at = firstTerm[state];
            boolean ends = at < endTerm[state] && terms[at].length() == depth[state];
            ending[state] = ends ? state : ending[fallback[state]];
            for (at += ends ? 1 : 0; at < endTerm[state]; made++) {
                char next = terms[at].charAt(depth[state]);
                firstTerm[made] = at;
                while (at < endTerm[state] && terms[at].charAt(depth[state]) == next) {
                    at++;
                }
                endTerm[made] = at;
                character[made] = next;
                depth[made] = depth[state] + 1;
                fallback[made] = state == ROOT ? ROOT : search(fallback[state], next);
            }
            firstChild[state + 1] = made;
        }
    }

    public int step(int from, char next) {
        if (from >= tabledStates || next >= ASCII) {
            return search(from, next);
        }
        int entry = (from << rowShift) + columns[next];
        int known = table[entry];
        if (known == 0) {
            known = search(from, next) + 1;
            table[entry] = known;
        }
        return known - 1;
    }

    /** The ending of the longest term that ends in a state, or {@link #ROOT}. */
    public int ending(int state) {
        return ending[state];
    }

    /** The ending of the next shorter term that ends in the same place, or {@link #ROOT}. */
    public int nextEnding(int longer) {
        return ending[fallback[longer]];
    }

    public String term(int ending) {
        return terms[firstTerm[ending]];
    }

    private int search(int from, char next) {
        for (int state = from; ; state = fallback[state]) {
            int child = Arrays.binarySearch(character, firstChild[state], firstChild[state + 1], next);
            if (child >= 0 || state == ROOT) {
                return Math.max(ROOT, child);
            }
        }
    }
}
