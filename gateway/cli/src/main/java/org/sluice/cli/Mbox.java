package org.sluice.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.regex.Pattern;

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

    /** Looks at a stream that supports marks, without moving it. */
    static boolean begins(InputStream in) throws IOException {
        in.mark(SNIFFED_BYTES);
        String head = new String(in.readNBytes(SNIFFED_BYTES), ISO_8859_1);
        in.reset();
        return START.matcher(head).lookingAt();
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
