package org.sluice.core.policy;

import java.util.Comparator;
import java.util.List;
import org.sluice.core.scan.Finding;

/** The violations of one message for one audience, strictest first. */
public record Verdict(List<Violation> violations) {
    public Verdict {
        violations = violations.stream()
                .sorted(Comparator.comparing(Violation::action)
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

    /** The verdict for a message that could not be redacted. */
    public Verdict withFallbacks() {
        return new Verdict(violations.stream()
                .map(violation -> violation.action() == Action.REDACT
                        ? new Violation(
                                violation.policy(),
                                violation.rule(),
                                violation.rule().response().fallback(),
                                violation.evidence())
                        : violation)
                .toList());
    }
}
