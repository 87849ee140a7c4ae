package org.sluice.core.text;

import org.jspecify.annotations.Nullable;

/**
 * A table cell's place in a part's text.
 *
 * @param row from the start of the row's first cell to the end of its last
 * @param header the cell that heads this one's column, if there is one
 */
public record Cell(Span span, Span row, @Nullable Span header, String location) {}
