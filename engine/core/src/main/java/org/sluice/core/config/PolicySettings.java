package org.sluice.core.config;

import java.util.List;
import java.util.OptionalDouble;
import org.sluice.core.policy.CardChecks;

/**
 * A policy's {@code settings}. Their values may be in quotes.
 *
 * @param threshold the confidence below which the policy sees nothing, and which rules ask for unless they say more
 * @param masks whether rules of medium severity and up redact what they would deliver as it is
 */
record PolicySettings(OptionalDouble threshold, CardChecks cards, boolean masks) {
    /** Later layers override earlier ones, key by key. */
    static PolicySettings read(List<Section> layers) {
        PolicySettings read = new PolicySettings(OptionalDouble.empty(), CardChecks.NONE, false);
        for (Section layer : layers) {
            Section settings = layer.table("settings");
            read = new PolicySettings(
                    settings.has("confidence_threshold") ? fraction(settings, "confidence_threshold") : read.threshold,
                    new CardChecks(
                            flag(settings, "requires_cc_context", read.cards.needsContext()),
                            flag(settings, "alert_on_test_data", read.cards.heedsTestNumbers())),
                    flag(settings, "enforce_data_masking", read.masks));
        }
        return read;
    }

    private static OptionalDouble fraction(Section settings, String key) {
        String text = settings.scalar(key).strip();
        if (text.matches("0?\\.\\d+|0|1(\\.0+)?")) {
            return OptionalDouble.of(Double.parseDouble(text));
        }
        settings.problem(key, "'" + key + "' must be a number from 0 to 1, such as 0.7");
        return OptionalDouble.empty();
    }

    private static boolean flag(Section settings, String key, boolean otherwise) {
        if (!settings.has(key)) {
            return otherwise;
        }
        String text = settings.scalar(key).strip();
        if (!text.matches("(?i)true|false")) {
            settings.problem(key, "'" + key + "' must be true or false");
        }
        return Boolean.parseBoolean(text);
    }
}
