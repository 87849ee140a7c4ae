package org.sluice.core.inspect;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sluice.core.scan.Finding;
import org.sluice.core.text.Resources;
import org.sluice.core.text.Span;

/** Decides whether a whole text is about health, by how many different medical and everyday health words it has. */
final class HealthDocument {
    private static final Phrases EVERYDAY = new Phrases(Resources.text(HealthDocument.class, "health-words.txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .flatMap(Pattern.compile(" +")::splitAsStream)
            .filter(word -> !word.isEmpty())
            .toList());
    private static final int POINTS_FOR_MEDICAL_TERM = 2;
    private static final int POINTS_FOR_POSSIBLE = 2;
    private static final int POINTS_FOR_LIKELY = 5;
    // Any long text has a few such words.
    private static final int CHARACTERS_PER_CHANCE_POINT = 500;
    private static final int MOST_CHANCE_POINTS = 25;

    private HealthDocument() {}

    static Stream<Match> match(Passage passage, List<Finding> medical) {
        String text = passage.part().text();
        long everyday = EVERYDAY.findIn(text).stream()
                .map(span -> passage.text(span).toLowerCase(Locale.ROOT))
                .distinct()
                .count();
        long terms = medical.stream()
                .filter(finding -> finding.confidence() >= Finding.POSSIBLE)
                .map(Finding::value)
                .distinct()
                .count();
        long points = everyday
                + terms * POINTS_FOR_MEDICAL_TERM
                - Math.min(MOST_CHANCE_POINTS, text.length() / CHARACTERS_PER_CHANCE_POINT);
        Likelihood band = points >= POINTS_FOR_LIKELY ? Likelihood.LIKELY : Likelihood.POSSIBLE;
        return points < POINTS_FOR_POSSIBLE
                ? Stream.empty()
                : Stream.of(
                        new Match(GoogleTypes.HEALTH, new Span(0, text.length()), band.confidence(), null, List.of()));
    }
}
