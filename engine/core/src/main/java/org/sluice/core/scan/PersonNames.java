package org.sluice.core.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sluice.core.scan.Lexicon.Trait;
import org.sluice.core.scan.NameWord.Casing;
import org.sluice.core.text.Span;

/**
 * Proposes people's names from runs of capitalised words, by name lists, titles, initials and the words around them.
 * What only a label or column header could make a name is proposed as needing a keyword. Lower-case names are found
 * only in a text that was typed without capitals. Scripts without capitals are left to the scanner's patterns.
 */
final class PersonNames {
    private static final int MOST_WORDS = 4;
    private static final int LONGEST_RUN = 12;
    private static final int LONGEST_ABBREVIATION = 4;

    private static final Basis TITLED = new Basis(0.8, "follows a title", false);
    private static final Basis INVERTED = new Basis(0.75, "a surname, a comma and a known given name", false);
    private static final Basis INTRODUCED = new Basis(0.7, "stands where a person is greeted, named or quoted", false);
    private static final Basis LABELLED = new Basis(0.7, "is written like a name", true);
    private static final Basis GIVEN_NAME = new Basis(0.55, "a known given name", false);
    private static final Basis SURNAME = new Basis(0.5, "a known surname", false);
    private static final Basis REPEATED = new Basis(0.6, "is part of a name elsewhere in the text", false);
    private static final Basis IN_LIST = new Basis(0.55, "is listed beside another name", false);

    private final String text;
    private final Prose prose;
    private final List<Candidate> found = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private final List<NameWord> undecided = new ArrayList<>();
    private int lastNameEnd = -1;

    private PersonNames(String text) {
        this.text = text;
        this.prose = Prose.of(text);
    }

    /** The candidates in text order. They may overlap. */
    static List<Candidate> find(String text) {
        PersonNames names = new PersonNames(text);
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if ((names.prose.uncased() ? NameWord.isLetter(c) : c < 0x2000 && Character.isUpperCase(c))
                    && names.startsWord(at)) {
                List<NameWord> run = names.runFrom(at);
                names.read(run);
                at = run.getLast().end() - 1;
            }
        }
        for (NameWord word : names.undecided) {
            if (names.seen.contains(word.folded())) {
                names.found.add(new Candidate(new Span(word.start(), word.end()), REPEATED));
            }
        }
        names.found.sort(Comparator.comparingInt(name -> name.span().start()));
        return names.found;
    }

    private boolean startsWord(int at) {
        char before = at > 0 ? text.charAt(at - 1) : ' ';
        return !NameWord.isLetter(before) && !Character.isDigit(before) && "_@\\".indexOf(before) < 0;
    }

    /** Capitalised words, and the particles between them, with one space after each. */
    private List<NameWord> runFrom(int start) {
        List<NameWord> run = new ArrayList<>();
        int kept = 0;
        for (int at = start; at < text.length() && NameWord.isLetter(text.charAt(at)) && run.size() < LONGEST_RUN; ) {
            NameWord word = NameWord.at(text, at);
            if (word.casing() == Casing.LOWER && !prose.uncased() && !word.is(Trait.PARTICLE) && !run.isEmpty()) {
                break;
            }
            run.add(word);
            kept = word.casing() != Casing.LOWER || prose.uncased() ? run.size() : kept;
            at = word.end() + (isAbbreviatedTitle(word) && text.startsWith(".", word.end()) ? 1 : 0);
            boolean hyphenated = word.is(Trait.PARTICLE) && text.startsWith("-", at);
            if (hyphenated || text.startsWith(" ", at) || (text.startsWith("\n", at) && wraps(word, at + 1))) {
                at++;
            } else if (text.charAt(at - 1) != '.') {
                break;
            }
        }
        return run.subList(0, Math.max(1, kept));
    }

    private static boolean isAbbreviatedTitle(NameWord word) {
        return word.is(Trait.TITLE) && word.folded().length() <= LONGEST_ABBREVIATION;
    }

    /** A name goes on in the next line only in the middle of a sentence, unlike one above a job title. */
    private boolean wraps(NameWord word, int next) {
        return (word.is(Trait.GIVEN) || word.is(Trait.TITLE))
                && word.start() > 1
                && text.charAt(word.start() - 1) == ' '
                && (Character.isLowerCase(text.charAt(word.start() - 2)) || text.charAt(word.start() - 2) == ',')
                && !Lexicon.is(prose.wordBefore(word.start()), Trait.INTRODUCES)
                && next < text.length()
                && NameWord.isLetter(text.charAt(next))
                && NameWord.at(text, next).is(Trait.SURNAME);
    }

    private void read(List<NameWord> run) {
        for (int from = 0; from < run.size(); ) {
            int to = from;
            while (to < run.size()
                    && (mayBeName(run, to) || (to > from && run.get(to).is(Trait.PARTICLE)))) {
                to++;
            }
            while (to > from && !mayBeName(run, to - 1)) {
                to--;
            }
            if (to > from) {
                boolean titled = from > 0 ? isTitle(run.get(from - 1)) : followsLowerCaseTitle(run.getFirst());
                readStretch(run.subList(from, to), titled, to == run.size());
            }
            from = Math.max(to, from + 1);
        }
    }

    private boolean mayBeName(List<NameWord> run, int index) {
        NameWord word = run.get(index);
        if (word.casing() == Casing.LOWER) {
            return prose.uncased() && word.mayBeName() && (word.is(Trait.FREQUENT) || !word.is(Trait.ORDINARY));
        }
        if (word.isInitial()) {
            // Without a full stop, "I" and "A" are words.
            return word.end() - word.start() == 2 || "IA".indexOf(text.charAt(word.start())) < 0;
        }
        boolean leads = word.is(Trait.TITLE) && (index == 0 || index + 1 < run.size() || !word.is(Trait.FREQUENT));
        boolean ends = index > 0
                && word.is(Trait.THING)
                && !(word.is(Trait.FREQUENT) && run.get(index - 1).is(Trait.GIVEN));
        return word.mayBeName() && !leads && !ends;
    }

    /** MS and DR in capitals are more often something else. */
    private boolean isTitle(NameWord word) {
        return word.is(Trait.TITLE)
                && (word.casing() != Casing.UPPER
                        || text.startsWith(".", word.end())
                        || word.folded().startsWith("mr"));
    }

    /** As in "la signora Ferrari" and "dhr. Visser". In English, "judge" and "miss" are verbs. */
    private boolean followsLowerCaseTitle(NameWord word) {
        boolean abbreviated = text.startsWith(". ", word.start() - 2);
        String before = prose.english() ? "" : prose.wordBefore(word.start() - (abbreviated ? 2 : 0));
        return Lexicon.is(before, Trait.TITLE) && (!abbreviated || before.length() <= LONGEST_ABBREVIATION);
    }

    /** Reads words that could each be part of a name. */
    private void readStretch(List<NameWord> words, boolean titled, boolean endsRun) {
        if (words.getFirst().isInitial() && words.stream().allMatch(NameWord::isInitial)) {
            return;
        }
        if (titled) {
            add(words.subList(0, nameLength(words)), TITLED);
            return;
        }
        NameWord first = words.getFirst();
        if ((first.casing() != Casing.LOWER || first.isListedName()) && (endsRun || words.size() > 1)) {
            found.add(new Candidate(spanOf(words.subList(0, nameLength(words))), LABELLED));
        }
        if (Lexicon.is(prose.wordAfter(words.getLast().end()), Trait.THING)) {
            return;
        }
        for (int from = 0; from < words.size(); ) {
            from += readName(words.subList(from, words.size()));
        }
    }

    /** Takes the name that the words begin with, if any, and returns how many words it is done with. */
    private int readName(List<NameWord> words) {
        NameWord first = words.getFirst();
        if (first.casing() == Casing.LOWER && first.is(Trait.PARTICLE)) {
            return 1;
        }
        boolean beforeFullName = words.size() > 2 && words.get(1).is(Trait.GIVEN) && !first.is(Trait.GIVEN);
        if (beforeFullName && !prose.english() && !first.isInitial() && prose.startsSentence(first.start())) {
            return 1;
        }
        String before = prose.wordBefore(first.start());
        boolean determined = Lexicon.is(before, Trait.DETERMINER);
        boolean capitalsTell = !prose.german() && !determined && (prose.english() || !opensSentence(words));
        int length = nameLength(words);
        Basis best = null;
        for (int count = 2; count <= length; count++) {
            Basis basis = NameEvidence.weigh(words.subList(0, count), capitalsTell);
            best = basis != null && (best == null || basis.confidence() > best.confidence()) ? basis : best;
        }
        List<NameWord> name = words.subList(0, length);
        if (best == null || best.confidence() < INTRODUCED.confidence()) {
            best = isIntroduced(name, before) && !determined ? INTRODUCED : best;
        }
        if (best != null) {
            add(name, best);
            return length;
        }
        if (!determined && !first.isInitial()) {
            readAlone(first);
        }
        return 1;
    }

    private boolean opensSentence(List<NameWord> words) {
        int end = words.getLast().end();
        return prose.startsSentence(words.getFirst().start()) && text.startsWith(" ", end);
    }

    /** Up to four words besides particles. Past the second, an ordinary word begins something else. */
    private static int nameLength(List<NameWord> words) {
        int length = 0;
        int full = 0;
        for (int index = 0; index < words.size() && full < MOST_WORDS; index++) {
            NameWord word = words.get(index);
            if (full >= 2 && word.is(Trait.ORDINARY) && !word.is(Trait.FREQUENT) && !word.is(Trait.PARTICLE)) {
                break;
            }
            if (index == 0 || !word.is(Trait.PARTICLE) || word.casing() != Casing.LOWER) {
                length = index + 1;
                full += word.isInitial() ? 0 : 1;
            }
        }
        return length;
    }

    private boolean isIntroduced(List<NameWord> name, String before) {
        NameWord first = name.getFirst();
        boolean plausible = first.is(Trait.GIVEN)
                ? first.casing() == Casing.CAPITALISED || !first.is(Trait.ORDINARY)
                : first.casing() == Casing.CAPITALISED
                        && (first.is(Trait.FREQUENT) || !(first.is(Trait.ORDINARY) || first.is(Trait.PLACE)))
                        && (first.isListedName() || first.isUnknown());
        return plausible
                && (Lexicon.is(before, Trait.INTRODUCES)
                        || Lexicon.is(
                                prose.wordBefore(prose.wordStartBefore(first.start())) + " " + before, Trait.INTRODUCES)
                        || Lexicon.is(prose.wordAfter(name.getLast().end()), Trait.FOLLOWS));
    }

    private void readAlone(NameWord word) {
        boolean distinct = word.casing() != Casing.UPPER
                && !word.is(Trait.ORDINARY)
                && !word.is(Trait.PLACE)
                && word.folded().length() > (prose.uncased() ? 3 : 2);
        boolean capitalTells =
                word.casing() == Casing.CAPITALISED && !prose.german() && !prose.startsSentence(word.start());
        // The lexicon knows the ordinary words of English alone. In other languages, one may open the sentence.
        boolean proper = capitalTells || (prose.english() && word.casing() == Casing.CAPITALISED);
        int next = word.end() + 2;
        NameWord given = word.casing() != Casing.LOWER
                        && text.startsWith(", ", word.end())
                        && next < text.length()
                        && Character.isUpperCase(text.charAt(next))
                ? NameWord.at(text, next)
                : null;
        if (given != null && isInverted(word, given)) {
            add(List.of(word, given), INVERTED);
        } else if (distinct
                && word.is(Trait.GIVEN)
                && (word.is(Trait.FREQUENT) || proper || standsApart(word) || isLongAndInside(word))) {
            add(List.of(word), GIVEN_NAME);
        } else if (distinct && proper && isSurname(word)) {
            add(List.of(word), SURNAME);
        } else if (followsName(word)
                && (word.is(Trait.GIVEN) || word.is(Trait.FREQUENT) || (distinct && word.is(Trait.SURNAME)))) {
            add(List.of(word), IN_LIST);
        } else if (word.casing() == Casing.CAPITALISED && (!word.is(Trait.ORDINARY) || capitalTells)) {
            undecided.add(word);
        }
    }

    /** Even in German, few nouns of this length are also given names. */
    private boolean isLongAndInside(NameWord word) {
        return word.casing() == Casing.CAPITALISED && word.folded().length() > 5 && !prose.startsSentence(word.start());
    }

    private boolean isSurname(NameWord word) {
        boolean listed = word.is(Trait.SURNAME)
                && (word.is(Trait.FREQUENT)
                        || (prose.english()
                                && !word.is(Trait.ENGLISH)
                                && word.folded().length() > 4));
        return listed || (prose.english() && word.endsLikeSurname());
    }

    private boolean isInverted(NameWord surname, NameWord given) {
        // Semicolons divide a list of such names, so the comma is not the list's.
        boolean inList = text.startsWith(";", given.end()) || text.startsWith("; ", surname.start() - 2);
        boolean listed = surname.is(Trait.FREQUENT)
                ? !surname.is(Trait.GIVEN)
                : surname.is(Trait.SURNAME) && !surname.is(Trait.ORDINARY);
        return surname.casing() == given.casing()
                && (inList || listed)
                && given.is(Trait.GIVEN)
                && given.is(Trait.FREQUENT)
                && !given.is(Trait.PLACE)
                && runFrom(given.start()).stream().skip(1).noneMatch(next -> next.mayBeName() && !next.isInitial());
    }

    /** Alone in its line, cell or quotes, or before 's. */
    private boolean standsApart(NameWord word) {
        return word.casing() == Casing.CAPITALISED
                && (word.end() == text.length() || " ,:".indexOf(text.charAt(word.end())) < 0);
    }

    private boolean followsName(NameWord word) {
        return word.casing() == Casing.CAPITALISED
                && lastNameEnd >= 0
                && word.start() - lastNameEnd == " and ".length()
                && text.startsWith(" and ", lastNameEnd);
    }

    private void add(List<NameWord> name, Basis basis) {
        found.add(new Candidate(spanOf(name), basis));
        lastNameEnd = name.getLast().end();
        if (basis.confidence() >= INTRODUCED.confidence()) {
            name.stream().filter(word -> !word.is(Trait.PARTICLE)).forEach(word -> seen.add(word.folded()));
        }
    }

    private static Span spanOf(List<NameWord> words) {
        return new Span(words.getFirst().start(), words.getLast().end());
    }
}
