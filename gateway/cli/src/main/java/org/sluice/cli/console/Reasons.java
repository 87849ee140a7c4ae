package org.sluice.cli.console;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.sluice.filter.judge.Report;
import org.sluice.filter.review.ReviewDesk;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Dossier;
import org.sluice.filter.store.Times;

/** A verdict's rules, passages and findings, for the template that the message, sender and trial pages share. */
final class Reasons {
    private Reasons() {}

    static Map<String, Object> of(Report report, Dossier dossier) {
        Map<String, String> labels = new HashMap<>();
        report.findings().forEach(value -> labels.put(value.scanner(), value.label()));
        return new HashMap<>(Map.of(
                "rules",
                        report.violations().stream()
                                .map(breach -> rule(breach, labels))
                                .toList(),
                "gaps",
                        report.unscanned().stream()
                                .map(gap -> gap.part() + " " + gap.explanation())
                                .toList(),
                "anyGaps", !report.unscanned().isEmpty(),
                "notRedacted", requireNonNullElse(report.notRedacted(), ""),
                "passages", dossier.passages(),
                "anyPassages", !dossier.passages().isEmpty(),
                "more", dossier.more() <= 0 ? "" : Wording.count(dossier.more(), "more finding"),
                "findings", report.findings().stream().map(Reasons::finding).toList(),
                "anyFindings", !report.findings().isEmpty()));
    }

    /** The envelope of held mail. */
    static Map<String, Object> envelope(Case held) {
        return Map.of(
                "id", held.id(),
                "subject", held.subject(),
                "sender", Wording.sender(held.sender()),
                "recipients", String.join(", ", held.recipients()),
                "time", Times.shown(held.time()),
                "expires", Times.shown(held.terms().expires()),
                "size", Wording.number(Math.ceilDiv(held.size(), 1024)) + " KB",
                "policyDigest", held.policyDigest(),
                "longestComment", ReviewDesk.LONGEST_COMMENT);
    }

    private static Map<String, Object> rule(Report.Breach breach, Map<String, String> labels) {
        return Map.of(
                "description", breach.description().isEmpty() ? breach.rule() : breach.description(),
                "name", breach.ruleName(),
                "source",
                        breach.control().startsWith(breach.title())
                                ? breach.control()
                                : (breach.title() + " " + breach.control()).strip(),
                "severity", breach.severity(),
                "action", breach.action().replace('_', ' '),
                "remediation", breach.remediation(),
                "found",
                        breach.counts().entrySet().stream()
                                .map(count -> labels.getOrDefault(count.getKey(), count.getKey())
                                        + (count.getValue() == 1 ? "" : " × " + Wording.number(count.getValue())))
                                .collect(Collectors.joining(", ")));
    }

    private static Map<String, Object> finding(Report.Value value) {
        return Map.of(
                "kind", value.label(),
                "value", value.value(),
                "place", value.place(),
                "confidence", String.format(Locale.ROOT, "%.2f", value.confidence()),
                "why", String.join(", ", value.why()));
    }
}
