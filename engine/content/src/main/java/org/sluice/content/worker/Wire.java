package org.sluice.content.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.sluice.content.Attachment;
import org.sluice.content.Limits;
import org.sluice.content.Slice;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/**
 * What the server and a worker say over the worker's standard input and output. A request is one document. The answer
 * comes a part at a time, so what was read before a crash or a deadline still counts. Both sides are of one build.
 */
public final class Wire {
    private static final int PART = 1;
    private static final int UNSCANNED = 2;
    private static final int DONE = 3;

    private final DataInputStream in;
    private final DataOutputStream out;

    public Wire(InputStream in, OutputStream out) {
        this.in = new DataInputStream(new BufferedInputStream(in));
        this.out = new DataOutputStream(new BufferedOutputStream(out));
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

    void sendDocument(Attachment document) throws IOException {
        writeText(document.name());
        out.writeInt(document.bytes().length());
        document.bytes().writeTo(out);
        writeText(document.mediaType());
        writeText(document.charset());
        out.writeInt(document.depth());
        out.flush();
    }

    public Attachment receiveDocument() throws IOException {
        return new Attachment(readText(), new Slice(readBytes()), readText(), readText(), in.readInt());
    }

    public void sendPart(Part part) {
        try {
            out.write(PART);
            writeText(part.name());
            writeText(part.text());
            part.layout().write(out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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

    /** Ends an answer. A worker also says this once when it is ready. */
    public void sendDone() throws IOException {
        out.write(DONE);
        out.flush();
    }

    void receiveAnswer(Consumer<Part> parts, BiConsumer<String, Unscanned.Reason> unscanned) throws IOException {
        for (int frame = in.readByte(); frame != DONE; frame = in.readByte()) {
            if (frame == PART) {
                String name = readText();
                String text = readText();
                parts.accept(new Part(name, text, Layout.read(in, text)));
            } else if (frame == UNSCANNED) {
                unscanned.accept(readText(), Unscanned.Reason.valueOf(in.readUTF()));
            } else {
                throw new IOException("the worker wrote something that is no answer");
            }
        }
    }

    private void writeText(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private String readText() throws IOException {
        return new String(readBytes(), UTF_8);
    }

    private byte[] readBytes() throws IOException {
        int length = in.readInt();
        byte[] bytes = in.readNBytes(Math.max(0, length));
        if (bytes.length != length) {
            throw new EOFException();
        }
        return bytes;
    }
}
