package org.sluice.core.policy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A condition and what follows from it.
 *
 * @param description what was found, in a sender's words
 * @param control the clause of a law or standard that the rule serves; may be empty
 * @param remediation what the sender should do
 */
public record Rule(
        String id,
        String description,
        String control,
        Severity severity,
        String remediation,
        Scope scope,
        Condition condition,
        Response response) {
    /**
     * What a rule does to a message.
     *
     * @param monitors whether all this is only recorded, and not done
     * @param fallback what happens instead when a redaction cannot be made
     * @param subjectPrefix put before the subject of mail that is delivered; may be empty
     * @param headers added to mail that is delivered
     * @param alerted addresses that are told
     * @param senderReleases whether the sender may release mail that the rule holds
     */
    public record Response(
            boolean monitors,
            Action action,
            Fallback fallback,
            @Nullable RedactionStyle style,
            String subjectPrefix,
            Map<String, String> headers,
            List<String> alerted,
            boolean senderReleases) {}

    /** The share of the evidence that breaks the rule, if any does. */
    public Optional<Evidence> evaluate(Evidence all, Delivery delivery) {
        return scope.evaluate(condition, all, delivery);
    }
}
