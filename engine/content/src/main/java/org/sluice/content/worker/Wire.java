package org.sluice.content.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.sluice.content.Allowance;
import org.sluice.content.Attachment;
import org.sluice.content.Limits;
import org.sluice.content.Reading;
import org.sluice.content.RedactionException;
import org.sluice.content.Slice;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/**
 * What the server and a worker say over the worker's standard input and output. A request is one document. The answer
 * comes a part at a time, so what was read before a crash or a deadline still counts. Both sides are of one build.
 */
public final class Wire {
    /** How a worker exits when a document has filled its heap. */
    public static final int OUT_OF_MEMORY_STATUS = 3;

    static final int LONGEST_PART = 4 << 20;

    private static final int PART = 1;
    private static final int UNSCANNED = 2;
    private static final int DONE = 3;
    private static final int COPY = 4;
    private static final int REFUSED = 5;
    private static final int LONGEST_COPY = 1 << 30;
    private static final int LONGEST_TEXT_BYTES = 8 * LONGEST_PART;
    private static final int BUFFER_BYTES = 1 << 16;

    private final DataInputStream in;
    private final DataOutputStream out;

    public Wire(InputStream in, OutputStream out) {
        this.in = new DataInputStream(new BufferedInputStream(in, BUFFER_BYTES));
        this.out = new DataOutputStream(new BufferedOutputStream(out, BUFFER_BYTES));
    }

    void sendLimits(Limits limits) throws IOException {
        out.writeInt(limits.messageBytes());
        out.writeInt(limits.depth());
        out.writeInt(limits.entries());
        out.writeLong(limits.expandedBytes());
        out.writeInt(limits.textCharacters());
        out.writeInt(limits.cells());
        out.writeLong(limits.attachmentTime().toMillis());
        out.writeLong(limits.messageTime().toMillis());
        out.writeLong(limits.workerHeapBytes());
        out.writeUTF(limits.ocrLanguages());
        out.flush();
    }

    public Limits receiveLimits() throws IOException {
        return new Limits(
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readLong(),
                in.readInt(),
                in.readInt(),
                Duration.ofMillis(in.readLong()),
                Duration.ofMillis(in.readLong()),
                in.readLong(),
                in.readUTF());
    }

    /** A document, what its reading may use up, and the changes to make if a copy is wanted instead of its text. */
    public record Request(
            Attachment document,
            Allowance allowance,
            @Nullable Revision revision) {}

    void sendRequest(Request request) throws IOException {
        Attachment document = request.document;
        writeText(document.name());
        out.writeInt(document.bytes().length());
        document.bytes().writeTo(out);
        writeText(document.mediaType());
        writeText(document.charset());
        out.writeInt(document.depth());
        out.writeBoolean(document.incidental());
        writeAllowance(request.allowance);
        out.writeBoolean(request.revision != null);
        if (request.revision != null) {
            request.revision.write(out);
        }
        out.flush();
    }

    public Request receiveRequest() throws IOException {
        return new Request(
                new Attachment(
                        readText(),
                        new Slice(readBytes(in, Integer.MAX_VALUE)),
                        readText(),
                        readText(),
                        in.readInt(),
                        in.readBoolean()),
                readAllowance(),
                in.readBoolean() ? Revision.read(in) : null);
    }

    public void sendPart(Part part) {
        Pieces.split(part, LONGEST_PART, piece -> {
            try {
                out.write(PART);
                writeText(piece.name());
                writeText(piece.text());
                piece.layout().write(out);
                out.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    public void sendUnscanned(Unscanned unscanned) {
        try {
            out.write(UNSCANNED);
            writeText(unscanned.part());
            out.writeUTF(unscanned.reason().name());
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void sendReady() throws IOException {
        out.write(DONE);
        out.flush();
    }

    void awaitReady() throws IOException {
        if (in.readByte() != DONE) {
            throw new IOException("the worker wrote something that is no answer");
        }
    }

    /** Ends an answer. */
    public void sendDone(Allowance left) throws IOException {
        out.write(DONE);
        writeAllowance(left);
        out.flush();
    }

    void receiveAnswer(Reading reading) throws IOException {
        for (int frame = in.readByte(); frame != DONE; frame = in.readByte()) {
            if (frame == PART) {
                String name = readText();
                String text = readText();
                reading.add(new Part(name, text, Layout.read(in, text)));
            } else if (frame == UNSCANNED) {
                reading.report(readText(), Unscanned.Reason.valueOf(in.readUTF()));
            } else {
                throw new IOException("the worker wrote something that is no answer");
            }
        }
        reading.settle(readAllowance());
    }

    /** Answers a request with a revision. */
    public void sendCopy(byte[] copy) throws IOException {
        out.write(COPY);
        out.writeInt(copy.length);
        out.write(copy);
        out.flush();
    }

    public void sendRefusal(RedactionException refusal) throws IOException {
        out.write(REFUSED);
        writeText(String.valueOf(refusal.getMessage()));
        out.flush();
    }

    /** A worker's answer to a revision: the copy, or else why there is none. */
    record Copy(@Nullable Slice bytes, String refusal) {}

    Copy receiveCopy() throws IOException {
        return switch (in.readByte()) {
            case COPY -> new Copy(new Slice(readBytes(in, LONGEST_COPY)), "");
            case REFUSED -> new Copy(null, readText());
            default -> throw new IOException("the worker wrote something that is no answer");
        };
    }

    private void writeAllowance(Allowance allowance) throws IOException {
        out.writeInt(allowance.entries());
        out.writeLong(allowance.expandedBytes());
        out.writeInt(allowance.characters());
        out.writeInt(allowance.cells());
        out.writeLong(allowance.time().toNanos());
    }

    private Allowance readAllowance() throws IOException {
        return new Allowance(in.readInt(), in.readLong(), in.readInt(), in.readInt(), Duration.ofNanos(in.readLong()));
    }

    private void writeText(String text) throws IOException {
        writeText(out, text);
    }

    static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private String readText() throws IOException {
        return readText(in);
    }

    static String readText(DataInputStream in) throws IOException {
        return new String(readBytes(in, LONGEST_TEXT_BYTES), UTF_8);
    }

    private static byte[] readBytes(DataInputStream in, int most) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > most) {
            throw new IOException("the worker wrote something that is no answer");
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return bytes;
    }
}
