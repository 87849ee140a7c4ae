package org.sluice.core.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sluice.core.text.Span;

/** Decides which of overlapping findings stand. */
final class Overlaps {
    private static final String EXCLUSIVE = "";
    private static final Comparator<Finding> TEXT_ORDER = Comparator.<Finding>comparingInt(
                    finding -> finding.span().start())
            .thenComparing(finding -> finding.scanner().name());
    private static final Comparator<Finding> BEST_FIRST = Comparator.comparingDouble(Finding::confidence)
            .thenComparingInt(finding -> finding.span().length())
            .reversed()
            .thenComparing(TEXT_ORDER);

    /** For each scanner, and for the exclusive ones together, the spans that stand by their starts. */
    private final Map<String, TreeMap<Integer, Span>> taken = new HashMap<>();

    private Overlaps() {}

    /** The best within each scanner and among exclusive scanners, less those that yield, in text order. */
    static List<Finding> resolve(List<Finding> findings) {
        findings.sort(BEST_FIRST);
        Overlaps overlaps = new Overlaps();
        List<Finding> kept = new ArrayList<>();
        for (Finding finding : findings) {
            if (overlaps.claim(finding)) {
                kept.add(finding);
            }
        }
        kept.removeIf(overlaps::yields);
        kept.sort(TEXT_ORDER);
        return kept;
    }

    /** The best within each scanner, in text order. */
    static List<Finding> withinEachScanner(List<Finding> findings) {
        findings.sort(BEST_FIRST);
        Overlaps overlaps = new Overlaps();
        List<Finding> kept = new ArrayList<>();
        for (Finding finding : findings) {
            if (!overlaps.isTaken(finding.scanner().name(), finding.span())) {
                overlaps.take(finding.scanner().name(), finding.span());
                kept.add(finding);
            }
        }
        kept.sort(TEXT_ORDER);
        return kept;
    }

    private boolean claim(Finding finding) {
        Scanner scanner = finding.scanner();
        String rivals = scanner.exclusive() ? EXCLUSIVE : scanner.name();
        if (isTaken(rivals, finding.span())) {
            return false;
        }
        take(rivals, finding.span());
        if (scanner.exclusive()) {
            take(scanner.name(), finding.span());
        }
        return true;
    }

    private boolean yields(Finding finding) {
        for (String rival : finding.scanner().rivalry().yieldsTo()) {
            if (isTaken(rival, finding.span())) {
                return true;
            }
        }
        return false;
    }

    private void take(String key, Span span) {
        taken.computeIfAbsent(key, unknown -> new TreeMap<>()).put(span.start(), span);
    }

    private boolean isTaken(String key, Span span) {
        TreeMap<Integer, Span> spans = taken.get(key);
        Map.Entry<Integer, Span> nearest = spans == null ? null : spans.lowerEntry(span.end());
        return nearest != null && nearest.getValue().overlaps(span);
    }
}
