package org.sluice.content;

import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Span;

/**
 * What JSON and XML have in common: values with keys, in records. A key is to its value what a header is to a cell, and a
 * record is a row. The text stays as it is written, but for the escapes that could hide a value.
 */
final class KeyedText {
    private static final Span NO_KEY = new Span(0, 0);
    private static final int LONGEST_VAGUE_KEY = 6;
    private static final Set<String> VAGUE_KEYS =
            Set.of("value", "val", "number", "num", "no", "id", "text", "item", "string");

    private final String source;
    private final DerivedText text;
    private final Layout.Builder layout = new Layout.Builder();
    private final int mostCells;
    private int record = 1;

    KeyedText(String source, UnaryOperator<String> escape, int mostCells) {
        this.source = source;
        this.text = new DerivedText(source, escape);
        this.mostCells = mostCells;
    }

    static Span noKey() {
        return NO_KEY;
    }

    /** A key such as "value" says less than the key around it. */
    Span telling(Span key, Span outer) {
        boolean vague = key.length() <= LONGEST_VAGUE_KEY
                && VAGUE_KEYS.contains(source.substring(key.start(), key.end()).toLowerCase(Locale.ROOT));
        return (vague || key.length() == 0) && outer.length() > 0 ? outer : key;
    }

    void startRecord() {
        record++;
    }

    void unescape(int from, int to, String meant) {
        text.replace(from, to, meant);
    }

    /** Adds a value whose escapes have been given. One cell past the limit is enough for the reading to report it. */
    void value(Span key, Span value) {
        if (layout.size() <= mostCells) {
            layout.field(record, moved(key), moved(value));
        }
    }

    TextView view() {
        return new TextView(text.text(), layout.build(text.text()), text::toSource);
    }

    private Span moved(Span span) {
        return new Span(text.fromSource(span.start()), text.fromSource(span.end()));
    }
}
