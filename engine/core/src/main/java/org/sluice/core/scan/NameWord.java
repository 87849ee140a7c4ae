package org.sluice.core.scan;

import java.util.Set;
import java.util.stream.Stream;
import org.sluice.core.match.Tokens;
import org.sluice.core.match.Trie;
import org.sluice.core.scan.Lexicon.Trait;

/** A word that may be part of a name, with what the {@link Lexicon} knows of it. An initial includes its full stop. */
record NameWord(int start, int end, String folded, int traits, Casing casing) {
    private static final int LONGEST = 40;
    private static final int LISTED =
            Trait.GIVEN.bit() | Trait.SURNAME.bit() | Trait.ORDINARY.bit() | Trait.ENGLISH.bit() | Trait.PLACE.bit();
    private static final Set<String> PREFIXES =
            Set.of("Mc", "Mac", "De", "Di", "Da", "Du", "La", "Le", "Van", "Fitz", "Al");
    private static final Trie SURNAME_ENDINGS = backwards(
            "ski", "ska", "sky", "cki", "cka", "wicz", "czyk", "vich", "vic", "ova", "eva", "ov", "ev", "enko", "chuk",
            "sson", "sen", "dottir", "inen", "escu", "eanu", "oglu", "poulos", "akis", "idis", "yan", "shvili", "dze",
            "ini", "etti", "elli", "ucci", "ez", "mann", "berg", "stein", "strom", "qvist", "moto", "mura", "kawa",
            "guchi", "ов", "ова", "ев", "ева", "ин", "ина", "енко", "ич", "вна", "ский", "ская");
    private static final Trie NOUN_ENDINGS = backwards(
            "tion", "tions", "sion", "ment", "ments", "ness", "ity", "ities", "ology", "ware", "able", "ical", "ized",
            "ism", "ung", "ungen", "heit", "keit", "schaft", "nummer", "daten", "cion", "ciones", "idad", "zione",
            "cao", "ique");

    enum Casing {
        CAPITALISED,
        INITIAL,
        UPPER,
        LOWER,
        /** As in PowerPoint, or joined to a digit. */
        CODE
    }

    /** The word that starts at a letter. */
    static NameWord at(String text, int start) {
        int end = lettersEnd(text, start);
        if (end - start == 1 && Character.isUpperCase(text.charAt(start)) && !joins(text, start, end)) {
            int afterStop = text.startsWith(".", end) ? end + 1 : end;
            return new NameWord(start, afterStop, "", 0, touchesCode(text, end) ? Casing.CODE : Casing.INITIAL);
        }
        int traits = end - start > 1 ? Lexicon.traitsOf(text, start, end) : 0;
        Casing casing = casing(text, start, end);
        while (end - start < LONGEST && joins(text, start, end)) {
            int next = lettersEnd(text, end + 1);
            traits = compound(traits, Lexicon.traitsOf(text, end + 1, next), text.charAt(end));
            if (Character.isLowerCase(text.charAt(end + 1))) {
                traits &= ~Trait.SURNAME.bit();
                casing = casing == Casing.UPPER ? Casing.CODE : casing;
            }
            end = next;
        }
        String folded = Tokens.fold(text, start, end);
        return new NameWord(
                start, end, folded, traits, end - start > LONGEST || touchesCode(text, end) ? Casing.CODE : casing);
    }

    static int lettersEnd(String text, int start) {
        int end = start;
        while (end < text.length() && isLetter(text.charAt(end))) {
            end++;
        }
        return end;
    }

    /** A letter or accent of a script that has capitals. */
    static boolean isLetter(char c) {
        if (c < 0x80) {
            return (char) ((c | 0x20) - 'a') <= 'z' - 'a';
        }
        return c < 0x2000 && (Character.isUpperCase(c) || Character.isLowerCase(c) || (c >= 0x300 && c <= 0x36f));
    }

    /** As in Anne-Marie, Min-jun and O'Neill, but not Houston-based or Dana's. */
    private static boolean joins(String text, int start, int at) {
        if (at + 2 >= text.length() || !isLetter(text.charAt(at + 1)) || Character.isLowerCase(text.charAt(start))) {
            return false;
        }
        boolean capital = Character.isUpperCase(text.charAt(at + 1));
        if (text.charAt(at) == '\'') {
            return capital && at - start == 1;
        }
        return text.charAt(at) == '-'
                && at - start > 1
                && (capital
                        || (Lexicon.traitsOf(text, at + 1, lettersEnd(text, at + 1))
                                        & (Trait.ORDINARY.bit() | Trait.ENGLISH.bit() | Trait.NEVER.bit()))
                                == 0);
    }

    private static int compound(int first, int second, char joint) {
        if (joint == '\'') {
            return Trait.SURNAME.bit();
        }
        int names = Trait.GIVEN.bit() | Trait.SURNAME.bit();
        boolean plain = isPlainWord(first, names) || isPlainWord(second, names);
        return plain
                ? Trait.ORDINARY.bit()
                : (first & second & Trait.GIVEN.bit()) | ((first | second) & Trait.SURNAME.bit());
    }

    private static boolean isPlainWord(int traits, int names) {
        return (traits & Trait.NEVER.bit()) != 0 || ((traits & Trait.ORDINARY.bit()) != 0 && (traits & names) == 0);
    }

    private static boolean touchesCode(String text, int end) {
        return end < text.length() && (Character.isDigit(text.charAt(end)) || "_@".indexOf(text.charAt(end)) >= 0);
    }

    private static Casing casing(String text, int start, int end) {
        int capitals = 0;
        int lastCapital = start;
        for (int at = start; at < end; at++) {
            if (Character.isUpperCase(text.charAt(at))) {
                capitals++;
                lastCapital = at;
            }
        }
        if (capitals == 0) {
            return Casing.LOWER;
        }
        if (lastCapital == start || (capitals == 2 && PREFIXES.contains(text.substring(start, lastCapital)))) {
            return Casing.CAPITALISED;
        }
        return capitals == end - start ? Casing.UPPER : Casing.CODE;
    }

    boolean is(Trait trait) {
        return (traits & trait.bit()) != 0;
    }

    boolean isInitial() {
        return casing == Casing.INITIAL;
    }

    boolean isListedName() {
        return is(Trait.GIVEN) || is(Trait.SURNAME);
    }

    boolean isUnknown() {
        return (traits & LISTED) == 0;
    }

    boolean endsLikeSurname() {
        return folded.length() > 4 && endsWithAny(SURNAME_ENDINGS);
    }

    /** Whether anything at all could make this word part of a name. */
    boolean mayBeName() {
        if (isInitial()) {
            return true;
        }
        if (casing == Casing.CODE || is(Trait.NEVER) || folded.length() < 2) {
            return false;
        }
        boolean acronym = casing == Casing.UPPER && folded.length() < 4 && !is(Trait.FREQUENT);
        return !acronym
                && (isListedName()
                        || !(is(Trait.ORDINARY)
                                || is(Trait.THING)
                                || is(Trait.TITLE)
                                || (folded.length() > 6 && endsWithAny(NOUN_ENDINGS))));
    }

    private boolean endsWithAny(Trie endings) {
        int state = endings.step(Trie.ROOT, '$');
        for (int at = folded.length() - 1; at >= 0 && state != Trie.ROOT; at--) {
            state = endings.step(state, folded.charAt(at));
            if (endings.ending(state) != Trie.ROOT) {
                return true;
            }
        }
        return false;
    }

    /** Endings as they are read from a word's end, which a {@code $} marks. */
    private static Trie backwards(String... endings) {
        return new Trie(Stream.of(endings)
                .map(ending -> "$" + new StringBuilder(ending).reverse())
                .toList());
    }
}
