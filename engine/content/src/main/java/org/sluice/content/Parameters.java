package org.sluice.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Span;

/** A Content-Type or Content-Disposition value, with the continuations and charsets of RFC 2231. Never fails. */
final class Parameters {
    private static final Pattern PARAMETER = Pattern.compile(
            "(?:;|(?<!\\s)\\s)\\s*+([^\\s;=\"*]++)(?:\\*(\\d{1,4}))?(\\*)?\\s*+=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.?)*+)\"?|([^;]*+))");
    private static final int PIECE_BYTES = 20;

    private final String raw;
    private final List<Piece> pieces = new ArrayList<>();

    private record Piece(String name, int number, boolean extended, String value, Span span) {
        boolean isPlain() {
            return number < 0 && !extended;
        }
    }

    /** Parses a value given as one character for each byte. */
    Parameters(String raw) {
        this.raw = raw;
        for (Matcher match = PARAMETER.matcher(raw); match.find(); ) {
            String value = match.group(4) != null
                    ? match.group(4).replaceAll("\\\\([\"\\\\])", "$1")
                    : match.group(5).strip();
            pieces.add(new Piece(
                    match.group(1).toLowerCase(Locale.ROOT),
                    match.group(2) == null ? -1 : Integer.parseInt(match.group(2)),
                    match.group(3) != null,
                    value.replaceAll("[\r\n]", ""),
                    new Span(match.start(), match.end())));
        }
    }

    /** What stands before the parameters, in lower case. */
    String value() {
        return raw.split("[;\\s(]", 2)[0].toLowerCase(Locale.ROOT);
    }

    /** A parameter as it is written; empty if there is none. */
    String raw(String name) {
        return pieces.stream()
                .filter(piece -> piece.name.equals(name) && piece.isPlain())
                .map(Piece::value)
                .findFirst()
                .orElseGet(() -> joined(name));
    }

    /** Each text that is given for a parameter. Programs write the plain and the RFC 2231 form side by side. */
    List<String> texts(String name) {
        Stream<String> plain = pieces.stream()
                .filter(piece -> piece.name.equals(name) && piece.isPlain())
                .map(piece -> decodeWords(piece.value));
        return Stream.concat(Stream.of(joined(name)), plain)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
    }

    static Optional<String> fileName(Parameters type, Parameters disposition) {
        return Stream.concat(disposition.texts("filename").stream(), type.texts("name").stream())
                .findFirst();
    }

    /** The whole value with one parameter set anew. */
    String with(String name, String text, String lineBreak) {
        List<Edit> removals = pieces.stream()
                .filter(piece -> piece.name.equals(name))
                .map(piece -> new Edit(piece.span, ""))
                .toList();
        StringBuilder value = new StringBuilder(Edit.apply(raw, removals).replaceAll("(?<![;\\s])[;\\s]++$", ""));
        if (text.matches("[ -~&&[^\"\\\\]]{0,200}")) {
            return value + ";" + lineBreak + " " + name + "=\"" + text + "\"";
        }
        byte[] bytes = text.getBytes(UTF_8);
        for (int at = 0; at < bytes.length; at += PIECE_BYTES) {
            value.append(';')
                    .append(lineBreak)
                    .append(' ')
                    .append(name)
                    .append('*')
                    .append(at / PIECE_BYTES)
                    .append(at == 0 ? "*=UTF-8''" : "*=");
            value.append(HexFormat.of()
                    .withUpperCase()
                    .withPrefix("%")
                    .formatHex(bytes, at, Math.min(bytes.length, at + PIECE_BYTES)));
        }
        return value.toString();
    }

    private String joined(String name) {
        StringBuilder bytes = new StringBuilder();
        String charset = null;
        for (Piece piece : pieces.stream()
                .filter(piece -> piece.name.equals(name) && !piece.isPlain())
                .sorted(Comparator.comparingInt(Piece::number))
                .toList()) {
            String value = piece.value;
            String[] labelled = value.split("'", 3);
            if (piece.extended && charset == null && labelled.length == 3) {
                charset = labelled[0];
                value = labelled[2];
            }
            bytes.append(piece.extended ? percentDecoded(value) : value);
        }
        return charset == null
                ? decodeWords(bytes.toString())
                : new DecodedText(new Slice(bytes.toString().getBytes(ISO_8859_1)), charset).text();
    }

    /** Decodes {@code %41} in text that has one character for each byte. */
    static String percentDecoded(String latin1) {
        return URLDecoder.decode(latin1.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), ISO_8859_1);
    }

    private static String decodeWords(String latin1) {
        return new HeaderText(new Slice(latin1.getBytes(ISO_8859_1)), false).text();
    }
}
