package org.sluice.core.match;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.re2j.Matcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sluice.core.text.Span;

class RegexSetTest {
    private static final String[] ATOMS = {
        "a", "b", "\\d", "[a-c1]", "[^a]", ".", "\\s", "\\w", "é", "\\pL", "(?i:k)", "-", "\\b", "\\B", "😀"
    };
    private static final String[] REPEATS = {"", "", "", "?", "*", "+", "{2}", "{1,3}", "{0,9}", "+?"};
    private static final String[] CHARACTERS = {"a", "b", "c", "1", "2", " ", "-", "é", "K", "\n", "😀"};

    @Test
    void findsWhatRe2FindsInOnePassForManyPatterns() {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            List<String> sources = Stream.generate(() -> "[ab1]" + expression(random, 2))
                    .limit(20)
                    .toList();
            List<Regex> regexes = sources.stream().map(Regex::new).toList();
            RegexSet set = new RegexSet(regexes);
            for (int sample = 0; sample < 10; sample++) {
                String text = random.ints(60, 0, CHARACTERS.length)
                        .mapToObj(index -> CHARACTERS[index])
                        .collect(Collectors.joining());
                RegexSet.Candidates candidates = set.candidates(text);
                for (int index = 0; index < sources.size(); index++) {
                    List<Span> found = new ArrayList<>();
                    for (Span window : candidates.windows(regexes.get(index))) {
                        regexes.get(index).find(text, window, span -> found.add(span) ? span.end() : Regex.REFUSED);
                    }
                    assertThat(found)
                            .as("%s in %s", sources.get(index), text)
                            .isEqualTo(reference(sources.get(index), text));
                    assertThat(regexes.get(index).windowsFrom(text, new Span(0, text.length())))
                            .isEqualTo(candidates.windows(regexes.get(index)));
                }
            }
        }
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
        for (Matcher matcher = Regex.compile(source).matcher(text); matcher.find(); ) {
            spans.add(new Span(matcher.start(), matcher.end()));
        }
        return spans;
    }
}
