package org.sluice.core.match;

import java.util.List;

/** Words and phrases that are looked for together. Equal only to itself, so that it is a cheap key. */
public final class WordList {
    private final List<String> words;

    public WordList(List<String> words) {
        this.words = List.copyOf(words);
    }

    public List<String> words() {
        return words;
    }
}
