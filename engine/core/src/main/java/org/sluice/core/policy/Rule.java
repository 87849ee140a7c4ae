package org.sluice.core.policy;

import java.util.Set;

/**
 * A condition and what follows from it.
 *
 * @param description what was found, in a sender's words
 * @param remediation what the sender should do
 */
public record Rule(
        String id,
        String description,
        Severity severity,
        String remediation,
        Set<Audience> recipients,
        Condition condition,
        Response response) {
    /**
     * What a rule does to a message.
     *
     * @param fallback what happens instead when a redaction cannot be made
     * @param subjectPrefix put before the subject of mail that is delivered; may be empty
     */
    public record Response(Action action, Action fallback, String subjectPrefix) {}
}
