package org.sluice.core.match;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ahocorasick.trie.PayloadTrie;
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
    private static final int BATCH_TOKENS = 4096;
    private static final int LONGEST_IDENTIFIER = 48;

    private final PayloadTrie<Entry> trie;
    private final int longestPhrase;

    /** One spelling, its length in tokens, and each list that has it with the word as that list gives it. */
    private record Entry(int tokens, Map<WordList, String> words) {}

    /** A listed word, and where the text has it. */
    public record Hit(Span span, String word) {}

    public WordSet(Collection<WordList> lists) {
        Map<String, Entry> entries = new HashMap<>();
        for (WordList list : lists) {
            for (String word : list.words()) {
                List<String> tokens = foldedTokens(word);
                add(entries, tokens, list, word);
                if (tokens.size() > 1 && word.chars().allMatch(c -> " '*".indexOf(c) >= 0 || Character.isLetter(c))) {
                    add(entries, List.of(String.join("", tokens)), list, word);
                }
            }
        }
        PayloadTrie.PayloadTrieBuilder<Entry> builder = PayloadTrie.builder();
        entries.forEach(builder::addKeyword);
        this.trie = builder.build();
        this.longestPhrase =
                entries.values().stream().mapToInt(Entry::tokens).max().orElse(1);
    }

    private static void add(Map<String, Entry> entries, List<String> tokens, WordList list, String word) {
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
        Batch words = new Batch(text, hits);
        Batch identifierPieces = new Batch(text, hits);
        Tokens.split(text, (start, end) -> {
            words.add(start, end);
            if (end - start <= LONGEST_IDENTIFIER) {
                splitCamelCase(text, start, end, identifierPieces);
            }
        });
        words.search();
        identifierPieces.search();
        Comparator<Hit> order =
                Comparator.<Hit>comparingInt(hit -> hit.span.end()).thenComparingInt(hit -> hit.span.start());
        hits.values().forEach(found -> found.sort(order));
        return hits;
    }

    /** Adds the pieces of {@code patientSSNValue}. Random letters, as in base64, split into scraps and are left out. */
    private static void splitCamelCase(String text, int start, int end, Batch pieces) {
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
                pieces.add(piece == 0 ? start : cuts.get(piece - 1), piece == cuts.size() ? end : cuts.get(piece));
            }
            // An empty token, so that no phrase runs on into the next identifier.
            pieces.add(end, end);
        }
    }

    /** Folded tokens with a space between them, searched a few thousand at a time so that memory stays flat. */
    private final class Batch {
        private final String text;
        private final Map<WordList, List<Hit>> hits;
        private final StringBuilder folded = new StringBuilder(" ");
        private final IntList starts = new IntList();
        private final IntList ends = new IntList();
        private final IntList spacesAfter = new IntList();
        private int searchedTokens;
        private int droppedLength;

        Batch(String text, Map<WordList, List<Hit>> hits) {
            this.text = text;
            this.hits = hits;
        }

        void add(int start, int end) {
            Tokens.appendFolded(text, start, end, folded);
            starts.add(start);
            ends.add(end);
            spacesAfter.add(droppedLength + folded.length());
            folded.append(' ');
            if (starts.size() >= BATCH_TOKENS + longestPhrase) {
                search();
                keepTail();
            }
        }

        void search() {
            trie.parseText(folded, emit -> {
                int last = spacesAfter.floorIndex(droppedLength + emit.getEnd() - 1) + 1;
                if (last >= searchedTokens) {
                    Span span = new Span(starts.get(last - emit.getPayload().tokens + 1), ends.get(last));
                    emit.getPayload()
                            .words
                            .forEach((list, word) -> hits.computeIfAbsent(list, key -> new ArrayList<>())
                                    .add(new Hit(span, word)));
                }
                return true;
            });
        }

        private void keepTail() {
            int dropped = starts.size() - longestPhrase;
            int cut = spacesAfter.get(dropped - 1);
            folded.delete(0, cut - droppedLength);
            droppedLength = cut;
            starts.dropFirst(dropped);
            ends.dropFirst(dropped);
            spacesAfter.dropFirst(dropped);
            searchedTokens = longestPhrase;
        }
    }
}
