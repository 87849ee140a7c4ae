package org.sluice.filter.judge;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.core.policy.Rule;
import org.sluice.core.policy.Violation;
import org.sluice.core.scan.Finding;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Part;
import org.sluice.core.text.Positions;
import org.sluice.core.text.Span;

/**
 * A verdict as people and scripts see it, with everything masked. The component names are JSON fields, both in the
 * output of {@code scan} and in the store.
 *
 * @param notRedacted why a redaction gave way to its fallback
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Report(
        String action,
        List<Breach> violations,
        List<Value> findings,
        List<Gap> unscanned,
        @Nullable String notRedacted) {
    private static final String MONITORED = "would_";
    private static final int BRIEF_FINDINGS = 10;

    /**
     * A rule that fired.
     *
     * @param action as {@code would_block} and so on if the rule only monitors
     * @param headers those that it adds to the message
     * @param counts how many findings of each scanner are behind it
     */
    public record Breach(
            String policy,
            String title,
            String rule,
            String description,
            String severity,
            String action,
            String remediation,
            Map<String, Long> counts,
            String control,
            Map<String, String> metadata,
            Map<String, String> headers) {
        public boolean enforces() {
            return !action.startsWith(MONITORED);
        }

        public String ruleName() {
            return policy + "/" + rule;
        }
    }

    /** A finding. Offsets count code points in the part's text, and {@code rules} are those that it is behind. */
    public record Value(
            String scanner,
            String label,
            String part,
            String location,
            int start,
            int end,
            double confidence,
            String value,
            List<String> why,
            List<String> rules) {
        public String place() {
            return location.isEmpty() ? part : part + ", " + location;
        }
    }

    /** A part that was not read, and the rules that fired on it. */
    public record Gap(String part, String reason, String explanation, List<String> rules) {}

    /** With the first few findings of each violation. */
    public static Report brief(Inspection inspection, Ruling ruling, Masker masker) {
        List<Finding> listed = ruling.verdict().violations().stream()
                .flatMap(violation -> violation.evidence().findings().stream().limit(BRIEF_FINDINGS))
                .distinct()
                .toList();
        return of(inspection, ruling, listed, masker, false);
    }

    /** With the findings given. Values are revealed only for someone at a terminal who asked for that. */
    public static Report of(Inspection inspection, Ruling ruling, List<Finding> listed, Masker masker, boolean reveal) {
        IdentityHashMap<Object, List<String>> rules = new IdentityHashMap<>();
        List<Breach> breaches = new ArrayList<>();
        for (Violation violation : ruling.verdict().violations()) {
            Stream.concat(violation.evidence().findings().stream(), violation.evidence().unscanned().stream())
                    .forEach(cause -> rules.computeIfAbsent(cause, key -> new ArrayList<>())
                            .add(violation.ruleName()));
            breaches.add(breach(violation));
        }
        Map<Part, Positions> positions = new HashMap<>();
        List<Value> values = listed.stream()
                .map(finding -> value(
                        finding,
                        positions.computeIfAbsent(finding.part(), Positions::new),
                        masker,
                        reveal,
                        rules.getOrDefault(finding, List.of())))
                .toList();
        List<Gap> gaps = inspection.evidence().unscanned().stream()
                .map(gap -> new Gap(
                        masker.mask(gap.part()),
                        Ids.of(gap.reason()),
                        gap.reason().phrase(),
                        rules.getOrDefault(gap, List.of())))
                .toList();
        return new Report(
                Ids.of(ruling.action()),
                breaches,
                values,
                gaps,
                ruling.notRedacted() == null ? null : masker.mask(ruling.notRedacted()));
    }

    /** The policies that did more than monitor. */
    public List<String> policyNames() {
        return violations.stream()
                .filter(Breach::enforces)
                .map(Breach::policy)
                .distinct()
                .toList();
    }

    public List<String> ruleNames() {
        return violations.stream().map(Breach::ruleName).toList();
    }

    public List<Value> findingsBehind(Breach breach) {
        return findings.stream()
                .filter(value -> value.rules.contains(breach.ruleName()))
                .toList();
    }

    public List<Gap> gapsBehind(Breach breach) {
        return unscanned.stream()
                .filter(gap -> gap.rules.contains(breach.ruleName()))
                .toList();
    }

    private static Breach breach(Violation violation) {
        Rule rule = violation.rule();
        Map<String, Long> counts = violation.evidence().findings().stream()
                .collect(Collectors.groupingBy(
                        finding -> finding.scanner().name(), TreeMap::new, Collectors.counting()));
        return new Breach(
                violation.policy().name(),
                violation.policy().title(),
                rule.id(),
                rule.description(),
                Ids.of(rule.severity()),
                violation.isEnforced()
                        ? Ids.of(violation.action())
                        : MONITORED + Ids.of(rule.response().action()),
                rule.remediation(),
                counts,
                rule.control(),
                violation.policy().metadata(),
                violation.isEnforced() ? rule.response().headers() : Map.of());
    }

    private static Value value(
            Finding finding, Positions positions, Masker masker, boolean reveal, List<String> rules) {
        Span span = finding.span();
        String location = positions.location(span.start());
        // Sheet names and column headers are the sender's text too.
        int sheetEnd = location.lastIndexOf('!');
        if (sheetEnd >= 0) {
            location = masker.mask(location.substring(0, sheetEnd)) + location.substring(sheetEnd);
        } else if (location.equals("line 1") && finding.part().text().indexOf('\n') < 0) {
            location = "";
        }
        List<String> why = finding.why().stream()
                .map(reason -> reason.contains("column '") ? masker.mask(reason) : reason)
                .toList();
        return new Value(
                finding.scanner().name(),
                finding.scanner().label(),
                masker.mask(finding.part().name()),
                location,
                positions.codePoints(span.start()),
                positions.codePoints(span.end()),
                finding.confidence(),
                reveal ? finding.value().reveal() : finding.value().toString(),
                why,
                rules);
    }
}
