package org.sluice.documents;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.tika.exception.TikaException;
import org.apache.tika.mime.MediaType;

/**
 * Reads Pages, Numbers and Keynote. Tika reads most of the XML of iWork '09, but nothing of the format used since 2013: objects in
 * Protocol Buffers, compressed with Snappy. Apple publishes no schema, so this takes only text, comments and tables.
 */
final class IWork {
    private static final Set<Long> TEXT_TYPES = Set.of(2001L, 2005L);
    private static final Set<Long> LIST_TYPES = Set.of(6005L, 6201L, 6011L);
    private static final long COMMENT_TYPE = 3056;
    private static final long TABLE_TYPE = 6001;
    private static final int SNAPPY_WINDOW = 1 << 16;
    private static final int ROWS_PER_TILE = 256;

    private final Document document;
    private final Map<Long, Stored> objects = new LinkedHashMap<>();
    private final Set<String> shown = new HashSet<>();

    private record Stored(long type, ByteBuffer bytes) {}

    private IWork(Document document) {
        this.document = document;
    }

    static void read(ZipArchive zip, Document document) throws IOException, TikaException, XMLStreamException {
        IWork iWork = new IWork(document);
        for (String name : zip.unopened()) {
            if (name.endsWith(".iwa")) {
                try (InputStream in = zip.open(name)) {
                    iWork.load(iWork.unpack(
                            ByteBuffer.wrap(document.unpack(name, in)).order(ByteOrder.LITTLE_ENDIAN)));
                }
            } else if (name.equals("index.xml") || name.equals("index.apxl")) {
                TikaFormats.readText(document, MediaType.application("vnd.apple.iwork"), true);
                // Tika gives the tables, but leaves out some kinds of text.
                MarkupText.read(zip.open(name), name, document, "text");
            }
        }
        iWork.readObjects();
    }

    /** Each block has a zero, its length in three bytes, and raw Snappy data. */
    private ByteBuffer unpack(ByteBuffer in) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        while (in.hasRemaining()) {
            ByteBuffer block = Protobuf.take(in, in.getInt() >>> 8);
            InputStream raw = new ByteArrayInputStream(block.array(), block.arrayOffset(), block.remaining());
            try (InputStream unpacked = document.metered(new SnappyCompressorInputStream(raw, SNAPPY_WINDOW))) {
                unpacked.transferTo(out);
            }
        }
        return ByteBuffer.wrap(out.toByteArray());
    }

    /** Each object has a header with its ID (1) and, for each of its messages (2), the type (1) and length (3). */
    private void load(ByteBuffer in) {
        while (in.hasRemaining()) {
            Protobuf header = new Protobuf(Protobuf.take(in, Protobuf.varint(in)));
            for (Protobuf message : header.messages(2)) {
                objects.putIfAbsent(
                        header.number(1), new Stored(message.number(1), Protobuf.take(in, message.number(3))));
            }
        }
    }

    private void readObjects() {
        objects.values().stream()
                .filter(object -> object.type == TABLE_TYPE)
                .forEach(table -> readTable(new Protobuf(table.bytes)));
        document.text().section("text");
        for (Stored object : objects.values()) {
            if (TEXT_TYPES.contains(object.type)) {
                addUnlessShown(new Protobuf(object.bytes).text(3));
            } else if (object.type == COMMENT_TYPE) {
                addUnlessShown(new Protobuf(object.bytes).text(1));
            } else if (LIST_TYPES.contains(object.type)) {
                new Protobuf(object.bytes).messages(3).forEach(entry -> addUnlessShown(entry.text(3)));
            }
        }
    }

    private void addUnlessShown(String text) {
        if (!shown.contains(text)) {
            document.text().apart(text.replace('\ufffc', ' '));
        }
    }

    /** A table has a name (8) and a store (4) with tiles of rows (3), plain strings (4) and styled text (17). */
    private void readTable(Protobuf table) {
        Protobuf store = table.message(4);
        Map<Long, String> strings = new HashMap<>();
        follow(store.message(4)).messages(3).forEach(entry -> strings.put(entry.number(1), entry.text(3)));
        Map<Long, String> styled = new HashMap<>();
        for (Protobuf entry : follow(store.message(17)).messages(3)) {
            styled.put(
                    entry.number(1), follow(follow(entry.message(9)).message(1)).text(3));
        }
        DocumentText text = document.text();
        text.apart(table.text(8));
        text.startTable(table.text(8));
        for (Protobuf tile : store.message(3).messages(1)) {
            for (Protobuf row : follow(tile.message(2)).messages(5)) {
                boolean current = row.bytes(7).hasRemaining();
                ByteBuffer offsets = row.bytes(current ? 7 : 4);
                for (int column = 0; column < offsets.limit() / 2; column++) {
                    int offset = offsets.getChar(column * 2);
                    if (offset != Character.MAX_VALUE) {
                        ByteBuffer cells = row.bytes(current ? 6 : 3);
                        String value =
                                new IWorkCell(cells, row.number(8) == 0 ? offset : offset * 4).text(strings, styled);
                        shown.add(value);
                        text.moveTo((int) (tile.number(1) * ROWS_PER_TILE + row.number(1)) + 1, column);
                        text.cell(value);
                    }
                }
            }
        }
        text.endTable();
    }

    private Protobuf follow(Protobuf reference) {
        Stored object = objects.get(reference.number(1));
        return new Protobuf(object == null ? ByteBuffer.allocate(0) : object.bytes);
    }
}
