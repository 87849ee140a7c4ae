package org.sluice.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Objects;

/** A range of a byte array, so that nested parts are not copied at each level. The array is never changed. */
public final class Slice {
    private final byte[] bytes;
    private final int offset;
    private final int length;

    public Slice(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    private Slice(byte[] bytes, int offset, int length) {
        this.bytes = bytes;
        this.offset = offset;
        this.length = length;
    }

    public int length() {
        return length;
    }

    public InputStream stream() {
        return new ByteArrayInputStream(bytes, offset, length);
    }

    public void writeTo(OutputStream out) throws IOException {
        out.write(bytes, offset, length);
    }

    /** The unsigned byte at an index, or -1 outside the slice. */
    int at(int index) {
        return index >= 0 && index < length ? bytes[offset + index] & 0xff : -1;
    }

    Slice slice(int from, int to) {
        Objects.checkFromToIndex(from, to, length);
        return new Slice(bytes, offset + from, to - from);
    }

    Slice head(int most) {
        return slice(0, Math.min(most, length));
    }

    boolean startsWith(String latin1, int from) {
        for (int index = 0; index < latin1.length(); index++) {
            if (at(from + index) != latin1.charAt(index)) {
                return false;
            }
        }
        return true;
    }

    /** The index after the next line break, or the length if there is none. A lone CR is one, as it is to JavaMail. */
    int nextLine(int from) {
        for (int index = from; index < length; index++) {
            byte b = bytes[offset + index];
            if (b == '\n' || (b == '\r' && at(index + 1) != '\n' && !startsWith("\r\n", index + 1))) {
                return index + 1;
            }
        }
        return length;
    }

    /** The index at which the line break before {@code index} begins, or {@code index} if there is none. */
    int beforeLineBreak(int index) {
        int end = at(index - 1) == '\n' ? index - 1 : index;
        return at(end - 1) == '\r' ? end - 1 : end;
    }

    int count(char c) {
        int count = 0;
        for (int index = offset; index < offset + length; index++) {
            count += bytes[index] == c ? 1 : 0;
        }
        return count;
    }

    /** The line break of the first line; CRLF if there is only one line. */
    String lineBreak() {
        int next = nextLine(0);
        return next - beforeLineBreak(next) == 1 && at(next - 1) == '\n' ? "\n" : "\r\n";
    }

    /** One character for each byte. */
    String latin1() {
        return text(ISO_8859_1);
    }

    String text(Charset charset) {
        return new String(bytes, offset, length, charset);
    }

    ByteBuffer buffer() {
        return ByteBuffer.wrap(bytes, offset, length);
    }

    void appendTo(ByteArrayOutputStream out) {
        out.write(bytes, offset, length);
    }

    /** The bytes, which the caller must not change, without a copy if there can be none. */
    public byte[] array() {
        return length == bytes.length ? bytes : copy();
    }

    public byte[] copy() {
        return Arrays.copyOfRange(bytes, offset, offset + length);
    }
}
