package org.sluice.filter.judge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.sluice.core.policy.FileType;

/** Tells a file's type from its bytes, without parsing it. */
final class Signatures {
    private static final int HEAD = 1024;
    private static final String COMPOUND_FILE = "\u00d0\u00cf\u0011\u00e0";
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0e-\\x19]");
    private static final List<Map.Entry<FileType, Pattern>> STARTS = List.of(
            start(
                    FileType.EXECUTABLE,
                    "MZ.{0,62}\\x00|\\x7fELF|[\\xce\\xcf]\\xfa\\xed\\xfe|\\xca\\xfe\\xba\\xbe|#! ?/"),
            start(
                    FileType.ARCHIVE,
                    "PK\\x03\\x04|PK\\x05\\x06|\\x1f\\x8b|BZh\\d1AY|\\xfd7zXZ|7z\\xbc\\xaf|Rar!\\x1a|MSCF\\x00|\\x28\\xb5\\x2f\\xfd|.{257}ustar"),
            start(
                    FileType.IMAGE,
                    "\\xff\\xd8\\xff|\\x89PNG|GIF8[79]a|II\\*\\x00|MM\\x00\\*|BM.{4}\\x00{4}|RIFF.{4}WEBP|.{4}ftyp(?:hei[cx]|mif1|avif)"),
            start(FileType.DATABASE, "SQLite format 3\\x00|.{4}Standard (?:Jet|ACE) DB|PGDMP"),
            start(FileType.WORD, "\\{\\\\rtf"),
            start(FileType.PDF, ".*%PDF-\\d"),
            start(FileType.TEXT, "\\xff\\xfe|\\xfe\\xff"));

    private Signatures() {}

    private static Map.Entry<FileType, Pattern> start(FileType type, String regex) {
        return Map.entry(type, Pattern.compile(regex, Pattern.DOTALL));
    }

    /** Takes one character for each byte. A document in a zip container is an archive here. */
    static FileType typeOf(String bytes) {
        String head = bytes.substring(0, Math.min(HEAD, bytes.length()));
        if (head.startsWith(COMPOUND_FILE)) {
            return ofStreams(bytes);
        }
        return STARTS.stream()
                .filter(start -> start.getValue().matcher(head).lookingAt())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(CONTROL.matcher(head).find() ? FileType.OTHER : FileType.TEXT);
    }

    /** The type of document that a zip entry shows its container to be, if any. */
    static Optional<FileType> ofContainer(String entry, String bytes) {
        String mark = entry.equals("mimetype") && bytes.length() < HEAD
                ? bytes.strip().replace("application/vnd.oasis.", "")
                : entry;
        return Optional.ofNullable(
                switch (mark) {
                    case "word/document.xml", "opendocument.text" -> FileType.WORD;
                    case "xl/workbook.xml", "xl/workbook.bin", "opendocument.spreadsheet" -> FileType.SPREADSHEET;
                    case "ppt/presentation.xml", "opendocument.presentation" -> FileType.PRESENTATION;
                    default -> null;
                });
    }

    /** The old Office formats differ in the names of their streams. */
    private static FileType ofStreams(String bytes) {
        Predicate<String> has =
                stream -> bytes.contains(new String((stream + '\0').getBytes(StandardCharsets.UTF_16LE), ISO_8859_1));
        if (has.test("PowerPoint Document")) {
            return FileType.PRESENTATION;
        }
        if (has.test("WordDocument")) {
            return FileType.WORD;
        }
        return has.test("Workbook") ? FileType.SPREADSHEET : FileType.OTHER;
    }
}
