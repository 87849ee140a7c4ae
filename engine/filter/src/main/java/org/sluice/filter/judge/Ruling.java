package org.sluice.filter.judge;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.content.Slice;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Verdict;
import org.sluice.core.policy.Violation;

/**
 * The verdict for some recipients.
 *
 * @param redacted the proven copy, when the action is redact
 * @param notRedacted why a rule's fallback applies instead, or which attachments gave way to a note; not yet masked
 */
public record Ruling(
        List<String> recipients,
        Verdict verdict,
        @Nullable Slice redacted,
        @Nullable String notRedacted) {
    public Action action() {
        return verdict.action();
    }

    /** This ruling with another's recipients and violations too. */
    public Ruling and(Ruling other) {
        Map<String, Violation> violations = new LinkedHashMap<>();
        new Verdict(Stream.concat(verdict.violations().stream(), other.verdict.violations().stream())
                        .toList())
                .violations()
                .forEach(violation -> violations.putIfAbsent(violation.ruleName(), violation));
        return new Ruling(
                Stream.concat(recipients.stream(), other.recipients.stream()).toList(),
                new Verdict(List.copyOf(violations.values())),
                redacted,
                notRedacted != null ? notRedacted : other.notRedacted);
    }
}
