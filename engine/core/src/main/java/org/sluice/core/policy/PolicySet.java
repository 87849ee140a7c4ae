package org.sluice.core.policy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.core.scan.ScannerSet;
import org.sluice.core.text.Unscanned;

/** The scanners and policies that are in force. Immutable and thread-safe. */
public final class PolicySet {
    private final ScannerSet scanners;
    private final List<Policy> policies;
    private final List<Addresses> partners;
    private final List<Addresses> recipientLists = new ArrayList<>();
    private final boolean asksAboutFiles;
    private final String digest;

    /** Recipients that {@code partners} lists are partners, besides those that the caller takes for such. */
    public PolicySet(ScannerSet scanners, List<Policy> policies, List<Addresses> partners, String digest) {
        this.scanners = scanners;
        this.policies =
                Stream.concat(policies.stream(), Stream.of(safetyNet(policies))).toList();
        this.partners = partners;
        this.digest = digest;
        List<Condition> leaves = new ArrayList<>();
        for (Rule rule : rules(policies).toList()) {
            leaves.add(rule.scope().recipients());
            rule.condition().leaves().forEach(leaves::add);
            rule.scope().exclusions().forEach(excluded -> recipientLists.add(excluded.recipients()));
        }
        for (Condition leaf : leaves) {
            if (leaf instanceof Circumstance.Recipient recipient) {
                recipientLists.addAll(recipient.lists());
            }
        }
        recipientLists.addAll(partners);
        this.asksAboutFiles = leaves.stream()
                .anyMatch(leaf -> leaf instanceof Circumstance.HasFile || leaf instanceof Circumstance.Labelled);
    }

    public ScannerSet scanners() {
        return scanners;
    }

    /** The policies, ending in the one that Sluice adds. */
    public List<Policy> policies() {
        return policies;
    }

    /** Identifies the files that this set was read from. */
    public String digest() {
        return digest;
    }

    /** Whether any rule needs the files and labels of {@link Facts}. */
    public boolean asksAboutFiles() {
        return asksAboutFiles;
    }

    /** Sorts recipients of one audience into groups that no rule tells apart, so that each is judged once. */
    public Collection<List<String>> alike(List<String> recipients) {
        return recipients.stream()
                .collect(Collectors.groupingBy(
                        recipient -> recipientLists.stream()
                                .map(list -> list.has(recipient))
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    /** The verdict on text alone, for no one in particular. */
    public Verdict judge(Evidence evidence, Audience audience) {
        return judge(evidence, Delivery.to(audience));
    }

    public Verdict judge(Evidence evidence, Delivery given) {
        Delivery delivery = withPartners(given);
        List<Violation> violations = new ArrayList<>();
        for (Policy policy : policies) {
            for (Rule rule : policy.rules()) {
                Action action = rule.response().monitors()
                        ? Action.ALLOW
                        : rule.response().action();
                rule.evaluate(evidence, delivery)
                        .ifPresent(met -> violations.add(new Violation(policy, rule, action, met)));
            }
        }
        return new Verdict(violations);
    }

    /** The delivery, to a partner if the policy files name its recipient as one. */
    public Delivery withPartners(Delivery delivery) {
        return delivery.audience() == Audience.EXTERNAL
                        && partners.stream().anyMatch(list -> list.has(delivery.recipient()))
                ? new Delivery(delivery.sender(), delivery.recipient(), Audience.PARTNER, delivery.facts())
                : delivery;
    }

    private static Stream<Rule> rules(List<Policy> policies) {
        return policies.stream().flatMap(policy -> policy.rules().stream());
    }

    /** Holds mail after a fault, and mail with a part that was not read for a reason that no enforced rule speaks of. */
    private static Policy safetyNet(List<Policy> policies) {
        Set<Unscanned.Reason> uncovered = EnumSet.allOf(Unscanned.Reason.class);
        rules(policies)
                .filter(rule -> !rule.response().monitors())
                .forEach(rule -> uncovered.removeIf(rule.condition()::covers));
        uncovered.add(Unscanned.Reason.ERROR);
        Rule rule = new Rule(
                "not_checked",
                "Content that could not be checked",
                "",
                Severity.HIGH,
                "Ask your mail administrator to review the message.",
                Scope.EVERYTHING,
                new Condition.NotScanned(uncovered),
                new Rule.Response(false, Action.QUARANTINE, Fallback.QUARANTINE, null, "", Map.of(), List.of(), false));
        return new Policy("sluice", "Sluice", "", Map.of(), List.of(rule));
    }
}
