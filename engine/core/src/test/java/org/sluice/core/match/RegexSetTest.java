package org.sluice.core.match;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sluice.core.config.BuiltInScanners;
import org.sluice.core.scan.Detector;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Span;

class RegexSetTest {
    private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();
    private static final String[] ATOMS = {
        "a", "b", "\\d", "[a-c1]", "[^a]", ".", "\\s", "\\w", "é", "\\pL", "(?i:k)", "-", "\\b", "\\B", "😀", "^", "$"
    };
    private static final String[] REPEATS = {"", "", "", "?", "*", "+", "{2}", "{1,3}", "{0,9}", "+?"};
    private static final String[] CHARACTERS = {"a", "b", "c", "1", "2", " ", "-", "K", "\n", "é", "😀"};
    private static final int ASCII_CHARACTERS = 9;

    @Test
    void findsWhatRe2FindsInOnePassForManyPatterns() {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            List<Regex> regexes =
                    Stream.generate(() -> new Regex(pattern(random))).limit(30).toList();
            RegexSet set = new RegexSet(regexes);
            for (int sample = 0; sample < 10; sample++) {
                String text = random.ints(60, 0, sample % 2 == 0 ? ASCII_CHARACTERS : CHARACTERS.length)
                        .mapToObj(index -> CHARACTERS[index])
                        .collect(Collectors.joining());
                assertFindsWhatRe2Finds(regexes, set, text);
            }
        }
    }

    @Test
    void findsWhatRe2FindsWithTheShippedPatternsInTheirExamplesMistyped() {
        List<Regex> regexes = BuiltInScanners.all().stream()
                .flatMap(scanner -> scanner.detectors().stream())
                .filter(Detector.Form.class::isInstance)
                .map(detector -> ((Detector.Form) detector).regex())
                .toList();
        RegexSet set = new RegexSet(regexes);
        Random random = new Random(1);
        int matches = 0;
        for (Scanner scanner : BuiltInScanners.all()) {
            String examples = String.join(" ", scanner.examples().match());
            StringBuilder mistyped = new StringBuilder(examples);
            for (int left = examples.length() / 15; left > 0; left--) {
                int at = random.nextInt(mistyped.length());
                mistyped.replace(at, at + random.nextInt(2), CHARACTERS[random.nextInt(CHARACTERS.length - 1)]);
            }
            matches += assertFindsWhatRe2Finds(regexes, set, examples + "\n" + mistyped);
        }
        assertThat(matches).isGreaterThan(1000);
    }

    @Test
    void staysRightWhileThreadsOverflowItsTable() {
        // This has a state for each way that 17 letters can fall, which is more than a table holds.
        List<Regex> regexes = List.of(new Regex("a[ab]{16}c"));
        RegexSet set = new RegexSet(regexes);
        IntStream.range(0, 4).parallel().forEach(seed -> {
            String text = new Random(seed)
                    .ints(50_000, 0, 201)
                    .mapToObj(roll -> roll == 200 ? "c" : CHARACTERS[roll % 2])
                    .collect(Collectors.joining());
            assertThat(assertFindsWhatRe2Finds(regexes, set, text)).isPositive();
        });
    }

    @Test
    void findsAMatchAfterMoreFalseStartsThanTheExactAutomatonTries() {
        Regex regex = new Regex("\\w+@|x\\b");
        List<Span> found = new ArrayList<>();

        regex.find("a".repeat(999) + "x", new Span(0, 1000), span -> found.add(span) ? span.end() : Regex.REFUSED);

        assertThat(found).containsExactly(new Span(999, 1000));
    }

    /** Returns the number of matches. */
    private static int assertFindsWhatRe2Finds(List<Regex> regexes, RegexSet set, String text) {
        RegexSet.Candidates candidates = set.candidates(text);
        int matches = 0;
        for (Regex regex : regexes) {
            List<Span> found = new ArrayList<>();
            for (Span window : candidates.windows(regex)) {
                regex.find(text, window, span -> found.add(span) ? span.end() : Regex.REFUSED);
            }
            assertThat(found).as("%s in %s", regex.source(), text).isEqualTo(reference(regex.source(), text));
            assertThat(regex.occursIn(text)).isEqualTo(!found.isEmpty());
            assertThat(regex.windowsFrom(text, new Span(0, text.length()))).isEqualTo(candidates.windows(regex));
            matches += found.size();
        }
        return matches;
    }

    @Test
    void aStretchGivesTheWholeOfAMatchThatBeginsInIt() {
        assertThat(new Regex("\\b\\d+\\b").windowsFrom("11 a 22222 b 33", new Span(3, 7)))
                .containsExactly(new Span(5, 10));
    }

    @Test
    void refusedMatchDoesNotHideOneThatOverlapsIt() {
        Regex regex = new Regex("\\d\\d \\d\\d");
        String text = "11 22 33";
        List<Span> offered = new ArrayList<>();
        for (Span window : new RegexSet(List.of(regex)).candidates(text).windows(regex)) {
            regex.find(text, window, span -> {
                offered.add(span);
                return Regex.REFUSED;
            });
        }
        assertThat(offered).containsExactly(new Span(0, 5), new Span(3, 8));
    }

    private static String pattern(Random random) {
        String core = (random.nextBoolean() ? "[ab1]" : "ab") + expression(random, 2);
        return random.nextInt(3) > 0 ? core : expression(random, 0) + "(?P<value>" + core + ")" + expression(random, 0);
    }

    private static String expression(Random random, int depth) {
        StringBuilder source = new StringBuilder();
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            String atom = depth > 0 && random.nextInt(4) == 0
                    ? "(?:" + expression(random, depth - 1) + "|" + expression(random, depth - 1) + ")"
                    : ATOMS[random.nextInt(ATOMS.length)];
            source.append(atom).append(REPEATS[random.nextInt(REPEATS.length)]);
        }
        return source.toString();
    }

    private static List<Span> reference(String source, String text) {
        List<Span> spans = new ArrayList<>();
        Pattern pattern = COMPILED.computeIfAbsent(source, Regex::compile);
        int value = pattern.namedGroups().getOrDefault("value", 0);
        Matcher matcher = pattern.matcher(text);
        for (int from = 0; matcher.find(from); from = matcher.end(value)) {
            spans.add(new Span(matcher.start(value), matcher.end(value)));
        }
        return spans;
    }
}
