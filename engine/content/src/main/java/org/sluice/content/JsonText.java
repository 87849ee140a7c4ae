package org.sluice.content;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Span;

/** Finds the values of JSON and JSON Lines, with offsets. It takes broken JSON too, which parsers refuse. */
final class JsonText {
    private static final Pattern START = Pattern.compile("[\\s\\[]*+\\{\\s*+\"[^\"\n]*+\"\\s*+:|\\s*+\\[[\\s\\[]*+\"");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|([nrt/]))");
    private static final int DEEPEST = 1000;

    private final String source;
    private final KeyedText text;
    private final Deque<Scope> scopes = new ArrayDeque<>();
    private final BitSet unquoted = new BitSet();
    private Span key = KeyedText.noKey();

    private record Scope(Span key, boolean array) {}

    private JsonText(String source, int mostCells) {
        this.source = source;
        this.text = new KeyedText(source, JsonText::escape, mostCells);
    }

    static boolean matches(String text) {
        return START.matcher(text).lookingAt();
    }

    static TextView view(String source, int mostCells) {
        JsonText json = new JsonText(source, mostCells);
        Matcher escape = ESCAPE.matcher(source);
        for (int at = 0; at < source.length(); ) {
            at = json.token(at, escape);
        }
        BitSet unquoted = json.unquoted;
        return new TextView(source, Layout.NONE, edits -> quoted(source, unquoted, edits)).then(json.text.view());
    }

    private int token(int at, Matcher escape) {
        char c = source.charAt(at);
        if (c == '"') {
            return string(at + 1, escape);
        }
        int end = at;
        while (end < source.length() && isBare(source.charAt(end))) {
            end++;
        }
        if (end > at) {
            unquoted.set(at, end);
            text.value(currentKey(), new Span(at, end));
            return end;
        }
        if ((c == '{' || c == '[') && scopes.size() < DEEPEST) {
            if (scopes.isEmpty() || scopes.getFirst().array) {
                text.startRecord();
            }
            scopes.push(new Scope(currentKey(), c == '['));
        } else if (c == '}' || c == ']') {
            scopes.poll();
        }
        key = c == ':' || c <= ' ' ? key : KeyedText.noKey();
        return at + 1;
    }

    private int string(int start, Matcher escape) {
        int end = start;
        while (end < source.length() && source.charAt(end) != '"' && source.charAt(end) != '\n') {
            if (source.charAt(end) != '\\') {
                end++;
            } else if (escape.region(end, source.length()).lookingAt()) {
                text.unescape(end, escape.end(), meant(escape));
                end = escape.end();
            } else {
                end = Math.min(source.length(), end + 2);
            }
        }
        int next = end + 1;
        while (next < source.length() && source.charAt(next) <= ' ') {
            next++;
        }
        if (source.startsWith(":", next)) {
            key = new Span(start, end);
        } else {
            text.value(currentKey(), new Span(start, end));
        }
        return end + 1;
    }

    private Span currentKey() {
        return scopes.isEmpty() ? key : text.telling(key, scopes.getFirst().key);
    }

    private static boolean isBare(char c) {
        return c > ' ' && "{}[],:\"".indexOf(c) < 0;
    }

    // White space keeps its two characters, so that most files keep their offsets.
    private static String meant(Matcher escape) {
        if (escape.group(1) != null) {
            return String.valueOf((char) HexFormat.fromHexDigits(escape.group(1)));
        }
        return switch (escape.group(2)) {
            case "n" -> " \n";
            case "/" -> "/";
            default -> "  ";
        };
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.chars()
                .forEach(c -> escaped.append(
                        c < ' ' || c > '~' || c == '"' || c == '\\'
                                ? String.format("\\u%04x", c)
                                : Character.toString(c)));
        return escaped.toString();
    }

    /** A number with stars in it is no number, so it becomes a string. */
    private static List<Edit> quoted(String source, BitSet unquoted, List<Edit> edits) {
        List<Edit> all = new ArrayList<>();
        for (int next = 0; next < edits.size(); ) {
            Span first = edits.get(next).span();
            if (!unquoted.get(first.start()) || unquoted.nextClearBit(first.start()) < first.end()) {
                all.add(edits.get(next++));
                continue;
            }
            int done = all.isEmpty() ? 0 : all.getLast().span().end();
            int start = Math.max(done, unquoted.previousClearBit(first.start()) + 1);
            int end = unquoted.nextClearBit(first.start());
            StringBuilder value = new StringBuilder("\"");
            for (done = start; next < edits.size() && edits.get(next).span().start() < end; next++) {
                value.append(source, done, edits.get(next).span().start())
                        .append(edits.get(next).replacement());
                done = edits.get(next).span().end();
            }
            end = Math.max(end, done);
            all.add(new Edit(
                    new Span(start, end),
                    value.append(source, done, end).append('"').toString()));
        }
        return all;
    }
}
