package org.sluice.core.inspect;

import java.util.List;

/** The bands of the confidence scale, in the order of Google's enum, which numbers them from 1. */
public enum Likelihood {
    VERY_UNLIKELY(0, 0.1),
    UNLIKELY(0.3, 0.4),
    POSSIBLE(0.5, 0.6),
    LIKELY(0.7, 0.8),
    VERY_LIKELY(0.9, 0.95);

    private static final List<Likelihood> ASCENDING = List.of(values());

    private final double from;
    private final double typical;

    Likelihood(double from, double typical) {
        this.from = from;
        this.typical = typical;
    }

    public static Likelihood of(double confidence) {
        return ASCENDING.reversed().stream()
                .filter(band -> confidence >= band.from)
                .findFirst()
                .orElse(VERY_UNLIKELY);
    }

    /** What a finding gets when a rule or a custom type puts it in this band. */
    double confidence() {
        return typical;
    }

    boolean admits(double confidence) {
        return confidence >= from;
    }

    Likelihood movedBy(int steps) {
        return ASCENDING.get(Math.clamp((long) ASCENDING.indexOf(this) + steps, 0, ASCENDING.size() - 1));
    }
}
