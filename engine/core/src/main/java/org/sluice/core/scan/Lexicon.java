package org.sluice.core.scan;

import org.sluice.core.match.WordFiles;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Resources;

/** What is known about words, for telling names from other capitalised words. Loaded on first use. Thread-safe. */
final class Lexicon {
    /** The first six come from the list that the build writes, as these letters. The rest have word files. */
    enum Trait {
        GIVEN('g'),
        SURNAME('s'),
        /** Used as a name more often than as anything else. */
        FREQUENT('f'),
        ORDINARY('o'),
        /** A less common word of English text, which may be a proper name. */
        ENGLISH('e'),
        PLACE('p'),
        TITLE('t'),
        PARTICLE('a'),
        NEVER('n'),
        /** Makes the name before it that of a company, place or disease. */
        THING('h'),
        /** Shows that the next word is no person: an article, or the start of a place name. */
        DETERMINER('d'),
        INTRODUCES('i'),
        FOLLOWS('w'),
        /** Shows that a text is German, where a capital says little. */
        GERMAN('m');

        private final char letter;

        Trait(char letter) {
            this.letter = letter;
        }

        int bit() {
            return 1 << (letter - 'a');
        }
    }

    private static final int SHORTEST_MEAN_LINE = 10;
    private static final WordTable TRAITS = load();

    private Lexicon() {}

    /** The bits of the traits of the word in a range of text; 0 for an unknown word. */
    static int traitsOf(String text, int start, int end) {
        return TRAITS.bitsOf(text, start, end);
    }

    static boolean is(String word, Trait trait) {
        return (traitsOf(word, 0, word.length()) & trait.bit()) != 0;
    }

    private static WordTable load() {
        String text = Resources.text(Lexicon.class, "lexicon.txt");
        WordTable table = new WordTable(text.length() / SHORTEST_MEAN_LINE);
        for (int start = 0, at; start < text.length(); start = at + 1) {
            int tab = text.indexOf('\t', start);
            int bits = 0;
            for (at = tab + 1; text.charAt(at) != '\n'; at++) {
                bits |= 1 << (text.charAt(at) - 'a');
            }
            table.add(text, start, tab, bits);
        }
        for (Trait trait : Trait.values()) {
            if (trait == Trait.ORDINARY || trait.compareTo(Trait.PLACE) > 0) {
                for (String word : WordFiles.read("name_" + Ids.of(trait))) {
                    table.add(word, 0, word.length(), trait.bit());
                }
            }
        }
        return table;
    }
}
