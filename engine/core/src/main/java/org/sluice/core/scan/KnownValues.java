package org.sluice.core.scan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sluice.core.match.Trie;
import org.sluice.core.text.NormalText;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/**
 * Values that were found once, looked for again without any context. A number that was labelled in the body is the same
 * number bare in the subject, and has to go from there too. Thread-safe.
 */
public final class KnownValues {
    // Shorter values recur by chance.
    private static final int SHORTEST = 6;
    private static final int WIDEST_GAP = 3;

    private final Map<String, Finding> distinct = new HashMap<>();
    private final Trie trie;

    public KnownValues(Collection<Finding> findings) {
        findings.forEach(finding -> distinct.putIfAbsent(finding.value().compact(), finding));
        distinct.keySet().removeIf(compact -> compact.length() < SHORTEST);
        this.trie = new Trie(distinct.keySet());
    }

    /** Each place where the part has one of the values, whatever separates its characters. */
    public List<Finding> findIn(Part part) {
        NormalText normal = new NormalText(part);
        String text = normal.text();
        BitSet kept = new BitSet(text.length());
        List<Finding> found = new ArrayList<>();
        int state = Trie.ROOT;
        for (int at = 0; at < text.length(); at++) {
            if (Character.isLetterOrDigit(text.charAt(at))) {
                kept.set(at);
                state = trie.step(state, Character.toUpperCase(text.charAt(at)));
                for (int ending = trie.ending(state); ending != Trie.ROOT; ending = trie.nextEnding(ending)) {
                    Span span = spanEndingAt(at, trie.term(ending).length(), kept, text);
                    if (span != null) {
                        Finding first = requireNonNull(distinct.get(trie.term(ending)));
                        found.add(new Finding(
                                first.scanner(),
                                part,
                                normal.toSource(span, part),
                                first.confidence(),
                                List.of("repeats a value found elsewhere")));
                    }
                }
            }
        }
        return found;
    }

    /** The range of a value's characters, unless they are scattered or part of a longer word or number. */
    private static @Nullable Span spanEndingAt(int last, int length, BitSet kept, String text) {
        int first = last;
        for (int left = length - 1; left > 0; left--) {
            int previous = kept.previousSetBit(first - 1);
            if (first - previous > WIDEST_GAP + 1
                    || text.substring(previous, first).indexOf(NormalText.CELL_END) >= 0) {
                return null;
            }
            first = previous;
        }
        return runsOn(text, first, first - 1) || runsOn(text, last, last + 1) ? null : new Span(first, last + 1);
    }

    private static boolean runsOn(String text, int edge, int beyond) {
        return beyond >= 0
                && beyond < text.length()
                && Character.isLetterOrDigit(text.charAt(beyond))
                && Character.isDigit(text.charAt(beyond)) == Character.isDigit(text.charAt(edge));
    }
}
