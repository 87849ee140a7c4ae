package org.sluice.core.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.sluice.core.text.NormalText;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/**
 * Finds literal terms with an Aho-Corasick automaton that is kept in arrays, at about 20 bytes a state, so that an
 * admin's list can be long. Any run of white space in the text stands for a space in a term. Thread-safe.
 */
public final class TermSet {
    private final boolean caseSensitive;
    private final boolean wholeWords;
    // States are numbered breadth first, so a state's children are consecutive and sorted by their characters.
    private final char[] character;
    private final int[] firstChild;
    private final int[] depth;
    private final int[] fallback;
    /** The deepest state on the chain of fallbacks from each, itself included, at which a term ends; else 0. */
    private final int[] ending;

    public TermSet(Collection<String> terms, boolean caseSensitive, boolean wholeWords) {
        this.caseSensitive = caseSensitive;
        this.wholeWords = wholeWords;
        String[] sorted = terms.stream()
                .map(this::spelling)
                .filter(term -> !term.isEmpty())
                .sorted()
                .distinct()
                .toArray(String[]::new);
        int size = 1;
        for (int index = 0; index < sorted.length; index++) {
            int shared = index == 0 ? 0 : Arrays.mismatch(sorted[index - 1].toCharArray(), sorted[index].toCharArray());
            size += sorted[index].length() - shared;
        }
        character = new char[size];
        firstChild = new int[size + 1];
        depth = new int[size];
        fallback = new int[size];
        ending = new int[size];
        build(sorted);
    }

    private void build(String[] sorted) {
        // The range of the sorted terms that begin with each state's prefix.
        int[] from = new int[depth.length];
        int[] to = new int[depth.length];
        to[0] = sorted.length;
        int made = 1;
        for (int state = 0; state < depth.length; state++) {
            firstChild[state] = made;
            int at = from[state];
            boolean ends = at < to[state] && sorted[at].length() == depth[state];
            ending[state] = ends ? state : ending[fallback[state]];
            for (at += ends ? 1 : 0; at < to[state]; made++) {
                char next = sorted[at].charAt(depth[state]);
                from[made] = at;
                while (at < to[state] && sorted[at].charAt(depth[state]) == next) {
                    at++;
                }
                to[made] = at;
                character[made] = next;
                depth[made] = depth[state] + 1;
                fallback[made] = state == 0 ? 0 : step(fallback[state], next);
            }
            firstChild[state + 1] = made;
        }
    }

    /** The matches in a normal text that do not overlap: the leftmost first, and the longest of those. */
    public List<Span> find(String text) {
        List<Span> all = new ArrayList<>();
        int state = 0;
        for (int at = 0; at < text.length(); at++) {
            if (!continuesSpace(text, at)) {
                state = step(state, fold(text.charAt(at)));
                for (int end = isEdge(text, at + 1) ? ending[state] : 0; end != 0; end = ending[fallback[end]]) {
                    int start = startOf(text, at, depth[end]);
                    if (isEdge(text, start)) {
                        all.add(new Span(start, at + 1));
                    }
                }
            }
        }
        all.sort(Comparator.comparingInt(Span::start).thenComparingInt(span -> -span.end()));
        List<Span> apart = new ArrayList<>();
        for (Span span : all) {
            if (apart.isEmpty() || apart.getLast().end() <= span.start()) {
                apart.add(span);
            }
        }
        return apart;
    }

    private int step(int from, char next) {
        for (int state = from; ; state = fallback[state]) {
            int child = Arrays.binarySearch(character, firstChild[state], firstChild[state + 1], next);
            if (child >= 0 || state == 0) {
                return Math.max(0, child);
            }
        }
    }

    private static int startOf(String text, int last, int length) {
        int start = last + 1;
        for (int left = length; left > 0; ) {
            left -= continuesSpace(text, --start) ? 0 : 1;
        }
        return start;
    }

    private boolean isEdge(String text, int at) {
        return !wholeWords
                || at == 0
                || at == text.length()
                || !Tokens.joins(text.charAt(at - 1))
                || !Tokens.joins(text.charAt(at));
    }

    private String spelling(String term) {
        String normal = new NormalText(new Part("", term)).text().strip();
        StringBuilder spelling = new StringBuilder();
        for (int at = 0; at < normal.length(); at++) {
            if (!continuesSpace(normal, at)) {
                spelling.append(fold(normal.charAt(at)));
            }
        }
        return spelling.toString();
    }

    private char fold(char c) {
        return isSpace(c) ? ' ' : caseSensitive ? c : Character.toLowerCase(Character.toUpperCase(c));
    }

    private static boolean continuesSpace(String text, int at) {
        return at > 0 && isSpace(text.charAt(at)) && isSpace(text.charAt(at - 1));
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\n' || c == '\t';
    }
}
