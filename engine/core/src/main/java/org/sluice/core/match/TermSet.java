package org.sluice.core.match;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.sluice.core.text.NormalText;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/** Finds the literal terms of an admin's list. Any run of white space in the text stands for a space in a term. Thread-safe. */
public final class TermSet {
    // Read before each word where terms are whole words, so that the middle of a word starts no search. A line break
    // is otherwise read as a space.
    private static final char WORD_START = '\n';
    private static final int ASCII = 128;

    private final boolean caseSensitive;
    private final boolean wholeWords;
    private final char[] foldedAscii = new char[ASCII];
    private final Trie trie;

    public TermSet(Collection<String> terms, boolean caseSensitive, boolean wholeWords) {
        this.caseSensitive = caseSensitive;
        this.wholeWords = wholeWords;
        for (char c = 0; c < ASCII; c++) {
            foldedAscii[c] = fold(c);
        }
        this.trie = new Trie(terms.stream().map(this::spelling).toList());
    }

    /** The matches in a normal text that do not overlap: the leftmost first, and the longest of those. */
    public List<Span> find(String text) {
        List<Span> all = new ArrayList<>();
        int state = Trie.ROOT;
        char last = 0;
        boolean inWord = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            char folded = c < ASCII ? foldedAscii[c] : fold(c);
            if (folded == ' ' && last == ' ') {
                continue;
            }
            last = folded;
            boolean joins = wholeWords && Tokens.joins(c);
            state = trie.step(joins && !inWord ? trie.step(state, WORD_START) : state, folded);
            inWord = joins;
            int end = trie.ending(state);
            if (end != Trie.ROOT && !(inWord && at + 1 < text.length() && Tokens.joins(text.charAt(at + 1)))) {
                for (; end != Trie.ROOT; end = trie.nextEnding(end)) {
                    all.add(new Span(startOf(text, at, trie.term(end)), at + 1));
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

    private static int startOf(String text, int last, String term) {
        int start = last + 1;
        for (int index = term.length() - 1; index >= 0; index--) {
            if (term.charAt(index) != WORD_START) {
                do {
                    start--;
                } while (continuesSpace(text, start));
            }
        }
        return start;
    }

    private String spelling(String term) {
        String normal = new NormalText(new Part("", term)).text().strip();
        StringBuilder spelling = new StringBuilder();
        for (int at = 0; at < normal.length(); at++) {
            if (wholeWords && Tokens.joins(normal.charAt(at)) && (at == 0 || !Tokens.joins(normal.charAt(at - 1)))) {
                spelling.append(WORD_START);
            }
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
