package org.sluice.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sluice.filter.judge.Report;

/** A report as text for a terminal: violations by severity, each with its places and what to do. */
final class RiskReport {
    private static final List<String> SEVERITIES = List.of("critical", "high", "medium", "low");
    private static final int MOST_PLACES = 10;

    private RiskReport() {}

    /** The lines under a result's heading. */
    static String of(Report report) {
        StringBuilder text = new StringBuilder();
        Map<List<Report.Value>, String> listed = new HashMap<>();
        for (String severity : SEVERITIES) {
            List<Report.Breach> breaches = report.violations().stream()
                    .filter(breach -> breach.severity().equals(severity))
                    .toList();
            if (!breaches.isEmpty()) {
                text.append("  ").append(severity.toUpperCase(Locale.ROOT)).append('\n');
            }
            for (Report.Breach breach : breaches) {
                text.append("    %s (%s): %s\n"
                        .formatted(
                                breach.description(),
                                breach.ruleName(),
                                breach.action().replace('_', ' ')));
                text.append(breach.control().isEmpty() ? "" : "      Control: " + breach.control() + "\n");
                List<Report.Value> values = report.findingsBehind(breach);
                String earlier = values.size() > 1 ? listed.putIfAbsent(values, breach.ruleName()) : null;
                if (earlier != null) {
                    text.append("      the same findings as ").append(earlier).append('\n');
                } else {
                    List<Report.Value> shown = values.subList(0, Math.min(MOST_PLACES, values.size()));
                    text.append(table(shown));
                    long more = breach.counts().values().stream()
                                    .mapToLong(Long::longValue)
                                    .sum()
                            - shown.size();
                    text.append(more > 0 ? "      and %,d more\n".formatted(more) : "");
                }
                report.gapsBehind(breach)
                        .forEach(gap -> text.append("      %s %s\n".formatted(gap.part(), gap.explanation())));
                text.append(breach.remediation().isEmpty() ? "" : "      What to do: " + breach.remediation() + "\n");
            }
        }
        List<Report.Value> others = report.findings().stream()
                .filter(value -> value.rules().isEmpty())
                .toList();
        text.append(others.isEmpty() ? "" : "  FOUND, BREAKING NO RULE\n" + table(others));
        report.unscanned().stream()
                .filter(gap -> gap.rules().isEmpty())
                .forEach(gap -> text.append("  Not read: %s %s\n".formatted(gap.part(), gap.explanation())));
        text.append(report.notRedacted() == null ? "" : "  Cannot be redacted: " + report.notRedacted() + "\n");
        return Output.printable(text.toString());
    }

    private static String table(List<Report.Value> values) {
        return Columns.of(
                "      ",
                values.stream()
                        .map(value -> List.of(
                                value.place(),
                                value.label(),
                                value.value().replaceAll("\\s+", " "),
                                String.format(Locale.ROOT, "%.2f", value.confidence()),
                                String.join(", ", value.why())))
                        .toList());
    }
}
