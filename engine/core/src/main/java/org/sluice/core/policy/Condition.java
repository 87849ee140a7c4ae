package org.sluice.core.policy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.SensitiveValue;
import org.sluice.core.text.Unscanned;

/** When a rule fires. */
public sealed interface Condition
        permits Circumstance, Condition.Found, Condition.NotScanned, Condition.Not, Condition.AnyOf, Condition.AllOf {
    /** The share of the evidence that meets the condition, if it is met. */
    Optional<Evidence> evaluate(Evidence all, Delivery delivery);

    /** Whether the condition says what to do about parts that were not read for this reason. */
    default boolean covers(Unscanned.Reason reason) {
        return switch (this) {
            case NotScanned notScanned -> notScanned.reasons.contains(reason);
            case AnyOf any -> any.conditions.stream().anyMatch(condition -> condition.covers(reason));
            default -> false;
        };
    }

    /** Whether a scanner's findings can bear on the condition. */
    default boolean asksFor(Scanner scanner) {
        return switch (this) {
            case Found found -> found.scanners.contains(scanner);
            case AnyOf any -> anyAsksFor(any.conditions, scanner);
            case AllOf all -> anyAsksFor(all.conditions, scanner);
            case Not not -> not.condition.asksFor(scanner);
            default -> false;
        };
    }

    private static boolean anyAsksFor(List<Condition> conditions, Scanner scanner) {
        for (Condition condition : conditions) {
            if (condition.asksFor(scanner)) {
                return true;
            }
        }
        return false;
    }

    /** The conditions that this one is made of, at any depth, without the groups. */
    default Stream<Condition> leaves() {
        return switch (this) {
            case AnyOf any -> any.conditions.stream().flatMap(Condition::leaves);
            case AllOf all -> all.conditions.stream().flatMap(Condition::leaves);
            case Not not -> not.condition.leaves();
            default -> Stream.of(this);
        };
    }

    /**
     * So many distinct values of these scanners, across the whole message. "Fewer than three" means one or two: a message
     * with none meets only a comparison that one value would not.
     *
     * @param inTable whether only values in table cells count
     */
    record Found(Set<Scanner> scanners, double minConfidence, Comparison comparison, int count, boolean inTable)
            implements Condition {
        @Override
        public Optional<Evidence> evaluate(Evidence all, Delivery delivery) {
            List<Finding> found = new ArrayList<>();
            Set<SensitiveValue> values = new HashSet<>();
            for (Finding finding : all.findings()) {
                if (finding.confidence() >= minConfidence
                        && scanners.contains(finding.scanner())
                        && (!inTable
                                || finding.part().layout().cellAt(finding.span().start()) != null)) {
                    found.add(finding);
                    if (values.size() <= count) {
                        values.add(finding.value());
                    }
                }
            }
            int distinct = values.size();
            boolean met = comparison.holds(distinct, count) && (distinct > 0 || !comparison.holds(1, count));
            return met ? Optional.of(new Evidence(found, List.of())) : Optional.empty();
        }
    }

    /** A part that was not read, for one of these reasons. */
    record NotScanned(Set<Unscanned.Reason> reasons) implements Condition {
        @Override
        public Optional<Evidence> evaluate(Evidence all, Delivery delivery) {
            List<Unscanned> parts = all.unscanned().stream()
                    .filter(part -> reasons.contains(part.reason()))
                    .toList();
            return parts.isEmpty() ? Optional.empty() : Optional.of(new Evidence(List.of(), parts));
        }
    }

    /** The opposite of a condition. */
    record Not(Condition condition) implements Condition {
        @Override
        public Optional<Evidence> evaluate(Evidence all, Delivery delivery) {
            return condition.evaluate(all, delivery).isPresent() ? Optional.empty() : Optional.of(Evidence.NONE);
        }
    }

    /** At least one of the conditions. */
    record AnyOf(List<Condition> conditions) implements Condition {
        @Override
        public Optional<Evidence> evaluate(Evidence all, Delivery delivery) {
            List<Evidence> met = new ArrayList<>(0);
            for (Condition condition : conditions) {
                condition.evaluate(all, delivery).ifPresent(met::add);
            }
            return met.isEmpty() ? Optional.empty() : Optional.of(Evidence.union(met));
        }
    }

    /**
     * Every one of the conditions.
     *
     * @param proximity if given, a finding of the first condition must have one of each other within this many
     *     characters or in its table row, and none there of a negated condition
     */
    record AllOf(List<Condition> conditions, OptionalInt proximity) implements Condition {
        @Override
        public Optional<Evidence> evaluate(Evidence all, Delivery delivery) {
            List<Evidence> met = new ArrayList<>();
            List<Finding> unwanted = new ArrayList<>();
            for (Condition condition : conditions) {
                if (proximity.isPresent() && condition instanceof Not not) {
                    Optional<Evidence> against = not.condition.evaluate(all, delivery);
                    if (against.isPresent() && against.get().findings().isEmpty()) {
                        return Optional.empty();
                    }
                    against.ifPresent(evidence -> unwanted.addAll(evidence.findings()));
                } else {
                    Optional<Evidence> evidence = condition.evaluate(all, delivery);
                    if (evidence.isEmpty()) {
                        return Optional.empty();
                    }
                    met.add(evidence.get());
                }
            }
            return proximity.isEmpty()
                    ? Optional.of(Evidence.union(met))
                    : Proximity.together(met, unwanted, proximity.getAsInt());
        }
    }
}
