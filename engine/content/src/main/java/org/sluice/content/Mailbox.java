package org.sluice.content;

import java.util.regex.Pattern;

/** Reads an attached mbox file as its messages. */
final class Mailbox {
    private static final Pattern SEPARATOR = Pattern.compile("From \\S+ .*\\d:\\d\\d.*\\s*");
    private static final int LONGEST_SEPARATOR = 400;

    private Mailbox() {}

    static boolean startsMessage(Slice bytes, int line) {
        return bytes.startsWith("From ", line)
                && SEPARATOR
                        .matcher(bytes.slice(line, bytes.nextLine(line))
                                .head(LONGEST_SEPARATOR)
                                .latin1())
                        .matches();
    }

    /** Where the message after the one at {@code start} begins, or the length. */
    static int next(Slice bytes, int start) {
        int line = bytes.nextLine(start);
        while (line < bytes.length() && !startsMessage(bytes, line)) {
            line = bytes.nextLine(line);
        }
        return line;
    }

    static Rewriter read(Attachment file, Reading reading) {
        Slice bytes = file.bytes();
        Splices splices = new Splices(bytes);
        for (int start = 0, number = 1; start < bytes.length() && reading.entriesLeft() >= 0; number++) {
            int end = next(bytes, start);
            MimeReader message = new MimeReader(reading, file.name() + "/message " + number + "/");
            splices.add(start, end, message.read(bytes.slice(start, end), file.depth() + 1));
            start = end;
        }
        return splices;
    }
}
