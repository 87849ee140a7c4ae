package org.sluice.filter.store;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sluice.core.policy.Action;
import org.sluice.core.text.Ids;
import org.sluice.filter.judge.Report;

/**
 * What an audit record says: who did what, under which rules, with kinds and counts of data. It has no value.
 *
 * @param subject masked, as is {@code comment}
 */
public record AuditEntry(
        String event,
        String actor,
        String reference,
        String sender,
        List<String> recipients,
        String subject,
        String comment,
        Details details) {
    /** The verdicts, the decisions, and what else is recorded. */
    public static final List<String> EVENTS = Stream.of(
                    Stream.of(Action.values()).map(Ids::of),
                    Stream.of(Decision.values()).map(Ids::of),
                    Stream.of(
                            "deliver",
                            "reveal",
                            "download",
                            "policy_change",
                            "login",
                            "login_failed",
                            "reviewer_add",
                            "reviewer_remove",
                            "export",
                            "purge",
                            "retention",
                            "key_rotation"))
            .flatMap(events -> events)
            .toList();

    static final String SLUICE = "sluice";

    /**
     * The part that names no sender or recipient, and that an erasure leaves.
     *
     * @param delivered whether this event handed the message on for delivery
     * @param note Sluice's own words, on an event that is about no message
     */
    public record Details(
            boolean delivered, String policyDigest, List<Fired> violations, List<String> unscanned, String note) {}

    /** A rule that fired, and how many findings of each scanner were behind it. */
    public record Fired(String policy, String rule, String severity, String action, Map<String, Long> counts) {}

    static AuditEntry about(Case decided, String event, String actor, String comment, boolean delivered) {
        List<Fired> fired = decided.report().violations().stream()
                .map(breach ->
                        new Fired(breach.policy(), breach.rule(), breach.severity(), breach.action(), breach.counts()))
                .toList();
        List<String> unscanned = decided.report().unscanned().stream()
                .map(Report.Gap::reason)
                .distinct()
                .toList();
        return new AuditEntry(
                event,
                actor,
                decided.id(),
                decided.sender(),
                decided.recipients(),
                decided.subject(),
                comment,
                new Details(delivered, decided.policyDigest(), fired, unscanned, ""));
    }

    static AuditEntry of(String event, String actor, String note) {
        return of(event, actor, note, "");
    }

    static AuditEntry of(String event, String actor, String note, String policyDigest) {
        return new AuditEntry(
                event, actor, "", "", List.of(), "", "", new Details(false, policyDigest, List.of(), List.of(), note));
    }

    /** As {@code policy/rule}. */
    public List<String> ruleNames() {
        return details.violations.stream()
                .map(fired -> fired.policy + "/" + fired.rule)
                .toList();
    }
}
