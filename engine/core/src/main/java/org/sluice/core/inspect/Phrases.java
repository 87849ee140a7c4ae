package org.sluice.core.inspect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.sluice.core.text.Span;

/**
 * A dictionary as Google defines it. Case does not matter, anything but letters and digits is a space, and a match ends
 * only where the class of character changes: "jen" is in "jen123" but not in "jennifer". Thread-safe.
 */
final class Phrases {
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\p{M}]++|\\p{Nd}++");

    private final List<String> words;
    /** Each beginning of a phrase, and whether it is a whole one. */
    private final Map<String, Boolean> beginnings = new HashMap<>();

    Phrases(List<String> words) {
        this.words = words.stream()
                .map(word -> word.replaceAll("[^\\p{L}\\p{M}\\p{Nd}]+", " ").strip())
                .toList();
        for (String word : this.words) {
            List<Span> tokens = tokens(word);
            String key = "";
            for (int index = 0; index < tokens.size(); index++) {
                key = extended(key, word, tokens, index);
                beginnings.merge(key, index == tokens.size() - 1, Boolean::logicalOr);
            }
        }
    }

    static Phrases read(Fields dictionary) throws InvalidRequestException {
        Fields list = dictionary.only("wordList").get("wordList").only("words").get("words");
        List<String> words = new ArrayList<>();
        for (Fields word : list.list()) {
            if (tokens(word.text()).isEmpty()) {
                throw word.wrong("has no letter or digit");
            }
            words.add(word.text());
        }
        if (words.isEmpty()) {
            throw list.wrong("is empty");
        }
        return new Phrases(words);
    }

    /** The phrases, with spaces for their punctuation. */
    List<String> words() {
        return words;
    }

    List<Span> findIn(String text) {
        List<Span> tokens = tokens(text);
        List<Span> found = new ArrayList<>();
        for (int first = 0; first < tokens.size(); first++) {
            String key = "";
            for (int last = first; last < tokens.size(); last++) {
                key = extended(key, text, tokens, last);
                Boolean whole = beginnings.get(key);
                if (whole == null) {
                    break;
                }
                if (whole) {
                    found.add(
                            new Span(tokens.get(first).start(), tokens.get(last).end()));
                }
            }
        }
        return found;
    }

    /** Whether phrases account for every letter and digit of the text. */
    boolean cover(String text) {
        Spans found = new Spans(findIn(text));
        List<Span> tokens = tokens(text);
        return !tokens.isEmpty() && tokens.stream().allMatch(found::cover);
    }

    private static String extended(String key, String text, List<Span> tokens, int index) {
        Span token = tokens.get(index);
        String gap = key.isEmpty() || tokens.get(index - 1).end() == token.start() ? "" : " ";
        return key + gap + text.substring(token.start(), token.end()).toLowerCase(Locale.ROOT);
    }

    private static List<Span> tokens(String text) {
        return TOKEN.matcher(text)
                .results()
                .map(token -> new Span(token.start(), token.end()))
                .toList();
    }
}
