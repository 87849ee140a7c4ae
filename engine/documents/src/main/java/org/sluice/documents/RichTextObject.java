package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;

/** A picture or an OLE object in RTF, which is written in hex digits. */
final class RichTextObject {
    private static final String COMPOUND_FILE = "\u00d0\u00cf\u0011\u00e0";
    private static final int OLE_HEADER_BYTES = 8;
    private static final int OLE_NAMES = 3;

    private final boolean ole;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private int highDigit = -1;

    RichTextObject(boolean ole) {
        this.ole = ole;
    }

    void addHexDigit(int c) {
        if (HexFormat.isHexDigit(c) && highDigit < 0) {
            highDigit = HexFormat.fromHexDigit(c);
        } else if (HexFormat.isHexDigit(c)) {
            bytes.write(highDigit * 16 + HexFormat.fromHexDigit(c));
            highDigit = -1;
        }
    }

    void add(byte[] binary, int offset, int length) {
        bytes.write(binary, offset, length);
    }

    void read(Document document, int number) {
        byte[] data = bytes.toByteArray();
        String name = (ole ? "object " : "picture ") + number;
        try {
            if (ole) {
                readObject(document, name, ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN));
                return;
            }
        } catch (BufferUnderflowException | IllegalArgumentException notAsSpecified) {
            name += " (undecoded)";
        }
        document.embed(name, data);
    }

    /** An OLE 1 object has a class, a topic and an item, and then its data (MS-OLEDS 2.2.5). */
    private static void readObject(Document document, String name, ByteBuffer in) {
        in.position(OLE_HEADER_BYTES);
        String type = new String(sized(in), ISO_8859_1);
        for (int left = OLE_NAMES - 1; left > 0; left--) {
            sized(in);
        }
        byte[] data = sized(in);
        if (!type.startsWith("Package")
                || new String(data, 0, Math.min(4, data.length), ISO_8859_1).equals(COMPOUND_FILE)) {
            document.embed(name, data);
            return;
        }
        // A packaged file has a label, its old path and a temporary path before it.
        ByteBuffer packaged =
                ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).position(2);
        String label = terminated(packaged);
        document.text().apart(terminated(packaged));
        packaged.position(packaged.position() + 4);
        sized(packaged);
        document.attach(label, sized(packaged));
    }

    private static byte[] sized(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] data = new byte[length];
        in.get(data);
        return data;
    }

    private static String terminated(ByteBuffer in) {
        StringBuilder text = new StringBuilder();
        for (byte b = in.get(); b != 0; b = in.get()) {
            text.append((char) (b & 0xff));
        }
        return text.toString();
    }
}
