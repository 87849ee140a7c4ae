package org.sluice.core.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Unscanned;

/** When a rule fires. */
public sealed interface Condition {
    /** The share of the evidence that meets the condition, if it is met. */
    Optional<Evidence> evaluate(Evidence all);

    /** Whether the condition says what to do about parts that were not read for this reason. */
    default boolean covers(Unscanned.Reason reason) {
        return switch (this) {
            case NotScanned notScanned -> notScanned.reasons.contains(reason);
            case AnyOf any -> any.conditions.stream().anyMatch(condition -> condition.covers(reason));
            default -> false;
        };
    }

    /**
     * At least {@code count} distinct values of these scanners, across the whole message.
     *
     * @param inTable whether only values in table cells count
     */
    record Found(Set<Scanner> scanners, double minConfidence, int count, boolean inTable) implements Condition {
        @Override
        public Optional<Evidence> evaluate(Evidence all) {
            List<Finding> found = all.findings().stream()
                    .filter(finding -> finding.confidence() >= minConfidence && scanners.contains(finding.scanner()))
                    .filter(finding -> !inTable
                            || finding.part().layout().cellAt(finding.span().start()) != null)
                    .toList();
            boolean enough = found.size() >= count
                    && found.stream()
                                    .map(Finding::value)
                                    .distinct()
                                    .limit(count)
                                    .count()
                            == count;
            return enough ? Optional.of(new Evidence(found, List.of())) : Optional.empty();
        }
    }

    /** A part that was not read, for one of these reasons. */
    record NotScanned(Set<Unscanned.Reason> reasons) implements Condition {
        @Override
        public Optional<Evidence> evaluate(Evidence all) {
            List<Unscanned> parts = all.unscanned().stream()
                    .filter(part -> reasons.contains(part.reason()))
                    .toList();
            return parts.isEmpty() ? Optional.empty() : Optional.of(new Evidence(List.of(), parts));
        }
    }

    /** At least one of the conditions. */
    record AnyOf(List<Condition> conditions) implements Condition {
        @Override
        public Optional<Evidence> evaluate(Evidence all) {
            List<Evidence> met = conditions.stream()
                    .flatMap(condition -> condition.evaluate(all).stream())
                    .toList();
            return met.isEmpty() ? Optional.empty() : Optional.of(Evidence.union(met));
        }
    }

    /**
     * Every one of the conditions.
     *
     * @param proximity if given, a finding of the first condition must have one of each other within this many
     *     characters, or in its table row
     */
    record AllOf(List<Condition> conditions, OptionalInt proximity) implements Condition {
        @Override
        public Optional<Evidence> evaluate(Evidence all) {
            List<Evidence> met = new ArrayList<>();
            for (Condition condition : conditions) {
                Optional<Evidence> evidence = condition.evaluate(all);
                if (evidence.isEmpty()) {
                    return Optional.empty();
                }
                met.add(evidence.get());
            }
            return proximity.isEmpty()
                    ? Optional.of(Evidence.union(met))
                    : Proximity.together(met, proximity.getAsInt());
        }
    }
}
