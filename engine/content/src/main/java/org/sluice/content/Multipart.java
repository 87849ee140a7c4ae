package org.sluice.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sluice.core.text.Span;

/** Splits a multipart body at its boundary lines (RFC 2046), keeping byte offsets, which MIME libraries do not give. */
record Multipart(Span preamble, List<Span> parts, Span epilogue) {
    private static final Pattern LIKELY_DELIMITER = Pattern.compile("(?im)^--(\\S[^\r\n]{0,200}?)[ \t]*\r?\ncontent-");
    private static final int GUESS_BYTES = 1 << 16;

    /**
     * Splits at the declared boundary or, where that never occurs, at what looks like one. A missing end is fine. After
     * {@code mostParts}, the rest is one more part.
     */
    static Optional<Multipart> split(Slice body, String boundary, int mostParts) {
        return splitAt(body, boundary, mostParts).or(() -> {
            Matcher guess = LIKELY_DELIMITER.matcher(body.head(GUESS_BYTES).latin1());
            return guess.find() ? splitAt(body, guess.group(1), mostParts) : Optional.empty();
        });
    }

    private static Optional<Multipart> splitAt(Slice body, String boundary, int mostParts) {
        String delimiter = "--" + boundary.stripTrailing();
        List<Span> pieces = new ArrayList<>();
        int pieceStart = 0;
        boolean closed = false;
        for (int line = 0; line < body.length() && !closed && !boundary.isBlank(); line = body.nextLine(line)) {
            if (pieces.size() <= mostParts && body.startsWith(delimiter, line)) {
                String rest = body.slice(line + delimiter.length(), body.nextLine(line))
                        .latin1()
                        .strip();
                closed = rest.equals("--") && !pieces.isEmpty();
                if (closed || rest.isEmpty()) {
                    pieces.add(new Span(pieceStart, Math.max(pieceStart, body.beforeLineBreak(line))));
                    pieceStart = body.nextLine(line);
                }
            }
        }
        if (pieces.isEmpty()) {
            return Optional.empty();
        }
        if (!closed) {
            pieces.add(new Span(pieceStart, body.length()));
        }
        return Optional.of(new Multipart(
                pieces.getFirst(),
                pieces.subList(1, pieces.size()),
                new Span(closed ? pieceStart : body.length(), body.length())));
    }
}
