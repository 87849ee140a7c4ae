package org.sluice.content;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.QuotedPrintableInputStream;
import org.apache.james.mime4j.codec.QuotedPrintableOutputStream;

/** The Content-Transfer-Encodings of RFC 2045, and uuencode, decoded as leniently as mail programs do. */
enum TransferEncoding {
    NONE,
    BASE64,
    QUOTED_PRINTABLE,
    UUENCODE;

    private static final int LINE_LENGTH = 76;

    static TransferEncoding of(String header) {
        String name = header.toLowerCase(Locale.ROOT);
        if (name.contains("base64")) {
            return BASE64;
        }
        if (name.contains("uue")) {
            return UUENCODE;
        }
        return name.contains("quoted") ? QUOTED_PRINTABLE : NONE;
    }

    Slice decode(Slice encoded) {
        try {
            return switch (this) {
                case NONE -> encoded;
                case BASE64 -> decodeBase64(encoded);
                case UUENCODE ->
                    new Slice(
                            requireNonNull(Uuencoded.find(encoded.latin1(), 0)).bytes());
                case QUOTED_PRINTABLE ->
                    new Slice(new QuotedPrintableInputStream(encoded.stream(), DecodeMonitor.SILENT).readAllBytes());
            };
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Encodes changed content with the line breaks, final ones included, of the bytes that it replaces. */
    Rewriter encoding(Rewriter content, Slice replaced, String lineBreak) {
        return this == UUENCODE
                ? Rewriter.NONE
                : edits -> content.rewrite(edits).map(bytes -> encode(bytes, replaced, lineBreak));
    }

    byte[] encode(byte[] content, Slice replaced, String lineBreak) {
        return switch (this) {
            case NONE, UUENCODE -> content;
            case BASE64 -> {
                String lines = Base64.getMimeEncoder(LINE_LENGTH, lineBreak.getBytes(US_ASCII))
                        .encodeToString(content);
                yield (replaced.at(replaced.length() - 1) == '\n' ? lines + lineBreak : lines).getBytes(US_ASCII);
            }
            case QUOTED_PRINTABLE ->
                encodeQuotedPrintable(content).replace("\r\n", lineBreak).getBytes(US_ASCII);
        };
    }

    /** Whether a body that is labelled base64 has other text in it too, which decoding turns into noise. */
    static boolean hasStrayText(Slice base64) {
        for (int at = 0; at < base64.length(); at++) {
            int c = base64.at(at);
            boolean splitsLine = c == ' ' && base64.at(at - 1) > ' ' && base64.at(at + 1) > ' ';
            if (splitsLine || (c > ' ' && c != '=' && !isBase64(c))) {
                return true;
            }
        }
        return false;
    }

    /** Goes on after padding, where library decoders stop: some programs encode a body in several pieces. */
    private static Slice decodeBase64(Slice encoded) {
        ByteBuffer out = ByteBuffer.allocate(encoded.length() / 4 * 3 + 2);
        byte[] piece = new byte[4096];
        int length = 0;
        for (int at = 0; at <= encoded.length(); at++) {
            int c = encoded.at(at);
            if (isBase64(c)) {
                piece[length++] = (byte) c;
            }
            if (c == '=' || c < 0 || length == piece.length) {
                out.put(Base64.getDecoder().decode(Arrays.copyOf(piece, length % 4 == 1 ? length - 1 : length)));
                length = 0;
            }
        }
        return new Slice(out.array()).head(out.position());
    }

    static boolean isBase64(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '/' && c <= '9') || c == '+';
    }

    private static String encodeQuotedPrintable(byte[] content) {
        // In UTF-16, the bytes of CR and LF are not line breaks.
        boolean binary = IntStream.range(0, content.length).anyMatch(at -> content[at] == 0);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream encoder = new QuotedPrintableOutputStream(out, binary)) {
            encoder.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(US_ASCII);
    }
}
