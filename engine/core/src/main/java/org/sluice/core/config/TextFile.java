package org.sluice.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a file that an admin edited, however the editor saved it. */
public final class TextFile {
    // A UTF-8 sequence, or more accents in a row than western words have. Read as Windows-1252, such terms would never
    // match.
    private static final Pattern NOT_WESTERN =
            Pattern.compile("[\\xc2\\xc3\\xc5][\\x80-\\xbf]|[\\xe2-\\xef][\\x80-\\xbf]{2}|[\\x80-\\xff]{4}");

    private TextFile() {}

    /** The text with composed accents and {@code \n} line ends: UTF-8 or UTF-16 by its byte-order mark, else UTF-8, else Windows-1252. */
    public static String read(Path file) throws ConfigException {
        try {
            return Normalizer.normalize(decode(Files.readAllBytes(file)), Normalizer.Form.NFC)
                    .replaceFirst("^\\x{feff}", "")
                    .replaceAll("\r\n?", "\n");
        } catch (NoSuchFileException e) {
            throw new ConfigException(file + ": no such file");
        } catch (AccessDeniedException e) {
            throw new ConfigException(file + ": permission denied");
        } catch (IOException e) {
            throw new ConfigException(file + ": " + e.getMessage());
        }
    }

    private static String decode(byte[] bytes) throws IOException {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        if (mark == 0xfeff || mark == 0xfffe) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        // Without a mark, UTF-16 shows by the zero byte of its first character.
        if (mark != 0 && (mark < 0x100 || (mark & 0xff) == 0)) {
            return new String(bytes, mark < 0x100 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            String latin1 = new String(bytes, StandardCharsets.ISO_8859_1);
            Matcher odd = NOT_WESTERN.matcher(latin1);
            if (odd.find()) {
                long line =
                        latin1.chars().limit(odd.start()).filter(c -> c == '\n').count() + 1;
                throw new IOException(
                        "line " + line
                                + " is in an encoding that cannot be told, or the file mixes two; save it as UTF-8",
                        e);
            }
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
