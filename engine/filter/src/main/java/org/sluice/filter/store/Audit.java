package org.sluice.filter.store;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.sluice.filter.judge.Report;

/** Writes audit records: who, when, which rules, and kinds and counts of data. They have no value, even in part. */
final class Audit {
    private Audit() {}

    private record Fired(String policy, String rule, String severity, String action, Map<String, Long> counts) {}

    private record Details(String subject, String policyDigest, List<Fired> violations, List<String> unscanned) {}

    /** A verdict is recorded once, however often the mail server offers the message. */
    static void verdict(Database.Transaction transaction, Case decided) throws SQLException {
        String once = String.join(
                " ",
                decided.id(),
                decided.report().action(),
                decided.recipients().getFirst());
        write(transaction, once, decided.report().action(), "sluice", decided);
    }

    static void review(Database.Transaction transaction, String event, String actor, Case held) throws SQLException {
        write(transaction, UUID.randomUUID().toString(), event, actor, held);
    }

    private static void write(Database.Transaction transaction, String once, String event, String actor, Case about)
            throws SQLException {
        List<Fired> fired = about.report().violations().stream()
                .map(breach ->
                        new Fired(breach.policy(), breach.rule(), breach.severity(), breach.action(), breach.counts()))
                .toList();
        List<String> unscanned = about.report().unscanned().stream()
                .map(Report.Gap::reason)
                .distinct()
                .toList();
        transaction.update(
                "INSERT INTO audit (once, time, event, actor, reference, sender, recipients, details)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (once) DO NOTHING",
                once,
                Store.now(),
                event,
                actor,
                about.id(),
                about.sender(),
                Json.write(about.recipients()),
                Json.write(new Details(about.subject(), about.policyDigest(), fired, unscanned)));
    }
}
