package org.sluice.filter;

import java.util.Map;
import java.util.TreeMap;
import org.sluice.filter.judge.Report;

/** The headers that Sluice puts on mail with a violation. */
final class Stamp {
    private Stamp() {}

    static Map<String, String> of(String action, Report report, String reference) {
        Map<String, String> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        report.violations().forEach(breach -> breach.headers().forEach(fields::putIfAbsent));
        fields.putAll(Map.of(
                "X-Sluice-Action", action,
                "X-Sluice-Policy", String.join(", ", report.policyNames()),
                "X-Sluice-Reference", reference));
        return fields;
    }
}
