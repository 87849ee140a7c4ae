package org.sluice.core.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.IntList;
import org.sluice.core.text.Span;

/** Finds, in one pass, where any of many expressions may match. It never misses a match. Thread-safe. */
public final class RegexSet {
    // An automaton's states multiply with its expressions, so a few small ones read each character side by side.
    private static final int LANE_WIDTH = 14;

    // Those that begin with given letters are seldom under way together, and hardly multiply.
    private static final int LITERAL_LANE_WIDTH = 64;
    private static final int SHORTEST_LITERAL = 2;

    /** In the order of the lanes. */
    private final List<Regex> regexes = new ArrayList<>();

    private final List<Dfa> lanes = new ArrayList<>();
    private final IntList laneStarts = new IntList();

    public RegexSet(List<Regex> regexes) {
        Map<Boolean, List<Regex>> byLiteral = regexes.stream()
                .collect(Collectors.partitioningBy(regex -> regex.shape().literalPrefix() >= SHORTEST_LITERAL));
        byLiteral.forEach((literal, alike) -> addLanes(alike, literal ? LITERAL_LANE_WIDTH : LANE_WIDTH));
    }

    private void addLanes(List<Regex> alike, int width) {
        for (int first = 0; first < alike.size(); first += width) {
            List<Regex> share = alike.subList(first, Math.min(alike.size(), first + width));
            laneStarts.add(regexes.size());
            regexes.addAll(share);
            lanes.add(new Dfa(new Nfa(share.stream().map(Regex::shape).toList(), Nfa.Mode.FORWARDS), true));
        }
    }

    public Candidates candidates(String text) {
        @Nullable IntList[] ends = new @Nullable IntList[regexes.size()];
        Dfa.Walk[] walks = new Dfa.Walk[lanes.size()];
        Arrays.setAll(walks, lane -> lanes.get(lane).walkAfter(Alphabet.END_OF_TEXT));
        for (int at = 0; at <= text.length(); at += Alphabet.widthAt(text, at)) {
            int symbol = Alphabet.symbolAt(text, at);
            for (int lane = 0; lane < walks.length; lane++) {
                if (walks[lane].step(symbol)) {
                    for (int shape : walks[lane].matched()) {
                        note(ends, laneStarts.get(lane) + shape, at);
                    }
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

        /** The expressions that have any. */
        public Set<Regex> regexes() {
            return ends.keySet();
        }

        /** The windows to give to {@link Regex#find}, in text order. */
        public List<Span> windows(Regex regex) {
            IntList found = ends.get(regex);
            return found == null ? List.of() : regex.windows(text, found, 0);
        }
    }
}
