package org.sluice.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sluice.core.text.Unscanned;

/** Finds and reads the files that are written inside a text: uuencode, {@code data:} URLs, and other base64. */
final class EncodedFiles {
    // How PDF, zip, OLE, RTF, gzip, PNG, JPEG and GIF files begin in base64.
    private static final List<String> KNOWN_STARTS =
            List.of("JVBERi0", "UEsDB", "0M8R4KG", "e1xydG", "H4sI", "iVBORw0K", "/9j/", "R0lGOD");
    private static final int SHORTEST_UNLABELLED = 100;
    private static final int SHORTEST_LINE = 40;
    private static final int WIDEST_LINE_GAP = 24;
    private static final String DATA_URL = ";base64,";
    private static final Pattern PASTED_PART =
            Pattern.compile("(?i)Content-Transfer-Encoding:[ \t]*+base64[ \t]*+\r?\n(?:[^\r\n]++\r?\n){0,10}+\r?\n");
    private static final Pattern UNREADABLE =
            Pattern.compile("(?m)^(?:=ybegin .*size=|\\(This file must be converted with BinHex)");

    private final Attachment container;
    private final Reading reading;
    private int count;

    EncodedFiles(Attachment container, Reading reading) {
        this.container = container;
        this.reading = reading;
    }

    /** Reads the uuencoded files in a text, and returns the text without them. */
    TextView withoutUuencoded(String source) {
        DerivedText text = new DerivedText(source, UnaryOperator.identity());
        for (Uuencoded file = Uuencoded.find(source, 0);
                file != null;
                file = Uuencoded.find(source, file.lines().end())) {
            text.replace(file.lines().start(), file.lines().end(), "");
            reading.readEmbedded(container.child(file.name(), file.bytes()));
        }
        return TextView.of(text);
    }

    /** Reads base64 that is labelled as such, or that begins as a document or picture does. */
    void readAll(String text) {
        BitSet done = readDataUrls(text);
        if (text.contains("ncoding:")) {
            for (Matcher part = PASTED_PART.matcher(text); part.find(); ) {
                read(text, part.end(), 1, false, done);
            }
        }
        for (String start : KNOWN_STARTS) {
            for (int at = text.indexOf(start); at >= 0; at = text.indexOf(start, at + 1)) {
                if (!done.get(at) && (at == 0 || !TransferEncoding.isBase64(text.charAt(at - 1)))) {
                    read(text, at, SHORTEST_UNLABELLED, true, done);
                }
            }
        }
        if ((text.contains("=ybegin ") || text.contains("BinHex"))
                && UNREADABLE.matcher(text).find()) {
            reading.report(container.name(), Unscanned.Reason.UNSUPPORTED);
        }
    }

    /** Returns the characters that were decoded. */
    BitSet readDataUrls(String text) {
        BitSet done = new BitSet();
        for (int at = text.indexOf(DATA_URL); at >= 0; at = text.indexOf(DATA_URL, at + 1)) {
            read(text, at + DATA_URL.length(), 1, true, done);
        }
        return done;
    }

    /** Reads a whole {@code data:} URL, in either of its encodings. */
    void readDataUrl(String url) {
        int comma = url.indexOf(',');
        String data =
                Parameters.percentDecoded(new String(url.substring(comma + 1).getBytes(UTF_8), ISO_8859_1));
        if (url.substring(0, comma).toLowerCase(Locale.ROOT).contains("base64")) {
            readBase64(data, true);
        } else {
            read(data.getBytes(ISO_8859_1), true);
        }
    }

    void readBase64(String base64, boolean incidental) {
        read(
                TransferEncoding.BASE64
                        .decode(new Slice(base64.getBytes(ISO_8859_1)))
                        .copy(),
                incidental);
    }

    private void read(byte[] bytes, boolean incidental) {
        Attachment file = container.child("embedded file " + ++count, bytes);
        reading.readEmbedded(incidental ? file.asIncidental() : file);
    }

    private void read(String text, int start, int shortest, boolean incidental, BitSet done) {
        int end = end(text, start);
        done.set(start, end);
        if (end - start >= shortest) {
            readBase64(text.substring(start, end), incidental);
        }
    }

    /** Base64 goes on after a line break as long as its lines are full. */
    private static int end(String text, int start) {
        int width = 0;
        for (int line = start; ; ) {
            int end = line;
            while (end < text.length() && TransferEncoding.isBase64(text.charAt(end))) {
                end++;
            }
            int next = end;
            while (next < Math.min(text.length(), end + WIDEST_LINE_GAP) && text.charAt(next) <= ' ') {
                next++;
            }
            if (end - line < Math.max(SHORTEST_LINE, width)
                    || text.substring(end, next).chars().filter(c -> c == '\n').count() != 1) {
                return end;
            }
            width = end - line;
            line = next;
        }
    }
}
