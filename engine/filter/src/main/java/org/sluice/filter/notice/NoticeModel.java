package org.sluice.filter.notice;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.filter.judge.Report;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Times;

/** What the templates can refer to. The names are documented in {@code docs/notices.md}. */
final class NoticeModel {
    private static final int MOST_PLACES = 5;

    private NoticeModel() {}

    /** The cases are one message's, strictest first; {@code unaffected} got it unchanged. */
    static Map<String, Object> of(List<Case> cases, List<String> unaffected, String link, String linkExpires) {
        Case strictest = cases.getFirst();
        Map<String, Object> model = flags(strictest);
        model.put("reference", strictest.id());
        model.put("sender", strictest.sender());
        model.put("subject", strictest.subject());
        model.put("time", Times.shown(strictest.time()));
        model.put("link", link);
        model.put("linkExpires", linkExpires);
        model.put("unaffected", String.join(", ", unaffected));
        model.put("outcomes", cases.stream().map(NoticeModel::outcome).toList());
        return model;
    }

    /** For someone whom these rules notify. It has kinds and counts of values, and no piece of one. */
    static Map<String, Object> ofAlert(List<Case> all, Set<String> rules, String link) {
        List<Case> cases = all.stream()
                .filter(decided -> !Collections.disjoint(decided.report().ruleNames(), rules))
                .toList();
        Case first = cases.getFirst();
        return Map.of(
                "reference",
                first.id(),
                "sender",
                first.sender().isEmpty() ? "<>" : first.sender(),
                "subject",
                first.subject(),
                "time",
                Times.shown(first.time()),
                "link",
                link,
                "policyDigest",
                first.policyDigest(),
                "held",
                cases.stream().anyMatch(decided -> decided.report().action().equals("quarantine")),
                "actions",
                cases.stream()
                        .map(decided -> decided.report().action())
                        .distinct()
                        .collect(Collectors.joining(" and ")),
                "outcomes",
                cases.stream()
                        .map(decided -> Map.of(
                                "action", decided.report().action(),
                                "recipients", String.join(", ", decided.recipients()),
                                "rules",
                                        decided.report().violations().stream()
                                                .filter(breach -> rules.contains(breach.ruleName()))
                                                .map(NoticeModel::rule)
                                                .toList()))
                        .toList());
    }

    private static Map<String, Object> rule(Report.Breach breach) {
        return Map.of(
                "name", breach.ruleName(),
                "description", breach.description(),
                "severity", breach.severity(),
                "control", breach.control(),
                "found",
                        breach.counts().entrySet().stream()
                                .map(count -> count.getKey() + " (" + count.getValue() + ")")
                                .collect(Collectors.joining(", ")),
                "metadata",
                        breach.metadata().entrySet().stream()
                                .map(entry -> Map.of("key", entry.getKey(), "value", entry.getValue()))
                                .toList());
    }

    private static Map<String, Object> outcome(Case decided) {
        Map<String, Object> outcome = flags(decided);
        outcome.put("recipients", String.join(", ", decided.recipients()));
        outcome.put("notRedacted", requireNonNullElse(decided.report().notRedacted(), ""));
        outcome.put(
                "expires",
                decided.hold() == null ? "" : Times.shown(decided.hold().expires()));
        outcome.put("reasons", reasons(decided.report()));
        return outcome;
    }

    private static Map<String, Object> flags(Case decided) {
        String action = decided.report().action();
        return new HashMap<>(Map.of(
                "blocked",
                action.equals("block"),
                "held",
                action.equals("quarantine"),
                "redacted",
                action.equals("redact")));
    }

    /** A rule that fired only on places that are listed already adds its policy's title to that reason. */
    private static List<Map<String, Object>> reasons(Report report) {
        Map<Report.Breach, Set<String>> titles = new LinkedHashMap<>();
        for (Report.Breach breach : report.violations()) {
            if (breach.enforces()
                    && !breach.action().equals("tag")
                    && !breach.action().equals("allow")) {
                Report.Breach reason = titles.keySet().stream()
                        .filter(listed -> places(report, listed).containsAll(places(report, breach)))
                        .findFirst()
                        .orElse(breach);
                titles.computeIfAbsent(reason, key -> new LinkedHashSet<>()).add(breach.title());
            }
        }
        List<Map<String, Object>> reasons = new ArrayList<>();
        titles.forEach((breach, policies) -> {
            List<Map<String, String>> places =
                    places(report, breach).stream().limit(MOST_PLACES).toList();
            long more =
                    breach.counts().values().stream().mapToLong(Long::longValue).sum()
                            + report.gapsBehind(breach).size()
                            - places.size();
            reasons.add(Map.of(
                    "description",
                    breach.description(),
                    "policies",
                    String.join(", ", policies),
                    "remediation",
                    breach.remediation(),
                    "places",
                    places,
                    "more",
                    more > 0 ? Long.toString(more) : ""));
        });
        return reasons;
    }

    private static List<Map<String, String>> places(Report report, Report.Breach breach) {
        return Stream.concat(
                        report.findingsBehind(breach).stream()
                                .map(value -> Map.of(
                                        "kind",
                                        value.label(),
                                        "value",
                                        value.value(),
                                        "place",
                                        value.place(),
                                        "problem",
                                        "")),
                        report.gapsBehind(breach).stream()
                                .map(gap -> Map.of(
                                        "kind", "", "value", "", "place", gap.part(), "problem", gap.explanation())))
                .toList();
    }
}
