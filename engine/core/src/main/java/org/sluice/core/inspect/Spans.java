package org.sluice.core.inspect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sluice.core.text.Sorted;
import org.sluice.core.text.Span;

/** The stretches of text that some spans cover together. */
final class Spans {
    private final List<Span> merged = new ArrayList<>();

    Spans(List<Span> spans) {
        for (Span span : spans.stream()
                .filter(span -> span.length() > 0)
                .sorted(Comparator.comparingInt(Span::start))
                .toList()) {
            if (!merged.isEmpty() && merged.getLast().end() >= span.start()) {
                Span earlier = merged.removeLast();
                merged.add(new Span(earlier.start(), Math.max(earlier.end(), span.end())));
            } else {
                merged.add(span);
            }
        }
    }

    boolean cover(Span span) {
        return firstReaching(span)
                .filter(first -> first.start() <= span.start() && first.end() >= span.end())
                .isPresent();
    }

    boolean overlap(Span span) {
        return firstReaching(span).filter(span::overlaps).isPresent();
    }

    private Optional<Span> firstReaching(Span span) {
        int index = Sorted.firstAbove(merged, Span::end, span.start());
        return index < merged.size() ? Optional.of(merged.get(index)) : Optional.empty();
    }
}
