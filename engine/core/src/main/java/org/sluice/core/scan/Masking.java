package org.sluice.core.scan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Span;

/**
 * How a scanner's values are hidden.
 *
 * @param template stands for the whole value in redacted mail; without one, each letter and digit becomes a star
 * @param keepLast how many final letters and digits may be shown: at most half of a value in mail, and a third in a report
 */
public record Masking(@Nullable String template, int keepLast) {
    public static final char STAR = '*';

    /** For reports and notices, such as {@code **** 6467}. It does not give away the value's length. */
    String summary(String compact) {
        int kept = Math.min(keepLast, compact.length() / 3);
        return kept == 0 ? "****" : "**** " + compact.substring(compact.length() - kept);
    }

    /** The edits that hide a value. Separators stay, so lines, columns and markup keep their shape. */
    List<Edit> edits(String text, Span value) {
        if (template != null) {
            return List.of(new Edit(value, template));
        }
        int length = SensitiveValue.compact(text.substring(value.start(), value.end()))
                .length();
        if (length == 0) {
            return List.of(new Edit(value, String.valueOf(STAR)));
        }
        int hidden = length - Math.min(keepLast, length / 2);
        List<Edit> edits = new ArrayList<>();
        for (int at = value.start(); at < value.end() && hidden > 0; ) {
            int start = at;
            int stars = 0;
            for (; at < value.end() && stars < hidden && Character.isLetterOrDigit(text.codePointAt(at)); stars++) {
                at += Character.charCount(text.codePointAt(at));
            }
            if (stars > 0) {
                edits.add(new Edit(new Span(start, at), String.valueOf(STAR).repeat(stars)));
            } else {
                at++;
            }
            hidden -= stars;
        }
        return edits;
    }
}
