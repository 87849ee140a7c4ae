package org.sluice.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Span;

/**
 * A header value as people read it: unfolded, with RFC 2047 words decoded. An edit changes only the stretch that it
 * falls in, and encoded words keep their charset.
 */
final class HeaderText {
    private static final Pattern ENCODED_WORD =
            Pattern.compile("=\\?([^?\\s*]++)(?:\\*[^?\\s]*+)?\\?([bBqQ])\\?([^?]*+)\\?=");
    private static final Pattern ADDRESS =
            Pattern.compile("<[^<>]*+>|(?<![^\\s,;:\"(])[^\\s,;:\"()<>@]++@[^\\s,;\"()<>]++");
    private static final Pattern LINE = Pattern.compile("[^\r\n]+");
    private static final int CHARACTERS_PER_WORD = 10;

    private final String raw;
    private final boolean withoutAddresses;
    private final TextMap<Stretch> map = new TextMap<>();

    private record Stretch(Span raw, DecodedText decoded, boolean encodedWords) {}

    /** Decodes a value. Leaving out addresses keeps the display names and comments of a field such as To. */
    HeaderText(Slice value, boolean withoutAddresses) {
        this.raw = value.latin1();
        this.withoutAddresses = withoutAddresses;
        Matcher word = ENCODED_WORD.matcher(raw);
        int done = 0;
        boolean found = word.find();
        while (found) {
            int start = word.start();
            if (done == 0 || !raw.substring(done, start).isBlank()) {
                addPlain(done, start);
            }
            // Neighbouring words are decoded together, since some programs split a character between two.
            String charset = word.group(1);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            do {
                decode(word).appendTo(bytes);
                done = word.end();
                found = word.find();
            } while (found
                    && word.group(1).equalsIgnoreCase(charset)
                    && raw.substring(done, word.start()).isBlank());
            add(new Stretch(new Span(start, done), new DecodedText(new Slice(bytes.toByteArray()), charset), true));
        }
        addPlain(done, raw.length());
    }

    String text() {
        return map.text();
    }

    /** The value's bytes with edits to its text made. */
    byte[] rewrite(List<Edit> edits, String lineBreak) throws RedactionException {
        List<Edit> changes = new ArrayList<>();
        for (Map.Entry<Stretch, List<Edit>> share : map.share(edits).entrySet()) {
            Stretch stretch = share.getKey();
            String edited = Edit.apply(stretch.decoded.text(), share.getValue()).replaceAll("[\r\n]", " ");
            Charset charset = stretch.decoded.charset();
            changes.add(new Edit(
                    stretch.raw,
                    stretch.encodedWords
                            ? encodedWords(
                                    edited,
                                    charset.canEncode() && charset.newEncoder().canEncode(edited) ? charset : UTF_8,
                                    lineBreak)
                            : new Slice(stretch.decoded.encode(edited)).latin1()));
        }
        return Edit.apply(raw, changes).getBytes(ISO_8859_1);
    }

    /** Text as RFC 2047 words, each short enough for its line and whole in itself. */
    static String encodedWords(String text, Charset charset, String lineBreak) {
        int[] characters = text.codePoints().toArray();
        StringJoiner words = new StringJoiner(lineBreak + " ");
        for (int at = 0; at < characters.length; at += CHARACTERS_PER_WORD) {
            String piece = new String(characters, at, Math.min(CHARACTERS_PER_WORD, characters.length - at));
            words.add("=?" + mimeName(charset) + "?B?" + Base64.getEncoder().encodeToString(piece.getBytes(charset))
                    + "?=");
        }
        return words.toString();
    }

    private static String mimeName(Charset charset) {
        return charset.name().equals("x-windows-949") ? "EUC-KR" : charset.name();
    }

    private static Slice decode(Matcher word) {
        boolean base64 = word.group(2).equalsIgnoreCase("B");
        String encoded = base64 ? word.group(3) : word.group(3).replace("_", "=20");
        return (base64 ? TransferEncoding.BASE64 : TransferEncoding.QUOTED_PRINTABLE)
                .decode(new Slice(encoded.getBytes(ISO_8859_1)));
    }

    private void addPlain(int from, int to) {
        int done = from;
        for (Matcher address = ADDRESS.matcher(raw).region(from, to); withoutAddresses && address.find(); ) {
            addLines(done, address.start());
            map.append("\n\n");
            done = address.end();
        }
        addLines(done, to);
    }

    private void addLines(int from, int to) {
        for (Matcher line = LINE.matcher(raw).region(from, to); line.find(); ) {
            add(new Stretch(
                    new Span(line.start(), line.end()),
                    new DecodedText(new Slice(line.group().getBytes(ISO_8859_1)), ""),
                    false));
        }
    }

    private void add(Stretch stretch) {
        map.append(stretch, stretch.decoded.text(), 0, stretch.decoded.text().length());
    }
}
