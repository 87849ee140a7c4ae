package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.sluice.content.Attachment;
import org.sluice.content.Reading;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/** One file being read in a worker: its bytes, the text found so far, and the way to the files inside it. */
final class Document {
    private static final int HEAD_BYTES = 4096;

    private final Attachment file;
    private final Reading reading;
    private final byte[] bytes;
    private DocumentText text;

    Document(Attachment file, Reading reading) {
        this.file = file;
        this.reading = reading;
        this.bytes = file.bytes().array();
        this.text = new DocumentText(reading);
    }

    Attachment file() {
        return file;
    }

    Reading reading() {
        return reading;
    }

    byte[] bytes() {
        return bytes;
    }

    InputStream stream() {
        return new ByteArrayInputStream(bytes);
    }

    /** The first bytes, one character for each. */
    String head() {
        return new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), ISO_8859_1);
    }

    DocumentText text() {
        return text;
    }

    /** Sends the text so far to the server, where it counts whatever happens next. */
    void flush() {
        Part part = text.part(file.name());
        text = new DocumentText(reading);
        reading.add(part);
    }

    void report(Unscanned.Reason reason) {
        reading.report(file.name(), reason);
    }

    /** Reports an entry that cannot be opened. Its name is still read. */
    void report(String entry, Unscanned.Reason reason) {
        String name = file.child(entry, new byte[0]).name();
        reading.addFileName(name, entry);
        reading.report(name, reason);
        // It counts against the limits as any other entry does.
        read(file.child(entry, new byte[0]));
    }

    /** Counts what is unpacked through a stream against the message's limits. */
    InputStream metered(InputStream unpacking) {
        return new ProxyInputStream(unpacking) {
            @Override
            protected void afterRead(int count) {
                reading.expand(Math.max(0, count));
            }

            @Override
            public long skip(long count) throws IOException {
                long skipped = super.skip(count);
                reading.expand(skipped);
                return skipped;
            }
        };
    }

    /** Reads a file that someone put in this one, and its name. */
    void attach(String name, byte[] content) {
        Attachment child = file.child(name, content);
        reading.addFileName(child.name(), name);
        read(child);
    }

    /** Reads a piece of this file, such as a picture or printer settings. */
    void embed(String name, byte[] content) {
        read(file.child(name, content).asIncidental());
    }

    void read(Attachment child) {
        reading.readEmbedded(child);
        reading.check();
    }

    /** As much of an entry as is allowed and undamaged. The rest is reported. */
    byte[] unpack(String name, InputStream in) {
        int most = reading.limits().messageBytes();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        String path = file.child(name, new byte[0]).name();
        try {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                int room = most - out.size();
                out.write(buffer, 0, Math.min(count, room));
                if (count > room) {
                    reading.report(path, Unscanned.Reason.TOO_LARGE);
                    break;
                }
            }
        } catch (IOException fault) {
            reading.report(path, Documents.reason(fault));
        }
        return out.toByteArray();
    }
}
