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

/** Reads a file that an admin edited, however the editor saved it. */
public final class TextFile {
    private TextFile() {}

    /** The text with {@code \n} line ends: UTF-8 or UTF-16 by its byte-order mark, else UTF-8, else Windows-1252. */
    public static String read(Path file) throws ConfigException {
        try {
            return decode(Files.readAllBytes(file))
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

    private static String decode(byte[] bytes) {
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
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
