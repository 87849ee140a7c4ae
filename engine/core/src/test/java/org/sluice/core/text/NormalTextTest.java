package org.sluice.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class NormalTextTest {
    private static final String[] PIECES = {"a", "7", "٧", "７", "𝟕", " ", "\u00a0", "\u200b", "–", "\r\n", "\n> ", "😀"
    };

    @Test
    void makesWaysOfTypingAlike() {
        assertThat(new NormalText(new Part("", "４５\u200b٣٩\u00a014–88 \r\n> > 03")).text())
                .isEqualTo("4539 14-88\n03");
    }

    @Test
    void mapsEachDigitBackToTheCharacterItCameFrom() {
        Random random = new Random(2);
        for (int round = 0; round < 500; round++) {
            Part part = new Part(
                    "",
                    random.ints(30, 0, PIECES.length)
                            .mapToObj(index -> PIECES[index])
                            .collect(Collectors.joining()));
            NormalText normal = new NormalText(part);
            List<Integer> mapped = new ArrayList<>();
            for (int at = normal.text().indexOf('7');
                    at >= 0;
                    at = normal.text().indexOf('7', at + 1)) {
                Span source = normal.toSource(new Span(at, at + 1), part);
                assertThat(normal.fromSource(source.start())).isEqualTo(at);
                part.text().substring(source.start(), source.end()).codePoints().forEach(mapped::add);
            }
            assertThat(mapped)
                    .isEqualTo(part.text()
                            .codePoints()
                            .filter(Character::isDigit)
                            .boxed()
                            .toList());
        }
    }
}
