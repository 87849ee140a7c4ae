package org.sluice.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a busy admin might add: 200 patterns, half of which begin with no fixed letters, and 100,000 words. */
final class CustomScanners {
    private static final int PATTERNS = 200;
    private static final int WORDS = 100_000;
    /** Filled with some letters and a count. */
    private static final List<String> FORMS = List.of(
            "\\b%s-\\d{%d}\\b",
            "(?i)\\b%s[ #:]{0,3}[a-z0-9]{%d,12}\\b",
            "\\b\\d{%2$d}[-/]%1$s[-/]\\d{2,4}\\b",
            "\\b[A-Z]{2,3}\\d{%2$d}(?:%1$s|[-.]\\d{3}[A-F])\\b");

    private static final String CONSONANTS = "bcdfghklmnprstvw";
    private static final String VOWELS = "aeiou";

    private CustomScanners() {}

    /** Policy files by name. */
    static Map<String, String> files() {
        Random random = new Random(1);
        StringBuilder toml = new StringBuilder("[[dictionary_scanners]]\nname = 'names'\nwords_file = 'words.txt'\n");
        for (int index = 0; index < PATTERNS; index++) {
            String pattern = FORMS.get(index % FORMS.size())
                    .formatted(word(random, 2).toUpperCase(Locale.ROOT), 4 + random.nextInt(6));
            toml.append("[[scanners]]\nname = 'code_%d'\nregex = '%s'\n".formatted(index, pattern));
        }
        String words = Stream.generate(() -> word(random, 3 + random.nextInt(3)))
                .distinct()
                .limit(WORDS)
                .collect(Collectors.joining("\n"));
        return Map.of("custom.toml", toml.toString(), "words.txt", words);
    }

    /** Pronounceable, so that it begins as real words do. */
    private static String word(Random random, int syllables) {
        StringBuilder word = new StringBuilder();
        for (int left = syllables; left > 0; left--) {
            word.append(CONSONANTS.charAt(random.nextInt(CONSONANTS.length())));
            word.append(VOWELS.charAt(random.nextInt(VOWELS.length())));
        }
        return word.toString();
    }
}
