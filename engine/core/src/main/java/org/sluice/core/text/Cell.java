package org.sluice.core.text;

import org.jspecify.annotations.Nullable;

/**
 * The place in a part's text of a table cell, or of a JSON or XML value.
 *
 * @param row from the start of the first cell of the row or record to the end of its last
 * @param header the cell that heads this one's column, or the value's key, if there is one
 * @param location such as {@code Sheet1!B4}; a JSON or XML value has none
 */
public record Cell(
        Span span,
        Span row,
        @Nullable Span header,
        @Nullable String location) {}
