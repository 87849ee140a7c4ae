package org.sluice.core.match;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.IntList;
import org.sluice.core.text.Span;

/** Finds, in one pass, where any of many expressions may match. It never misses a match. Thread-safe. */
public final class RegexSet {
    private final List<Regex> regexes;
    private final Dfa forwards;

    public RegexSet(List<Regex> regexes) {
        this.regexes = List.copyOf(regexes);
        this.forwards = new Dfa(new Nfa(regexes.stream().map(Regex::shape).toList(), false), true);
    }

    public Candidates candidates(String text) {
        @Nullable IntList[] ends = new @Nullable IntList[regexes.size()];
        Dfa.State state = forwards.idleAfter(Alphabet.END_OF_TEXT);
        for (int at = 0; at < text.length(); at++) {
            int from = at;
            int symbol = text.charAt(at);
            if (symbol >= 128) {
                int codePoint = text.codePointAt(at);
                at += Character.charCount(codePoint) - 1;
                symbol = Alphabet.symbolOf(codePoint);
            }
            state = forwards.step(state, symbol);
            if (state.matched.length > 0) {
                note(ends, state, from);
            }
        }
        note(ends, forwards.step(state, Alphabet.END_OF_TEXT), text.length());
        Map<Regex, IntList> endsByRegex = new HashMap<>();
        for (int index = 0; index < ends.length; index++) {
            IntList found = ends[index];
            if (found != null) {
                endsByRegex.put(regexes.get(index), found);
            }
        }
        return new Candidates(text, endsByRegex);
    }

    private static void note(@Nullable IntList[] ends, Dfa.State state, int end) {
        for (int index : state.matched) {
            IntList known = ends[index];
            if (known == null) {
                known = new IntList();
                ends[index] = known;
            }
            known.add(end);
        }
    }

    /** What the pass saw in one text. */
    public static final class Candidates {
        private final String text;
        private final Map<Regex, IntList> ends;

        private Candidates(String text, Map<Regex, IntList> ends) {
            this.text = text;
            this.ends = ends;
        }

        /** The windows to give to {@link Regex#find}, in text order. */
        public List<Span> windows(Regex regex) {
            IntList found = ends.get(regex);
            return found == null ? List.of() : regex.windows(text, found);
        }
    }
}
