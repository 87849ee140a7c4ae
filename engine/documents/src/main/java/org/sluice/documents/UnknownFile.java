package org.sluice.documents;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sluice.core.text.Unscanned;

/** Reads what can be read of a format that has no reader: the runs of characters in it. */
final class UnknownFile {
    private static final int SHORTEST_RUN = 8;
    private static final int LARGEST_INCIDENTAL = 256 << 10;

    // What operating systems leave in folders and archives: AppleDouble, .DS_Store and Windows shortcuts.
    private static final List<String> HOUSEKEEPING =
            List.of("\0\u0005\u0016\u0007", "\0\0\0\u0001Bud1", "L\0\0\0\u0001\u0014\u0002\0");

    private UnknownFile() {}

    /** Reports the file too, unless it is all text, or small and there by no one's choice. */
    static void read(Document document) {
        byte[] bytes = withoutPadding(document.bytes());
        long read = addStrings(bytes, document.text());
        long significant =
                IntStream.range(0, bytes.length).filter(at -> bytes[at] != 0).count();
        boolean allText = read * 100 >= significant * 95 && !document.head().startsWith("%!");
        boolean incidental =
                document.file().incidental() || HOUSEKEEPING.stream().anyMatch(document.head()::startsWith);
        if (!allText && !(incidental && bytes.length <= LARGEST_INCIDENTAL)) {
            document.report(Unscanned.Reason.UNSUPPORTED);
        }
    }

    /** One zero stays, as the second byte of a last wide character. */
    private static byte[] withoutPadding(byte[] bytes) {
        int end = bytes.length;
        while (end > 1 && bytes[end - 1] == 0 && bytes[end - 2] == 0) {
            end--;
        }
        return end == bytes.length ? bytes : Arrays.copyOf(bytes, end);
    }

    /** Adds the runs of ASCII, in one byte or two, and returns how many characters they have. */
    static long addStrings(byte[] bytes, DocumentText text) {
        return addRuns(bytes, 0, 1, text) + addRuns(bytes, 0, 2, text) + addRuns(bytes, 1, 2, text);
    }

    private static long addRuns(byte[] bytes, int first, int width, DocumentText text) {
        long count = 0;
        int start = first;
        for (int at = first; at < bytes.length + width; at += width) {
            if (at + width > bytes.length || !isText(bytes[at]) || (width == 2 && bytes[at + 1] != 0)) {
                if (at - start >= SHORTEST_RUN * width) {
                    text.apart(new String(bytes, start, at - start, width == 1 ? US_ASCII : StandardCharsets.UTF_16LE));
                    count += (at - start) / width;
                }
                start = at + width;
            }
        }
        return count;
    }

    private static boolean isText(byte b) {
        return (b >= ' ' && b < 0x7f) || b == '\t' || b == '\n' || b == '\r';
    }
}
