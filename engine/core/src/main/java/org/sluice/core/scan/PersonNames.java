package org.sluice.core.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Resources;
import org.sluice.core.text.Span;

/** Finds a given name followed by a surname or an initial, and any capitalised name after a title or a label. */
final class PersonNames {
    private static final Set<String> TITLES = Set.of("mr", "mrs", "ms", "miss", "dr", "prof");
    private static final Set<String> GIVEN = load("female_names", "male_names");
    private static final Set<String> SURNAMES = load("surnames");
    private static final Set<String> ENGLISH = load("english_wikipedia");

    private PersonNames() {}

    static List<Candidate> find(String text) {
        List<Candidate> names = new ArrayList<>();
        for (int at = 0; at < text.length(); at++) {
            if (Character.isUpperCase(text.charAt(at))
                    && (at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1)))) {
                Candidate name = nameAt(text, at);
                if (name != null) {
                    names.add(name);
                    at = name.span().end();
                }
            }
        }
        return names;
    }

    private static @Nullable Candidate nameAt(String text, int start) {
        int firstEnd = wordEnd(text, start);
        String first = text.substring(start, firstEnd).toLowerCase(Locale.ROOT);
        boolean titled = TITLES.contains(first);
        int second = firstEnd + (titled && text.startsWith(".", firstEnd) ? 2 : 1);
        if (second >= text.length() || text.charAt(second - 1) != ' ' || !Character.isUpperCase(text.charAt(second))) {
            return null;
        }
        int end = wordEnd(text, second);
        if (titled) {
            Candidate full = nameAt(text, second);
            return new Candidate(full != null ? full.span() : new Span(second, end), 0.8, "follows a title", false);
        }
        String last = text.substring(second, end).toLowerCase(Locale.ROOT);
        boolean likelySurname = SURNAMES.contains(last) || !ENGLISH.contains(last) || last.length() == 1;
        return GIVEN.contains(first) && likelySurname
                ? new Candidate(new Span(start, end), 0.75, "a known given name and a surname", false)
                : null;
    }

    private static int wordEnd(String text, int start) {
        int end = start;
        while (end < text.length() && Character.isLetter(text.charAt(end))) {
            end++;
        }
        return end;
    }

    private static Set<String> load(String... lists) {
        return Arrays.stream(lists)
                .flatMap(list -> Resources.text(
                                PersonNames.class, "/com/nulabinc/zxcvbn/matchers/dictionaries/" + list + ".txt")
                        .lines())
                .collect(Collectors.toUnmodifiableSet());
    }
}
