package org.sluice.content;

import java.util.function.UnaryOperator;

/** Whether a line that ends in a space goes on in the next (RFC 3676). */
enum Flow {
    FIXED,
    FLOWED,
    /** The space is not part of the text, so a line can break inside a number. */
    FLOWED_WITHOUT_SPACE;

    static Flow of(Parameters type) {
        if (!type.raw("format").equalsIgnoreCase("flowed")) {
            return FIXED;
        }
        return type.raw("delsp").equalsIgnoreCase("yes") ? FLOWED_WITHOUT_SPACE : FLOWED;
    }

    TextView join(String source) {
        DerivedText text = new DerivedText(source, UnaryOperator.identity());
        for (int line = 0, feed = this == FIXED ? -1 : source.indexOf('\n');
                feed >= 0;
                feed = source.indexOf('\n', line)) {
            int end = source.startsWith("\r", feed - 1) ? feed - 1 : feed;
            int quotes = quotes(source, line);
            int content = content(source, line);
            boolean signature = end - content == 3 && source.startsWith("-- ", content);
            line = feed + 1;
            if (end > content && source.charAt(end - 1) == ' ' && !signature && quotes(source, line) == quotes) {
                text.replace(this == FLOWED ? end : end - 1, content(source, line), "");
            }
        }
        return TextView.of(text);
    }

    private static int quotes(String source, int line) {
        int count = 0;
        while (source.startsWith(">", line + count)) {
            count++;
        }
        return count;
    }

    /** Where a line's text begins, after its quote marks and the space that may be stuffed in. */
    private static int content(String source, int line) {
        int at = line + quotes(source, line);
        return source.startsWith(" ", at) ? at + 1 : at;
    }
}
