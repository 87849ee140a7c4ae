package org.sluice.filter.judge;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sluice.content.RedactionException;
import org.sluice.content.Replacing;
import org.sluice.content.Rewritten;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Delivery;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.policy.Verdict;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.KnownValues;
import org.sluice.core.scan.Redactions;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/**
 * Removes the values behind violations of at least some action, and proves it by reading the result from its bytes.
 * What that reading finds gets a second pass, since painting over one value can make text recognition see another.
 */
final class Redaction {
    private final PolicySet policies;
    private final Delivery delivery;
    private final Action from;
    private final List<Finding> hidden = new ArrayList<>();
    private final List<String> replaced = new ArrayList<>();

    Redaction(PolicySet policies, Delivery delivery, Action from) {
        this.policies = policies;
        this.delivery = delivery;
        this.from = from;
    }

    Rewritten of(Inspection original) throws RedactionException {
        Verdict verdict = policies.judge(original.evidence(), delivery);
        List<Replacing> passes = verdict.replacesAttachments(from)
                ? List.of(Replacing.IF_NEEDED, Replacing.IF_NEEDED, Replacing.ALWAYS)
                : List.of(Replacing.NEVER, Replacing.NEVER);
        Inspection current = original;
        List<Finding> left = toHide(original, verdict);
        for (Replacing replacing : passes) {
            Rewritten copy = current.content().rewrite(edits(left), replacing);
            replaced.addAll(copy.replaced());
            current = original.ofCopy(copy.bytes().array());
            if (hasNewGaps(original, current)) {
                throw new RedactionException("part of the redacted copy could not be read");
            }
            verdict = policies.judge(current.evidence(), delivery.with(current.facts()));
            left = toHide(current, verdict);
            // Another rule may ask for more than removal, now that it sees what the first reading did not.
            if (left.isEmpty() || verdict.action().isAtLeast(Action.QUARANTINE)) {
                requireClean(left, verdict);
                return new Rewritten(copy.bytes(), List.copyOf(replaced));
            }
        }
        throw stillThere(left);
    }

    private static boolean hasNewGaps(Inspection original, Inspection copy) {
        List<Unscanned.Reason> known = original.evidence().unscanned().stream()
                .map(Unscanned::reason)
                .collect(Collectors.toCollection(ArrayList::new));
        for (Unscanned gap : copy.evidence().unscanned()) {
            if (!known.remove(gap.reason())) {
                return true;
            }
        }
        return false;
    }

    private static void requireClean(List<Finding> left, Verdict verdict) throws RedactionException {
        if (!left.isEmpty()) {
            throw stillThere(left);
        }
        // A rule that only tags, and not for any value, has nothing to say about a clean copy.
        if (verdict.action().isAtLeast(Action.REDACT)) {
            throw new RedactionException("the redacted copy still breaks "
                    + verdict.violations().getFirst().ruleName());
        }
    }

    private static RedactionException stillThere(List<Finding> left) {
        return new RedactionException(
                "a value was still in " + left.getFirst().part().name() + " after redaction");
    }

    /** The violations' findings, and every other place that has a value from this pass or an earlier one. */
    private List<Finding> toHide(Inspection inspection, Verdict verdict) throws RedactionException {
        List<Finding> found = new ArrayList<>(verdict.toHide(from));
        hidden.addAll(found);
        KnownValues values = new KnownValues(hidden);
        inspection.content().parts().forEach(part -> found.addAll(values.findIn(part)));
        return found;
    }

    private static Map<Part, List<Edit>> edits(List<Finding> findings) {
        return findings.stream()
                .collect(Collectors.groupingBy(
                        Finding::part,
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), Redactions::of)));
    }
}
