package org.sluice.core.policy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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

    Proximity(Map<Part, List<Span>> places, int distance) {
        this.distance = distance;
        places.forEach((part, all) -> {
            List<Span> spans = new ArrayList<>();
            for (Span span :
                    all.stream().sorted(Comparator.comparingInt(Span::start)).toList()) {
                Span earlier = !spans.isEmpty() && spans.getLast().overlaps(span) ? spans.removeLast() : span;
                spans.add(new Span(earlier.start(), Math.max(earlier.end(), span.end())));
            }
            covered.put(part, spans);
        });
    }

    private Proximity(List<Finding> findings, int distance) {
        this(
                findings.stream()
                        .collect(Collectors.groupingBy(
                                Finding::part, Collectors.mapping(Finding::span, Collectors.toList()))),
                distance);
    }

    /** The findings of the first evidence that have near them one of each other and nothing unwanted, with those neighbours. */
    static Optional<Evidence> together(List<Evidence> met, List<Finding> unwanted, int distance) {
        List<Evidence> located =
                met.stream().filter(evidence -> !evidence.findings().isEmpty()).toList();
        if (located.isEmpty()) {
            return unwanted.isEmpty() ? Optional.of(Evidence.union(met)) : Optional.empty();
        }
        List<Finding> anchors = located.getFirst().findings().stream()
                .filter(Predicate.not(new Proximity(unwanted, distance)::isNear))
                .toList();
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

    boolean isNear(Finding finding) {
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
