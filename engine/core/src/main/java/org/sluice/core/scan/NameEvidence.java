package org.sluice.core.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sluice.core.scan.Lexicon.Trait;
import org.sluice.core.scan.NameWord.Casing;

/** What one word says for being the first or the last of a full name. The points of the two are added. */
enum NameEvidence {
    GIVEN_NAME(6, "a known given name"),
    SURNAME(4, "a known surname"),
    SURNAME_ENDING(4, "a word that ends like a surname"),
    LIKELY_GIVEN_NAME(4, "a given name that is also a word or place"),
    LIKELY_SURNAME(3, "a surname that is also a word"),
    LEADING_SURNAME(2, "a surname"),
    INITIAL(2, "an initial"),
    RARE_WORD(2, "an uncommon word"),
    ORDINARY_NAME(2, "a word that can be a name"),
    WEAK(1, "a capitalised word");

    private static final int SURE = 8;
    private static final int ENOUGH = 6;
    private static final int POSSIBLE = 4;
    private static final int MIDDLE_INITIAL = 2;
    private static final int SHORT = 3;

    private final int points;
    private final String why;

    NameEvidence(int points, String why) {
        this.points = points;
        this.why = why;
    }

    /**
     * Weighs two or more words as one name, or returns null if they make too weak a case.
     *
     * @param capitalsTell whether a capital marks a proper name here, as it does not in German or after an article
     */
    static @Nullable Basis weigh(List<NameWord> words, boolean capitalsTell) {
        NameWord first = words.getFirst();
        NameWord last = words.getLast();
        NameEvidence opening = asFirst(first);
        NameEvidence closing = asLast(last);
        int points = opening.points + closing.points;
        if (!first.isInitial() && !last.isInitial() && words.stream().anyMatch(NameEvidence::hasStop)) {
            points += MIDDLE_INITIAL;
        }
        // Acronyms, and phrases such as "Estado de Salida", are names only after a given name.
        boolean needsGivenName =
                last.casing() == Casing.UPPER || words.stream().anyMatch(word -> word.casing() == Casing.LOWER);
        if (points < leastFor(first) || (needsGivenName && !first.is(Trait.GIVEN))) {
            return null;
        }
        String why = opening.why + ", then " + closing.why;
        if (points >= SURE) {
            return new Basis(0.8, why, false);
        }
        if (points >= ENOUGH) {
            return capitalsTell || first.is(Trait.GIVEN) ? new Basis(0.7, why, false) : null;
        }
        return capitalsTell && isUnusual(first) && isUnusual(last) ? new Basis(0.55, why, false) : null;
    }

    /** Without a capital to set it off, a name needs both its words on the lists. */
    private static int leastFor(NameWord first) {
        return first.casing() == Casing.UPPER || first.casing() == Casing.LOWER ? SURE + 1 : POSSIBLE;
    }

    private static boolean isUnusual(NameWord word) {
        return word.casing() == Casing.CAPITALISED
                && !word.is(Trait.PLACE)
                && (word.is(Trait.ORDINARY) ? word.is(Trait.FREQUENT) : word.isListedName() || word.isUnknown());
    }

    private static NameEvidence asFirst(NameWord word) {
        if (word.isInitial()) {
            return hasStop(word) ? INITIAL : WEAK;
        }
        if (word.is(Trait.GIVEN)) {
            // The shortest names are words in some language.
            if (word.is(Trait.ORDINARY) || (word.folded().length() <= SHORT && !word.is(Trait.FREQUENT))) {
                return word.is(Trait.FREQUENT) ? LIKELY_GIVEN_NAME : ORDINARY_NAME;
            }
            return word.is(Trait.PLACE) && !word.is(Trait.FREQUENT) ? LIKELY_GIVEN_NAME : GIVEN_NAME;
        }
        if (word.is(Trait.ORDINARY) || word.is(Trait.PLACE)) {
            return WEAK;
        }
        return word.is(Trait.SURNAME) ? LEADING_SURNAME : RARE_WORD;
    }

    private static NameEvidence asLast(NameWord word) {
        if (word.isInitial()) {
            return hasStop(word) ? INITIAL : WEAK;
        }
        if (word.is(Trait.ORDINARY)) {
            return word.is(Trait.FREQUENT) ? LIKELY_SURNAME : WEAK;
        }
        if (word.isListedName()) {
            return SURNAME;
        }
        return word.endsLikeSurname() && !word.is(Trait.PLACE) ? SURNAME_ENDING : RARE_WORD;
    }

    private static boolean hasStop(NameWord word) {
        return word.isInitial() && word.end() - word.start() == 2;
    }
}
