package org.sluice.core.policy;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.sluice.core.scan.Finding;

/** The violations of one message for one audience, strictest first. */
public record Verdict(List<Violation> violations) {
    public Verdict {
        violations = violations.stream()
                .sorted(Comparator.comparing(Violation::action)
                        .thenComparing(Violation::isEnforced)
                        .thenComparing(violation -> violation.rule().severity())
                        .reversed())
                .toList();
    }

    public Action action() {
        return violations.isEmpty() ? Action.ALLOW : violations.getFirst().action();
    }

    /** The findings behind violations whose action is at least this strict, each once. */
    public List<Finding> findings(Action from) {
        return violations.stream()
                .filter(violation -> violation.action().isAtLeast(from))
                .flatMap(violation -> violation.evidence().findings().stream())
                .distinct()
                .toList();
    }

    /** The same findings, each hidden as its rule says. Of the styles that rules give one, that which shows least stands. */
    public List<Finding> toHide(Action from) {
        IdentityHashMap<Finding, RedactionStyle> styles = new IdentityHashMap<>();
        for (Violation violation : violations) {
            RedactionStyle style = violation.rule().response().style();
            if (style != null && violation.action().isAtLeast(from)) {
                violation
                        .evidence()
                        .findings()
                        .forEach(
                                finding -> styles.merge(finding, style, (a, b) -> b.keepLast() < a.keepLast() ? b : a));
            }
        }
        return findings(from).stream()
                .map(finding -> styles.containsKey(finding)
                        ? requireNonNull(styles.get(finding)).applyTo(finding)
                        : finding)
                .toList();
    }

    /** The responses of the rules that do more than monitor, strictest first. */
    public List<Rule.Response> responses() {
        return violations.stream()
                .filter(Violation::isEnforced)
                .map(violation -> violation.rule().response())
                .toList();
    }

    /** Whether every rule with at least this action lets a note stand in for an attachment that cannot be redacted. */
    public boolean replacesAttachments(Action from) {
        return violations.stream()
                .filter(violation -> violation.action().isAtLeast(from)
                        && !violation.evidence().findings().isEmpty())
                .allMatch(violation -> violation.rule().response().fallback() == Fallback.REPLACE);
    }

    /** The verdict for a message that could not be redacted. */
    public Verdict withFallbacks() {
        return new Verdict(violations.stream()
                .map(violation -> violation.action() == Action.REDACT
                        ? new Violation(
                                violation.policy(),
                                violation.rule(),
                                violation.rule().response().fallback().lastResort(),
                                violation.evidence())
                        : violation)
                .toList());
    }
}
