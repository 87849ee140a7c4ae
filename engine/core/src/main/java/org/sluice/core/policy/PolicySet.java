package org.sluice.core.policy;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sluice.core.scan.ScannerSet;
import org.sluice.core.text.Unscanned;

/** The scanners and policies that are in force. Immutable and thread-safe. */
public final class PolicySet {
    private final ScannerSet scanners;
    private final List<Policy> policies;
    private final String digest;

    public PolicySet(ScannerSet scanners, List<Policy> policies, String digest) {
        this.scanners = scanners;
        this.policies =
                Stream.concat(policies.stream(), Stream.of(safetyNet(policies))).toList();
        this.digest = digest;
    }

    public ScannerSet scanners() {
        return scanners;
    }

    /** Identifies the files that this set was read from. */
    public String digest() {
        return digest;
    }

    public Verdict judge(Evidence evidence, Audience audience) {
        List<Violation> violations = new ArrayList<>();
        for (Policy policy : policies) {
            for (Rule rule : policy.rules()) {
                if (rule.recipients().contains(audience)) {
                    rule.condition()
                            .evaluate(evidence)
                            .ifPresent(met -> violations.add(
                                    new Violation(policy, rule, rule.response().action(), met)));
                }
            }
        }
        return new Verdict(violations);
    }

    /** Holds mail after a fault, and mail with a part that was not read for a reason that no rule speaks of. */
    private static Policy safetyNet(List<Policy> policies) {
        Set<Unscanned.Reason> uncovered = EnumSet.allOf(Unscanned.Reason.class);
        policies.forEach(policy -> policy.rules().forEach(rule -> uncovered.removeIf(rule.condition()::covers)));
        uncovered.add(Unscanned.Reason.ERROR);
        Rule rule = new Rule(
                "not_checked",
                "Content that could not be checked",
                Severity.HIGH,
                "Ask your mail administrator to review the message.",
                EnumSet.allOf(Audience.class),
                new Condition.NotScanned(uncovered),
                new Rule.Response(Action.QUARANTINE, Action.QUARANTINE, ""));
        return new Policy("sluice", "Sluice", List.of(rule));
    }
}
