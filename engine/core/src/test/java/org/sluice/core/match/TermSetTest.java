package org.sluice.core.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sluice.core.text.Span;

class TermSetTest {
    @Test
    void findsWhatAPlainSearchFinds() {
        Random random = new Random(7);
        for (int round = 0; round < 500; round++) {
            List<String> terms = Stream.generate(() -> letters(random, 1 + random.nextInt(5)))
                    .limit(random.nextInt(8))
                    .toList();
            String text = letters(random, 60);
            List<Span> expected = new ArrayList<>();
            for (int at = 0; at < text.length(); ) {
                int start = at;
                int longest = terms.stream()
                        .filter(term -> text.startsWith(term, start))
                        .mapToInt(String::length)
                        .max()
                        .orElse(0);
                if (longest > 0) {
                    expected.add(new Span(at, at + longest));
                }
                at += Math.max(1, longest);
            }
            assertThat(new TermSet(terms, true, false).find(text))
                    .as("%s in %s", terms, text)
                    .isEqualTo(expected);
        }
    }

    @Test
    void fallsBackToAShorterTermThatIsAWholeWord() {
        assertThat(new TermSet(List.of("red kite", "kite"), false, true).find("sacred Kite"))
                .containsExactly(new Span(7, 11));
    }

    private static String letters(Random random, int length) {
        return random.ints(length, 'a', 'd').mapToObj(Character::toString).collect(Collectors.joining());
    }
}
