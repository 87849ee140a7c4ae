package org.sluice.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.function.IOConsumer;
import org.sluice.content.Slice;

/** Packs a tar or 7z archive again, from its entries as they were read and redacted. */
final class ArchiveCopy {
    private final Document document;
    private final List<Item> items = new ArrayList<>();
    private final Set<String> names = new HashSet<>();

    /** Puts a compressor, or none, before a stream. */
    interface Packing {
        OutputStream around(OutputStream out) throws IOException;
    }

    private record Item(ArchiveEntry entry, String name, Slice bytes) {}

    ArchiveCopy(Document document) {
        this.document = document;
    }

    /** Reads an entry, and keeps it if a copy is wanted. */
    void attach(ArchiveEntry entry, String name, byte[] content) {
        List<Document.Changed> changed = new ArrayList<>();
        document.attach(name, content, changed::add);
        if (document.isTraced()) {
            Document.Changed file =
                    changed.isEmpty() ? new Document.Changed(name, new Slice(content)) : changed.getFirst();
            names.add(name);
            items.add(new Item(
                    entry, file.name().equals(name) ? name : ZipCopy.unused(file.name(), names), file.bytes()));
        }
    }

    static byte[] packed(Packing packing, IOConsumer<OutputStream> content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = packing.around(bytes)) {
            content.accept(out);
        }
        return bytes.toByteArray();
    }

    void writeTar(OutputStream out) throws IOException {
        TarArchiveOutputStream tar = new TarArchiveOutputStream(out, UTF_8.name());
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
        Map<String, String> renamed = new HashMap<>();
        items.forEach(item -> renamed.put(item.entry.getName(), item.name));
        for (Item item : items) {
            TarArchiveEntry old = (TarArchiveEntry) item.entry;
            TarArchiveEntry entry =
                    new TarArchiveEntry(item.name, old.isSparse() ? TarConstants.LF_NORMAL : old.getLinkFlag());
            entry.setLinkName(renamed.getOrDefault(old.getLinkName(), old.getLinkName()));
            entry.setMode(old.getMode());
            entry.setLastModifiedTime(old.getLastModifiedTime());
            entry.setSize(item.bytes.length());
            tar.putArchiveEntry(entry);
            item.bytes.writeTo(tar);
            tar.closeArchiveEntry();
        }
        tar.finish();
    }

    byte[] sevenZip() throws IOException {
        SeekableInMemoryByteChannel channel = new SeekableInMemoryByteChannel();
        try (SevenZOutputFile out = new SevenZOutputFile(channel)) {
            for (Item item : items) {
                SevenZArchiveEntry old = (SevenZArchiveEntry) item.entry;
                SevenZArchiveEntry entry = new SevenZArchiveEntry();
                entry.setName(item.name);
                entry.setDirectory(old.isDirectory());
                if (old.getHasLastModifiedDate()) {
                    entry.setLastModifiedTime(old.getLastModifiedTime());
                }
                out.putArchiveEntry(entry);
                out.write(item.bytes.array());
                out.closeArchiveEntry();
            }
            out.finish();
            return Arrays.copyOf(channel.array(), (int) channel.size());
        }
    }
}
