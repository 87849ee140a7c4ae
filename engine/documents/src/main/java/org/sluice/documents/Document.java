package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;
import org.sluice.content.Attachment;
import org.sluice.content.Reading;
import org.sluice.content.RedactionException;
import org.sluice.content.Slice;
import org.sluice.content.worker.Revision;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/**
 * One file being read in a worker: its bytes, the text found so far, and the way to the files inside it. With a revision,
 * the same reader runs again, traces its text, and ends by writing a copy.
 */
final class Document {
    private static final int HEAD_BYTES = 4096;

    private final Attachment file;
    private final Reading reading;
    private final byte[] bytes;
    private final @Nullable Revision revision;
    private final @Nullable Changes changes;
    private DocumentText text;
    private boolean hasChangedFiles;
    private boolean hasRedactor;
    private byte @Nullable [] copy;
    private @Nullable RedactionException refusal;

    /** A file inside this one, with a new name or new bytes. */
    record Changed(String name, Slice bytes) {}

    /** Makes the copy, while the reader still has the file open. */
    interface Copier {
        byte[] copy(Changes changes) throws IOException, XMLStreamException, RedactionException;
    }

    Document(Attachment file, Reading reading, @Nullable Changes changes) {
        this.revision = changes == null ? null : changes.revision();
        this.changes = changes;
        this.file = file;
        this.reading = reading;
        this.bytes = file.bytes().array();
        this.text = new DocumentText(reading, revision != null);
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
        if (changes != null) {
            changes.add(part, text.stretches());
        }
        text = new DocumentText(reading, isTraced());
        reading.add(part);
    }

    /** Whether a copy is wanted, so that readers have to say where their text came from. */
    boolean isTraced() {
        return revision != null;
    }

    /** Opens XML whose text is traced to the entry of this name, if at all. */
    Xml xml(InputStream in, String entry) throws XMLStreamException {
        return new Xml(in, isTraced() ? entry : null);
    }

    /** The last step of a reader whose format can be redacted. It does nothing unless something has to change. */
    void redactWith(Copier redactor) throws IOException, XMLStreamException {
        hasRedactor = true;
        if (changes != null && !changes.isHighlighting()) {
            flush();
            if (changes.hasEdits() || hasChangedFiles) {
                write(redactor, changes);
            }
        }
    }

    /** The same for a format in which findings can be marked. */
    void highlightWith(Copier highlighter) throws IOException, XMLStreamException {
        if (changes != null && changes.isHighlighting()) {
            flush();
            write(highlighter, changes);
        }
    }

    private void write(Copier copier, Changes wanted) throws IOException, XMLStreamException {
        try {
            copy = refusal == null ? copier.copy(wanted) : null;
        } catch (RedactionException e) {
            refusal = e;
        }
    }

    /** What came of the revision: the copy, or the same array if nothing had to change. */
    byte[] revised() throws RedactionException {
        if (copy != null && refusal == null) {
            return copy;
        }
        if (requireNonNull(changes).isHighlighting()) {
            throw RedactionException.unmarkable(file.name());
        }
        if (refusal != null) {
            // Where the file itself is the obstacle, something deep inside it is no reason to give.
            throw hasRedactor ? refusal : RedactionException.unsupported(file.name());
        }
        if (changes.hasEdits() || hasChangedFiles) {
            throw RedactionException.unsupported(file.name());
        }
        return bytes;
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

    /** Reads a file that someone put in this one, and its name, for a format that cannot take it back changed. */
    void attach(String name, byte[] content) {
        attach(name, content, changed -> refuse());
    }

    void attach(String name, byte[] content, Consumer<Changed> changed) {
        Attachment child = file.child(name, content);
        Part part = reading.addFileName(child.name(), name);
        // Windows cannot save a file with a star in its name.
        List<Edit> edits = revision == null
                ? List.of()
                : revision.take(part).stream()
                        .map(edit -> new Edit(edit.span(), edit.replacement().replaceAll("[*/\\\\:?\"<>|]", "x")))
                        .toList();
        read(child, name, Edit.apply(name, edits), changed);
    }

    /** Reads a piece of this file, such as a picture or printer settings. */
    void embed(String name, byte[] content) {
        embed(name, content, changed -> refuse());
    }

    void embed(String name, byte[] content, Consumer<Changed> changed) {
        read(file.child(name, content).asIncidental(), name, name, changed);
    }

    void read(Attachment child) {
        read(child, changed -> refuse());
    }

    void read(Attachment child, Consumer<Changed> changed) {
        read(child, "", "", changed);
    }

    private void read(Attachment child, String name, String newName, Consumer<Changed> changed) {
        if (revision == null) {
            reading.readEmbedded(child);
        } else if (revision.highlights().isEmpty() && refusal == null) {
            try {
                byte[] content = child.bytes().array();
                byte[] revised = revision.concerns(child.name()) ? reading.rewrite(child, revision) : content;
                if (!Arrays.equals(revised, content) || !newName.equals(name)) {
                    hasChangedFiles = true;
                    changed.accept(new Changed(newName, new Slice(revised)));
                }
            } catch (RedactionException e) {
                refusal = e;
            }
        }
        reading.check();
    }

    /** Says that no copy of this file can be made, should one be wanted. */
    void refuse() {
        refusal = RedactionException.unsupported(file.name());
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
