package org.sluice.core.policy;

import com.google.re2j.Pattern;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.SensitiveValue;

/**
 * What a rule leaves alone. Each component excuses by itself.
 *
 * @param values by their letters and digits alone, in upper case
 * @param valuePatterns each must match a whole value, as it was typed
 */
public record Exclusions(
        Addresses senders,
        Addresses recipients,
        @Nullable FilePatterns files,
        Set<String> values,
        List<Pattern> valuePatterns,
        @Nullable Signals signals) {
    boolean excuse(Delivery delivery) {
        return senders.has(delivery.sender())
                || recipients.has(delivery.recipient())
                || (signals != null && signals.name(delivery.audience()));
    }

    /** What is left of some evidence, given all that there is. */
    Evidence sift(Evidence some, Evidence all) {
        if (some.findings().isEmpty() && some.unscanned().isEmpty()) {
            return some;
        }
        Map<String, Boolean> inFile = new HashMap<>();
        Predicate<Finding> signalled = signals == null ? finding -> false : signals.in(all);
        return new Evidence(
                some.findings().stream()
                        .filter(finding ->
                                !inFile.computeIfAbsent(finding.part().name(), this::excuseFile)
                                        && !isListed(finding.value())
                                        && !signalled.test(finding))
                        .toList(),
                some.unscanned().stream()
                        .filter(part -> !excuseFile(part.part()))
                        .toList());
    }

    Delivery sift(Delivery delivery) {
        Facts facts = delivery.facts();
        return delivery.with(new Facts(
                facts.headers(),
                facts.files().stream().filter(file -> !excuseFile(file.path())).toList(),
                facts.labels()));
    }

    private boolean excuseFile(String path) {
        return files != null && files.match(path);
    }

    private boolean isListed(SensitiveValue value) {
        return values.contains(SensitiveValue.compact(value.reveal()))
                || valuePatterns.stream().anyMatch(pattern -> pattern.matches(value.reveal()));
    }
}
