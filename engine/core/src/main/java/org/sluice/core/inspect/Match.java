package org.sluice.core.inspect;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.core.scan.Finding;
import org.sluice.core.text.Box;
import org.sluice.core.text.Span;

/**
 * A finding under the name of an infoType. One scanner's finding can be a match of several types.
 *
 * @param origin the scanner's finding, unless the type found this by itself
 * @param changes what rules did to it, for the finding's reasons
 * @param extent where it is in a picture, if that is more than its words
 */
public record Match(
        String type,
        Span span,
        double confidence,
        @Nullable Finding origin,
        List<String> changes,
        @Nullable Box extent) {
    Match(String type, Span span, double confidence, @Nullable Finding origin, List<String> changes) {
        this(type, span, confidence, origin, changes, null);
    }

    static Match of(String type, Finding finding) {
        return new Match(type, finding.span(), finding.confidence(), finding, List.of());
    }

    public Likelihood likelihood() {
        return Likelihood.of(confidence);
    }

    /** Where it is in a picture: one box for each word. Empty in text that was not recognised from one. */
    public List<Box> boxes(Passage passage) {
        return extent != null ? List.of(extent) : passage.part().layout().boxes(span);
    }

    Match movedTo(Likelihood band, String cause) {
        if (band == likelihood()) {
            return this;
        }
        String change = (band.confidence() > confidence ? "raised by " : "lowered by ") + cause;
        return new Match(
                type,
                span,
                band.confidence(),
                origin,
                Stream.concat(changes.stream(), Stream.of(change)).toList(),
                extent);
    }
}
