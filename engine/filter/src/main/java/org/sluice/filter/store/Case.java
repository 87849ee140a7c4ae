package org.sluice.filter.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.filter.judge.Report;

/**
 * What was decided about a message for some of its recipients. It holds no matched value.
 *
 * @param id the reference in the sender's notice
 * @param time in ISO 8601, UTC
 * @param subject masked
 * @param size of the message, in bytes
 * @param policyDigest identifies the policy files that were in force
 * @param hold null unless the message is quarantined
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Case(
        String id,
        String time,
        String sender,
        List<String> recipients,
        String subject,
        int size,
        String policyDigest,
        Report report,
        @Nullable Hold hold) {

    /**
     * The terms of a quarantine, as its sender was told them.
     *
     * @param tellsSender whether the sender is one who gets notices
     */
    public record Hold(String expires, boolean tellsSender, boolean senderMayRelease) {}

    /** Of a case that is quarantined. */
    public Hold terms() {
        return requireNonNull(hold);
    }

    /** The rule with the strictest action, and of those the most severe. */
    public Report.Breach leadingRule() {
        return report.violations().getFirst();
    }

    String addresses() {
        return Sql.entries(Stream.concat(Stream.of(sender), recipients.stream()));
    }
}
