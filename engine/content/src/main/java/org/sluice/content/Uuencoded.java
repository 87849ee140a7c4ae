package org.sluice.content;

import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Span;

/** A file in the classic or the base64 form of uuencode. */
final class Uuencoded {
    private static final Pattern BEGIN = Pattern.compile("begin(-base64)? [0-7]{3,4} ([^\r\n]++)\r?\n");
    private static final Pattern BASE64_LINE = Pattern.compile("[A-Za-z0-9+/]++={0,2}");
    private static final int LONGEST_LINE = 100;

    private final String name;
    private final Span lines;
    private final byte[] bytes;

    private Uuencoded(String name, Span lines, byte[] bytes) {
        this.name = name;
        this.lines = lines;
        this.bytes = bytes;
    }

    String name() {
        return name;
    }

    /** The encoded lines, without the one that names the file. */
    Span lines() {
        return lines;
    }

    byte[] bytes() {
        return bytes;
    }

    /** Whether a text is one file and nothing else. */
    static boolean isWhole(String text) {
        Uuencoded file = find(text, 0);
        return file != null
                && BEGIN.matcher(text.substring(0, file.lines.start()).stripLeading())
                        .matches()
                && text.substring(file.lines.end()).matches("[\\s`=]*+(?:end\\s*+)?");
    }

    /** The first file at or after an offset. It ends at the first line that is not encoded. */
    static @Nullable Uuencoded find(String text, int from) {
        Matcher begin = BEGIN.matcher(text);
        for (int at = text.indexOf("begin", from); at >= 0; at = text.indexOf("begin", at + 1)) {
            if ((at == 0 || text.charAt(at - 1) == '\n')
                    && begin.region(at, text.length()).lookingAt()) {
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                int line = begin.end();
                while (line < text.length()) {
                    int feed = text.indexOf('\n', line);
                    int next = feed < 0 ? text.length() : feed + 1;
                    if (next - line > LONGEST_LINE
                            || !decode(text.substring(line, next), begin.group(1) != null, out)) {
                        break;
                    }
                    line = next;
                }
                if (out.size() > 0) {
                    return new Uuencoded(begin.group(2).strip(), new Span(begin.end(), line), out.toByteArray());
                }
            }
        }
        return null;
    }

    private static boolean decode(String withBreak, boolean base64, ByteArrayOutputStream out) {
        String line = withBreak.replace("\r", "").replace("\n", "");
        if (base64) {
            boolean valid = line.length() % 4 == 0 && BASE64_LINE.matcher(line).matches();
            if (valid) {
                out.writeBytes(Base64.getDecoder().decode(line));
            }
            return valid;
        }
        if (line.isEmpty() || line.chars().anyMatch(c -> c < ' ' || c > '`')) {
            return false;
        }
        int length = sixBits(line, 0);
        // Gateways strip final spaces, which old encoders write for zeros; some encoders add a checksum.
        boolean plausible = line.charAt(0) == 'M' || line.length() > length * 4 / 3;
        if (length == 0 || !plausible || line.length() > (length + 2) / 3 * 4 + 3) {
            return false;
        }
        for (int index = 0; index < length; index++) {
            int at = 1 + index / 3 * 4 + index % 3;
            int shift = 2 + index % 3 * 2;
            out.write((sixBits(line, at) << shift) | (sixBits(line, at + 1) >> (6 - shift)));
        }
        return true;
    }

    private static int sixBits(String line, int at) {
        return at < line.length() ? (line.charAt(at) - ' ') & 0x3f : 0;
    }
}
