package org.sluice.content;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Sorted;
import org.sluice.core.text.Span;

/** A text put together from pieces of several sources, such as HTML nodes, with the way back to each. */
final class TextMap<T> {
    private final StringBuilder text = new StringBuilder();
    private final List<Piece<T>> pieces = new ArrayList<>();

    private record Piece<T>(Span span, T source, int sourceStart) {}

    /** Appends text that is in no source, such as a separator. */
    void append(String filler) {
        text.append(filler);
    }

    /** Appends a range of a source's text. */
    void append(T source, String sourceText, int from, int to) {
        if (from < to) {
            pieces.add(new Piece<>(new Span(text.length(), text.length() + to - from), source, from));
            text.append(sourceText, from, to);
        }
    }

    int length() {
        return text.length();
    }

    boolean endsWithSpace() {
        return text.isEmpty() || text.charAt(text.length() - 1) <= ' ';
    }

    /** The range from an offset to the end, without the white space at either end. */
    Span trimmedSince(int from) {
        int start = from;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return new Span(start, end);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || Character.isSpaceChar(c);
    }

    String text() {
        return text.toString();
    }

    /**
     * Each source's share of the edits, in its own offsets. A replacement as long as what it replaces is shared out
     * character by character; any other goes whole into the first source.
     */
    Map<T, List<Edit>> share(List<Edit> edits) {
        Map<T, List<Edit>> shares = new LinkedHashMap<>();
        for (Edit edit : edits) {
            Span span = edit.span();
            String rest = edit.replacement();
            int index = Sorted.firstAbove(pieces, piece -> piece.span.end(), span.start());
            for (; index < pieces.size() && pieces.get(index).span.start() < span.end(); index++) {
                Piece<T> piece = pieces.get(index);
                int from = Math.max(span.start(), piece.span.start());
                int to = Math.min(span.end(), piece.span.end());
                boolean inStep = edit.replacement().length() == span.length();
                String share = inStep ? edit.replacement().substring(from - span.start(), to - span.start()) : rest;
                rest = "";
                int shift = piece.sourceStart - piece.span.start();
                shares.computeIfAbsent(piece.source, source -> new ArrayList<>())
                        .add(new Edit(new Span(from + shift, to + shift), share));
            }
        }
        return shares;
    }
}
