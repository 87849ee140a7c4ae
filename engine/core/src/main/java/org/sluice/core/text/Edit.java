package org.sluice.core.text;

import java.util.List;

/** A replacement for a range of a part's text. Lists of edits are in text order and do not overlap. */
public record Edit(Span span, String replacement) {
    public static String apply(String text, List<Edit> edits) {
        StringBuilder edited = new StringBuilder(text.length());
        int copied = 0;
        for (Edit edit : edits) {
            edited.append(text, copied, edit.span.start()).append(edit.replacement);
            copied = edit.span.end();
        }
        return edited.append(text, copied, text.length()).toString();
    }
}
