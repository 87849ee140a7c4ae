package org.sluice.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Bytes as text, in the charset that fits them, whatever the label says. Edited text goes back in the same one. */
final class DecodedText {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final List<Charset> MARKED = Stream.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE")
            .map(Charset::forName)
            .toList();
    private static final int SNIFFED_BYTES = 1 << 16;
    private static final int FEWEST_BYTES_TO_GUESS_FROM = 24;
    private static final String ASCII_SAMPLE = "Az09 -";
    private static final Pattern ASCII_RUN = Pattern.compile("[0-9 -]{4}|[a-z]{2} [a-z]{2}");
    private static final int BLOCK_BYTES = 8192;

    private final Slice mark;
    private final Charset charset;
    private final boolean utf7;
    private final String text;

    DecodedText(Slice bytes, String label) {
        Charset marked = marked(bytes);
        this.mark = bytes.head(marked == null ? 0 : byteOrderMark(marked).length());
        Slice rest = bytes.slice(mark.length(), bytes.length());
        this.charset = marked != null ? marked : choose(rest, named(label));
        this.utf7 = marked == null && (Utf7.isLabel(label) || rest.startsWith("+/v", 0)) && countAbove127(rest) == 0;
        this.text = utf7 ? Utf7.decode(rest.latin1()) : rest.text(charset);
    }

    String text() {
        return text;
    }

    Charset charset() {
        return charset;
    }

    byte[] encode(String edited) throws RedactionException {
        if (!charset.canEncode()) {
            throw new RedactionException("text cannot be written in " + charset);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        mark.appendTo(out);
        out.writeBytes((utf7 ? Utf7.encode(edited) : edited).getBytes(charset));
        return out.toByteArray();
    }

    /** Whether any stretch of a file has more control characters than text does. Zeros may pad its end. */
    static boolean isBinary(Slice bytes, String label) {
        Slice head = bytes.head(BLOCK_BYTES);
        Charset marked = marked(head);
        Charset wide = marked != null ? marked : wide(head, named(label));
        if (wide != null && !wide.equals(UTF_8)) {
            String sample = head.text(wide);
            return isBinary(sample::charAt, 0, sample.length());
        }
        int end = bytes.length();
        while (bytes.at(end - 1) == 0) {
            end--;
        }
        for (int block = 0; block < end; block += BLOCK_BYTES) {
            if (isBinary(bytes::at, block, Math.min(block + BLOCK_BYTES, end))) {
                return true;
            }
        }
        return end < bytes.length() / 2;
    }

    /** Text that a gateway has mangled repeats one or two control characters, where data has zeros or many kinds. */
    private static boolean isBinary(IntUnaryOperator characters, int from, int to) {
        int controls = 0;
        int kinds = 0;
        for (int at = from; at < to; at++) {
            int c = characters.applyAsInt(at);
            if (isControl(c)) {
                controls++;
                kinds |= 1 << c;
            }
        }
        return controls > 1 && controls * 50 > to - from && ((kinds & 1) != 0 || Integer.bitCount(kinds) > 2);
    }

    /** Not among them: white space, the shifts and escape of ISO 2022, DOS's end mark, and the separators of fields. */
    private static boolean isControl(int c) {
        return c < '\t' || (c > 0x0f && c < 0x1a);
    }

    static @Nullable Charset named(String label) {
        // For a name that it does not know, Java searches the whole class path each time.
        if (label.isBlank()) {
            return null;
        }
        try {
            Charset charset = Charset.forName(label.strip());
            // Mail programs write the wider charset under the narrower one's name.
            return switch (charset.name()) {
                case "GB2312" -> Charset.forName("GB18030");
                case "EUC-KR" -> Charset.forName("x-windows-949");
                case "Shift_JIS" -> Charset.forName("windows-31j");
                default -> charset;
            };
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }

    private static Charset choose(Slice bytes, @Nullable Charset labelled) {
        Slice head = bytes.head(SNIFFED_BYTES);
        Charset wide = wide(head, labelled);
        if (wide != null) {
            return wide;
        }
        boolean ascii = countAbove127(bytes) == 0;
        if (ascii) {
            boolean shifts = head.latin1().contains("\u001b$");
            if (labelled != null
                    && keepsAscii(labelled)
                    && (!shifts || labelled.name().contains("2022"))) {
                return labelled;
            }
            return shifts ? shifted(head.latin1()) : UTF_8;
        }
        if (fits(bytes, UTF_8)) {
            return UTF_8;
        }
        // Under this label, Windows writes its dashes and quotes.
        if (ISO_8859_1.equals(labelled) && fits(bytes, WINDOWS_1252)) {
            return WINDOWS_1252;
        }
        if (labelled != null && fits(bytes, labelled) && (keepsAscii(labelled) || !looksLikeAscii(head))) {
            return labelled;
        }
        return guess(bytes, head);
    }

    private static Charset shifted(String head) {
        if (head.contains("\u001b$)C")) {
            return Charset.forName("ISO-2022-KR");
        }
        return Charset.forName(head.contains("\u001b$)") ? "ISO-2022-CN" : "ISO-2022-JP-2");
    }

    /** Whether there are digits or spaces in ASCII, which a label such as EBCDIC or UTF-16 would hide. */
    private static boolean looksLikeAscii(Slice head) {
        return ASCII_RUN.matcher(head.latin1()).find();
    }

    private static Charset guess(Slice bytes, Slice head) {
        String lenient = head.text(UTF_8);
        long broken = lenient.chars().filter(c -> c == 0xfffd).count();
        if (lenient.chars().filter(c -> c > 127).count() > 2 * broken) {
            return UTF_8;
        }
        // A few accents in Latin text lead the detector astray.
        if (countAbove127(head) >= Math.max(FEWEST_BYTES_TO_GUESS_FROM, head.length() / 10)) {
            UniversalDetector detector = new UniversalDetector();
            detector.handleData(head.copy());
            detector.dataEnd();
            Charset detected = named(requireNonNullElse(detector.getDetectedCharset(), ""));
            if (detected != null && fits(bytes, detected)) {
                return detected;
            }
        }
        return fits(bytes, WINDOWS_1252) ? WINDOWS_1252 : ISO_8859_1;
    }

    /** UTF-32 or UTF-16 without a mark, which shows as a zero in every other byte, or a wide label that the bytes bear out. */
    private static @Nullable Charset wide(Slice head, @Nullable Charset labelled) {
        for (Charset utf32 : MARKED.subList(0, 2)) {
            Slice whole = head.head(head.length() / 4 * 4);
            if (whole.length() >= 16 && whole.count('\0') < whole.length() && fits(whole, utf32)) {
                return utf32;
            }
        }
        int[] zeros = new int[2];
        for (int at = 0; at < head.length(); at++) {
            zeros[at % 2] += head.at(at) == 0 ? 1 : 0;
        }
        for (int side = 0; side < 2; side++) {
            if (zeros[side] * 4 > head.length() && zeros[1 - side] * 20 < zeros[side]) {
                return side == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
            }
        }
        if (labelled == null || zeros[0] + zeros[1] == 0 || !labelled.name().matches("UTF-(16|32).*")) {
            return null;
        }
        return labelled.equals(StandardCharsets.UTF_16) ? StandardCharsets.UTF_16BE : labelled;
    }

    private static @Nullable Charset marked(Slice bytes) {
        // Every mark begins with a zero or a byte above 127, and nearly no text does.
        if (bytes.at(0) > 0 && bytes.at(0) <= 127) {
            return null;
        }
        return MARKED.stream()
                .filter(charset -> bytes.startsWith(byteOrderMark(charset), 0))
                .findFirst()
                .orElse(null);
    }

    private static String byteOrderMark(Charset charset) {
        return new String("\ufeff".getBytes(charset), ISO_8859_1);
    }

    private static boolean keepsAscii(Charset charset) {
        return new String(ASCII_SAMPLE.getBytes(US_ASCII), charset).equals(ASCII_SAMPLE);
    }

    private static int countAbove127(Slice bytes) {
        int count = 0;
        for (int at = 0; at < bytes.length(); at++) {
            count += bytes.at(at) >> 7;
        }
        return count;
    }

    private static boolean fits(Slice bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = bytes.buffer();
        CharBuffer out = CharBuffer.allocate(1024);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
