package org.sluice.core.policy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sluice.core.scan.Finding;
import org.sluice.core.text.Cell;
import org.sluice.core.text.Part;
import org.sluice.core.text.Sorted;
import org.sluice.core.text.Span;

/** Answers whether any of some findings lies near another finding, in logarithmic time. */
final class Proximity {
    private final int distance;

    /** For each part, the stretches that the findings cover: ascending, and merged where they overlap. */
    private final Map<Part, List<Span>> covered = new HashMap<>();

    private Proximity(List<Finding> findings, int distance) {
        this.distance = distance;
        for (Finding finding : findings.stream()
                .sorted(Comparator.comparingInt(finding -> finding.span().start()))
                .toList()) {
            List<Span> spans = covered.computeIfAbsent(finding.part(), part -> new ArrayList<>());
            Span span = finding.span();
            if (!spans.isEmpty() && spans.getLast().overlaps(span)) {
                Span earlier = spans.removeLast();
                span = new Span(earlier.start(), Math.max(earlier.end(), span.end()));
            }
            spans.add(span);
        }
    }

    /** The findings of the first evidence that have one of each other near them, with those neighbours. */
    static Optional<Evidence> together(List<Evidence> met, int distance) {
        List<Evidence> located =
                met.stream().filter(evidence -> !evidence.findings().isEmpty()).toList();
        if (located.isEmpty()) {
            return Optional.of(Evidence.union(met));
        }
        List<Finding> anchors = located.getFirst().findings();
        for (Evidence other : located.subList(1, located.size())) {
            anchors = anchors.stream()
                    .filter(new Proximity(other.findings(), distance)::isNear)
                    .toList();
        }
        if (anchors.isEmpty()) {
            return Optional.empty();
        }
        Proximity toAnchors = new Proximity(anchors, distance);
        Evidence all = Evidence.union(met);
        return Optional.of(
                new Evidence(all.findings().stream().filter(toAnchors::isNear).toList(), all.unscanned()));
    }

    private boolean isNear(Finding finding) {
        List<Span> spans = covered.getOrDefault(finding.part(), List.of());
        long from = (long) finding.span().start() - distance;
        long to = (long) finding.span().end() + distance;
        Cell cell = finding.part().layout().cellAt(finding.span().start());
        if (cell != null) {
            from = Math.min(from, cell.row().start());
            to = Math.max(to, cell.row().end());
        }
        int first = Sorted.firstAbove(spans, Span::end, (int) Math.max(-1, from - 1));
        return first < spans.size() && spans.get(first).start() <= to;
    }
}
