package org.sluice.core.match;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sluice.core.text.IntList;
import org.sluice.core.text.NormalText;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/**
 * Finds the words of many lists in one Aho-Corasick pass. Matches are whole {@link Tokens}: "date of birth" is also
 * found as {@code DATE_OF_BIRTH}, {@code dateOfBirth} and {@code dateofbirth}. A star at either end of a word
 * stands for any letters, for compounds and inflections. Thread-safe.
 */
public final class WordSet {
    private static final int LONGEST_IDENTIFIER = 48;
    private static final Comparator<Hit> ORDER =
            Comparator.<Hit>comparingInt(hit -> hit.span.end()).thenComparingInt(hit -> hit.span.start());

    private final Map<String, Entry> entries = new HashMap<>();
    private final Trie trie;
    private final int longestPhrase;

    /** One spelling, its length in tokens, and each list that has it with the word as that list gives it. */
    private record Entry(int tokens, Map<WordList, String> words) {}

    /** A listed word, and where the text has it. */
    public record Hit(Span span, String word) {}

    public WordSet(Collection<WordList> lists) {
        for (WordList list : lists) {
            for (String word : list.words()) {
                List<String> tokens = foldedTokens(word);
                add(tokens, list, word);
                if (tokens.size() > 1 && word.chars().allMatch(c -> " '*".indexOf(c) >= 0 || Character.isLetter(c))) {
                    add(List.of(String.join("", tokens)), list, word);
                }
            }
        }
        this.trie = new Trie(entries.keySet());
        this.longestPhrase =
                entries.values().stream().mapToInt(Entry::tokens).max().orElse(1);
    }

    private void add(List<String> tokens, WordList list, String word) {
        if (!tokens.isEmpty()) {
            String spelling =
                    (word.startsWith("*") ? "" : " ") + String.join(" ", tokens) + (word.endsWith("*") ? "" : " ");
            entries.computeIfAbsent(spelling, key -> new Entry(tokens.size(), new HashMap<>(2)))
                    .words
                    .putIfAbsent(list, word);
        }
    }

    private static List<String> foldedTokens(String word) {
        String normal = new NormalText(new Part("", word)).text();
        List<String> tokens = new ArrayList<>();
        Tokens.split(normal, (start, end) -> tokens.add(Tokens.fold(normal, start, end)));
        return tokens;
    }

    /** The hits of each list that has any, ordered by their ends, and the longer first where those are equal. */
    public Map<WordList, List<Hit>> find(String text) {
        Map<WordList, List<Hit>> hits = new HashMap<>();
        Reader words = new Reader(text, hits);
        IntList mixedCase = new IntList();
        Tokens.split(text, (start, end) -> {
            if (words.read(start, end) && end - start <= LONGEST_IDENTIFIER) {
                mixedCase.add(start);
                mixedCase.add(end);
            }
        });
        Reader pieces = new Reader(text, hits);
        for (int index = 0; index < mixedCase.size(); index += 2) {
            splitCamelCase(text, mixedCase.get(index), mixedCase.get(index + 1), pieces);
        }
        hits.values().forEach(found -> found.sort(ORDER));
        return hits;
    }

    /** Adds the pieces of {@code patientSSNValue}. Random letters, as in base64, split into scraps and are left out. */
    private static void splitCamelCase(String text, int start, int end, Reader pieces) {
        IntList cuts = null;
        int pieceStart = start;
        for (int at = start + 1; at < end; at++) {
            if (Character.isUpperCase(text.charAt(at))
                    && (Character.isLowerCase(text.charAt(at - 1))
                            || (at + 1 < end && Character.isLowerCase(text.charAt(at + 1))))) {
                if (at - pieceStart < 2 || end - at < 2) {
                    return;
                }
                cuts = cuts == null ? new IntList() : cuts;
                cuts.add(at);
                pieceStart = at;
            }
        }
        if (cuts != null) {
            for (int piece = 0; piece <= cuts.size(); piece++) {
                pieces.read(piece == 0 ? start : cuts.get(piece - 1), piece == cuts.size() ? end : cuts.get(piece));
            }
            // An empty token, so that no phrase runs on into the next identifier.
            pieces.read(end, end);
        }
    }

    /** Feeds the automaton folded tokens, with a space before and after each. */
    private final class Reader {
        private final String text;
        private final Map<WordList, List<Hit>> hits;
        /** A ring of the latest tokens' starts, whose size is a power of two. */
        private final int[] starts = new int[Integer.highestOneBit(longestPhrase) * 2];

        private int tokens;
        private int state = trie.step(Trie.ROOT, ' ');

        Reader(String text, Map<WordList, List<Hit>> hits) {
            this.text = text;
            this.hits = hits;
        }

        /** Returns whether the token may have a capital after its first letter. */
        boolean read(int start, int end) {
            starts[tokens++ & (starts.length - 1)] = start;
            int reached = state;
            boolean innerCapital = false;
            for (int at = start; at < end; at++) {
                char c = text.charAt(at);
                char folded = Tokens.fold(c);
                if (c < 0x80) {
                    innerCapital |= folded != c && at > start;
                    reached = feed(reached, folded, end);
                } else {
                    innerCapital = true;
                    for (int copies = Tokens.copies(c); copies > 0; copies--) {
                        reached = feed(reached, folded, end);
                    }
                }
            }
            state = feed(reached, ' ', end);
            return innerCapital;
        }

        private int feed(int from, char next, int tokenEnd) {
            int reached = trie.step(from, next);
            if (trie.ending(reached) != Trie.ROOT) {
                note(reached, tokenEnd);
            }
            return reached;
        }

        private void note(int reached, int tokenEnd) {
            for (int ending = trie.ending(reached); ending != Trie.ROOT; ending = trie.nextEnding(ending)) {
                Entry entry = requireNonNull(entries.get(trie.term(ending)));
                Span span = new Span(starts[(tokens - entry.tokens) & (starts.length - 1)], tokenEnd);
                entry.words.forEach((list, word) ->
                        hits.computeIfAbsent(list, key -> new ArrayList<>()).add(new Hit(span, word)));
            }
        }
    }
}
