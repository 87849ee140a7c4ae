package org.sluice.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A Protocol Buffers message without its schema: numbered fields that hold numbers or bytes. */
final class Protobuf {
    private final Map<Integer, Long> numbers = new HashMap<>();
    private final Map<Integer, List<ByteBuffer>> bytes = new HashMap<>();

    /** Throws an unchecked exception if the bytes are no message. */
    Protobuf(ByteBuffer message) {
        for (ByteBuffer in = message.slice(); in.hasRemaining(); ) {
            long key = varint(in);
            int field = (int) (key >>> 3);
            switch ((int) key & 7) {
                case 0 -> numbers.put(field, varint(in));
                case 1 -> take(in, Long.BYTES);
                case 2 -> bytes.computeIfAbsent(field, any -> new ArrayList<>()).add(take(in, varint(in)));
                case 5 -> take(in, Integer.BYTES);
                default -> throw new IllegalArgumentException("not a protocol buffer");
            }
        }
    }

    static long varint(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte b = in.get();
            value |= (b & 0x7fL) << shift;
            if (b >= 0) {
                return value;
            }
        }
    }

    static ByteBuffer take(ByteBuffer in, long length) {
        ByteBuffer taken = in.slice(in.position(), Math.toIntExact(length)).order(ByteOrder.LITTLE_ENDIAN);
        in.position(in.position() + taken.remaining());
        return taken;
    }

    long number(int field) {
        return numbers.getOrDefault(field, 0L);
    }

    /** Empty if the field is not there. */
    ByteBuffer bytes(int field) {
        return bytes.getOrDefault(field, List.of(ByteBuffer.allocate(0))).getFirst();
    }

    Protobuf message(int field) {
        return new Protobuf(bytes(field));
    }

    List<Protobuf> messages(int field) {
        return bytes.getOrDefault(field, List.of()).stream().map(Protobuf::new).toList();
    }

    String text(int field) {
        return bytes.getOrDefault(field, List.of()).stream()
                .map(text -> UTF_8.decode(text.duplicate()).toString())
                .collect(Collectors.joining("\n"));
    }
}
