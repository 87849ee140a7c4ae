package org.sluice.core.scan;

import java.util.HashMap;
import java.util.Map;
import org.sluice.core.match.Tokens;
import org.sluice.core.match.WordFiles;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Resources;

/** What is known about words, for telling names from other capitalised words. Loaded on first use. Thread-safe. */
final class Lexicon {
    /** The first six come from the list that the build writes, under their initials. The rest have word files. */
    enum Trait {
        GIVEN,
        SURNAME,
        /** Used as a name more often than as anything else. */
        FREQUENT,
        ORDINARY,
        /** A less common word of English text, which may be a proper name. */
        ENGLISH,
        PLACE,
        TITLE,
        PARTICLE,
        NEVER,
        /** Makes the name before it that of a company, place or disease. */
        THING,
        /** Shows that the next word is no person: an article, or the start of a place name. */
        DETERMINER,
        INTRODUCES,
        FOLLOWS,
        /** Shows that a text is German, where a capital says little. */
        GERMAN;

        int bit() {
            return 1 << ordinal();
        }
    }

    private static final String INITIALS = "gsfoep";
    private static final int EXPECTED_WORDS = 110_000;
    private static final Map<String, Integer> TRAITS = load();

    private Lexicon() {}

    /** The bits of a folded word's traits; 0 for an unknown word. */
    static int traitsOf(String folded) {
        return TRAITS.getOrDefault(folded, 0);
    }

    private static Map<String, Integer> load() {
        Map<String, Integer> traits = HashMap.newHashMap(EXPECTED_WORDS);
        String text = Resources.text(Lexicon.class, "lexicon.txt");
        for (int at = 0; at < text.length(); at++) {
            int tab = text.indexOf('\t', at);
            String word = Tokens.fold(text, at, tab);
            int bits = 0;
            for (at = tab + 1; text.charAt(at) != '\n'; at++) {
                bits |= 1 << INITIALS.indexOf(text.charAt(at));
            }
            traits.merge(word, bits, (known, more) -> known | more);
        }
        for (Trait trait : Trait.values()) {
            if (trait == Trait.ORDINARY || trait.ordinal() >= INITIALS.length()) {
                for (String word : WordFiles.read("name_" + Ids.of(trait))) {
                    traits.merge(Tokens.fold(word, 0, word.length()), trait.bit(), (known, more) -> known | more);
                }
            }
        }
        return traits;
    }
}
