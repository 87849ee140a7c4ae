package org.sluice.content;

import java.util.List;
import java.util.function.UnaryOperator;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Layout;

/**
 * A file's text as the scanners should see it.
 *
 * @param toSource turns edits to this text into edits to the decoded file
 */
record TextView(String text, Layout layout, UnaryOperator<List<Edit>> toSource) {
    static TextView of(DerivedText text) {
        return new TextView(text.text(), Layout.NONE, text::toSource);
    }

    /** A view of this view's text. */
    TextView then(TextView next) {
        UnaryOperator<List<Edit>> first = toSource;
        return new TextView(next.text, next.layout, edits -> first.apply(next.toSource.apply(edits)));
    }
}
