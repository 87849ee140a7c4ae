package org.sluice.core.policy;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.core.scan.Finding;

/**
 * The mail and the findings that a rule looks at.
 *
 * @param context if given, only findings for which one of its signals holds
 */
public record Scope(
        Circumstance.Recipient recipients,
        List<Exclusions> exclusions,
        @Nullable Signals context,
        CardChecks cards) {
    static final Scope EVERYTHING = new Scope(Circumstance.Recipient.ANYONE, List.of(), null, CardChecks.NONE);

    Optional<Evidence> evaluate(Condition condition, Evidence all, Delivery delivery) {
        if (!recipients.holds(delivery) || exclusions.stream().anyMatch(excluded -> excluded.excuse(delivery))) {
            return Optional.empty();
        }
        Evidence seen = all;
        Delivery sifted = delivery;
        boolean needsSignal = context != null && !context.name(delivery.audience());
        if (needsSignal || !exclusions.isEmpty() || !cards.equals(CardChecks.NONE)) {
            Stream<Finding> findings = usedBy(condition, all).filter(cards::admit);
            if (context != null && needsSignal) {
                findings = findings.filter(context.in(all));
            }
            seen = new Evidence(findings.toList(), all.unscanned());
            for (Exclusions excluded : exclusions) {
                seen = excluded.sift(seen, all);
                sifted = excluded.sift(sifted);
            }
        }
        return condition
                .evaluate(seen, sifted)
                .filter(met -> !needsSignal || !met.findings().isEmpty());
    }

    private static Stream<Finding> usedBy(Condition condition, Evidence all) {
        return all.findings().stream().filter(finding -> condition.asksFor(finding.scanner()));
    }
}
