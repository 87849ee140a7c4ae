package org.sluice.core.policy;

import java.util.List;
import org.sluice.core.scan.Finding;
import org.sluice.core.text.Unscanned;

/** What was learnt about a message, or the share of it that meets a condition. */
public record Evidence(List<Finding> findings, List<Unscanned> unscanned) {
    static final Evidence NONE = new Evidence(List.of(), List.of());

    static Evidence union(List<Evidence> all) {
        return new Evidence(
                all.stream()
                        .flatMap(evidence -> evidence.findings.stream())
                        .distinct()
                        .toList(),
                all.stream()
                        .flatMap(evidence -> evidence.unscanned.stream())
                        .distinct()
                        .toList());
    }
}
