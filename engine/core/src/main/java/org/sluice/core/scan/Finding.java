package org.sluice.core.scan;

import java.util.List;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/**
 * A value that a scanner found.
 *
 * @param span offsets into the part's own text
 * @param why the evidence, in words that never include the value
 */
public record Finding(Scanner scanner, Part part, Span span, double confidence, List<String> why) {
    /** The confidence from which a finding is possible rather than unlikely, and is shown unless asked otherwise. */
    public static final double POSSIBLE = 0.5;

    public SensitiveValue value() {
        return new SensitiveValue(part.text().substring(span.start(), span.end()), scanner.masking());
    }

    /** Whether one of its scanner's keywords speaks for it. */
    public boolean hasKeyword() {
        return why.stream().anyMatch(Clue::supports);
    }
}
