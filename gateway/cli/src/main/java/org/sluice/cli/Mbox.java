package org.sluice.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Splits an mbox file of any size into its messages, and undoes the quoting of {@code From} lines (mboxrd). */
final class Mbox {
    private static final Pattern START = Pattern.compile("From [^\n]*\n[!-9;-~]+:");
    private static final Pattern SEPARATOR = Pattern.compile("From (?:-|\\S+ .*\\d\\d:\\d\\d.*)\\s*");
    private static final Pattern QUOTED_FROM = Pattern.compile(">+From ");
    private static final int SNIFFED_BYTES = 1024;

    interface Visitor {
        void message(int number, byte[] bytes);
    }

    private Mbox() {}

    /** The mailbox in a stream, which may be gzipped. The stream must support marks, and is not moved if it has none. */
    static Optional<InputStream> in(InputStream stream) throws IOException {
        stream.mark(SNIFFED_BYTES);
        byte[] head = stream.readNBytes(SNIFFED_BYTES);
        stream.reset();
        if (begins(head)) {
            return Optional.of(stream);
        }
        return begins(unzipped(head)) ? Optional.of(new GZIPInputStream(stream)) : Optional.empty();
    }

    private static boolean begins(byte[] head) {
        return START.matcher(new String(head, ISO_8859_1)).lookingAt();
    }

    /** The first bytes that the start of a gzip file gives, and none for other files. */
    private static byte[] unzipped(byte[] head) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(head))) {
            byte[] start = new byte[SNIFFED_BYTES];
            return Arrays.copyOf(start, Math.max(0, in.read(start)));
        } catch (IOException notGzip) {
            return new byte[0];
        }
    }

    /** A message is cut soon after {@code mostBytes}. */
    static void split(InputStream in, int mostBytes, Visitor visitor) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, ISO_8859_1));
        reader.readLine();
        StringBuilder message = new StringBuilder();
        int number = 0;
        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
            if (line.startsWith("From ") && SEPARATOR.matcher(line).matches()) {
                visitor.message(++number, message.toString().getBytes(ISO_8859_1));
                message.setLength(0);
            } else if (message.length() <= mostBytes) {
                message.append(
                                line,
                                line.startsWith(">")
                                                && QUOTED_FROM.matcher(line).lookingAt()
                                        ? 1
                                        : 0,
                                line.length())
                        .append('\n');
            }
        }
        visitor.message(++number, message.toString().getBytes(ISO_8859_1));
    }
}
