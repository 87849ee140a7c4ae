package org.sluice.core.inspect;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Cell;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/**
 * A part as rules see it.
 *
 * @param cells the table cell at an offset, if there is one
 */
public record Passage(Part part, IntFunction<@Nullable Cell> cells) {
    public Passage(Part part) {
        this(part, part.layout()::cellAt);
    }

    public String text(Span span) {
        return part.text().substring(span.start(), span.end());
    }
}
