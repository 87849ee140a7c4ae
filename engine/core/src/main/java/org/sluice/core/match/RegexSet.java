package org.sluice.core.match;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.IntList;
import org.sluice.core.text.Span;

/** Finds, in one pass, where any of many expressions may match. It never misses a match. Thread-safe. */
public final class RegexSet {
    // An automaton's states multiply with its expressions, so a few small ones read each character side by side.
    private static final int LANE_WIDTH = 14;

    private final List<Regex> regexes;
    private final Dfa[] lanes;

    public RegexSet(List<Regex> regexes) {
        this.regexes = List.copyOf(regexes);
        List<Shape> shapes = regexes.stream().map(Regex::shape).toList();
        this.lanes = new Dfa[Math.ceilDiv(shapes.size(), LANE_WIDTH)];
        Arrays.setAll(lanes, lane -> {
            List<Shape> share = shapes.subList(lane * LANE_WIDTH, Math.min(shapes.size(), (lane + 1) * LANE_WIDTH));
            return new Dfa(new Nfa(share, false), true);
        });
    }

    public Candidates candidates(String text) {
        @Nullable IntList[] ends = new @Nullable IntList[regexes.size()];
        Dfa.State[] states = new Dfa.State[lanes.length];
        Arrays.setAll(states, lane -> lanes[lane].idleAfter(Alphabet.END_OF_TEXT));
        for (int at = 0; at <= text.length(); at += Alphabet.widthAt(text, at)) {
            int symbol = Alphabet.symbolAt(text, at);
            for (int lane = 0; lane < lanes.length; lane++) {
                Dfa.State state = lanes[lane].step(states[lane], symbol);
                states[lane] = state;
                for (int shape : state.matched) {
                    note(ends, lane * LANE_WIDTH + shape, at);
                }
            }
        }
        Map<Regex, IntList> endsByRegex = new HashMap<>();
        for (int index = 0; index < ends.length; index++) {
            IntList found = ends[index];
            if (found != null) {
                endsByRegex.put(regexes.get(index), found);
            }
        }
        return new Candidates(text, endsByRegex);
    }

    private static void note(@Nullable IntList[] ends, int index, int end) {
        IntList known = ends[index];
        if (known == null) {
            known = new IntList();
            ends[index] = known;
        }
        known.add(end);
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
            return found == null ? List.of() : regex.windows(text, found, 0);
        }
    }
}
