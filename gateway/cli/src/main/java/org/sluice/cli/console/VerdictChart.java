package org.sluice.cli.console;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sluice.filter.store.Tallies;

/** Stacked bars of the verdicts with a violation. Places are percentages, so that the SVG fits any width and its text does not shrink. */
record VerdictChart(Instant start, Duration step, int bars) {
    private static final List<String> VERDICTS = List.of("block", "quarantine", "redact", "tag", "allow");
    private static final int MOST_LABELS = 5;
    private static final double BAR_SHARE = 0.72;

    /** By the hour for one day, and by the day for more. The last bar is the present. */
    static VerdictChart of(int days) {
        ChronoUnit unit = days == 1 ? ChronoUnit.HOURS : ChronoUnit.DAYS;
        int bars = days == 1 ? 24 : days;
        return new VerdictChart(Instant.now().truncatedTo(unit).minus(bars - 1, unit), unit.getDuration(), bars);
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.2f%%", share * 100);
    }

    Map<String, Object> model(List<Tallies.Hour> hours) {
        long[][] counts = new long[bars][VERDICTS.size()];
        for (Tallies.Hour hour : hours) {
            if (VERDICTS.contains(hour.verdict())) {
                // Another machine's clock may be ahead.
                int bar = Math.clamp(Duration.between(start, hour.start()).dividedBy(step), 0, bars - 1);
                counts[bar][VERDICTS.indexOf(hour.verdict())] += hour.total();
            }
        }
        long top = roundUp(Stream.of(counts)
                .mapToLong(bar -> Arrays.stream(bar).sum())
                .max()
                .orElse(0));
        int labelled = Math.ceilDiv(bars, MOST_LABELS);
        return Map.of(
                "blocks",
                        IntStream.range(0, bars)
                                .boxed()
                                .flatMap(bar -> blocks(bar, counts[bar], top).stream())
                                .toList(),
                "lines",
                        IntStream.rangeClosed(0, 2)
                                .mapToObj(line ->
                                        Map.of("y", percent(1 - line / 2.0), "label", Wording.number(top * line / 2)))
                                .toList(),
                "ticks",
                        IntStream.range(0, bars)
                                .filter(bar -> (bars - 1 - bar) % labelled == 0)
                                .mapToObj(bar -> Map.of("x", percent((bar + 0.5) / bars), "label", label(bar)))
                                .toList(),
                "legend",
                        IntStream.range(0, VERDICTS.size())
                                .mapToObj(index -> Map.of(
                                        "verdict",
                                        VERDICTS.get(index),
                                        "total",
                                        Wording.number(Stream.of(counts)
                                                .mapToLong(bar -> bar[index])
                                                .sum())))
                                .toList(),
                "table",
                        IntStream.range(0, bars)
                                .mapToObj(bar -> Map.of(
                                        "label",
                                        label(bar),
                                        "cells",
                                        Arrays.stream(counts[bar])
                                                .mapToObj(Wording::number)
                                                .toList()))
                                .toList());
    }

    private List<Map<String, String>> blocks(int bar, long[] counts, long top) {
        List<Map<String, String>> blocks = new ArrayList<>();
        long stacked = 0;
        for (int index = 0; index < counts.length; index++) {
            stacked += counts[index];
            if (counts[index] > 0) {
                blocks.add(Map.of(
                        "verdict", VERDICTS.get(index),
                        "x", percent((bar + (1 - BAR_SHARE) / 2) / bars),
                        "width", percent(BAR_SHARE / bars),
                        "y", percent(1 - (double) stacked / top),
                        "height", percent((double) counts[index] / top),
                        "label", label(bar) + ": " + Wording.number(counts[index]) + " " + VERDICTS.get(index)));
            }
        }
        return blocks;
    }

    private String label(int bar) {
        return DateTimeFormatter.ofPattern(step.toDays() == 0 ? "HH:mm" : "d MMM", Locale.ENGLISH)
                .withZone(ZoneOffset.UTC)
                .format(start.plus(step.multipliedBy(bar)));
    }

    /** To a round number whose half is round too. */
    private static long roundUp(long highest) {
        long unit = 2;
        while (unit * 10 <= highest) {
            unit *= 10;
        }
        return Math.max(1, Math.ceilDiv(highest, unit)) * unit;
    }
}
