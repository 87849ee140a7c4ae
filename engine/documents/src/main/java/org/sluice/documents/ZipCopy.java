package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.UnicodePathExtraField;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.sluice.content.Slice;
import org.sluice.core.text.Edit;

/** A zip file with some entries changed, added or left out. The others keep their place and their compressed bytes. */
final class ZipCopy {
    private final ZipFile zip;
    private final IdentityHashMap<ZipArchiveEntry, Document.Changed> changed = new IdentityHashMap<>();
    private final Map<String, byte[]> added = new LinkedHashMap<>();
    private final Map<String, String> comments = new HashMap<>();
    private final Set<String> dropped = new HashSet<>();

    /** The comment on one or more entries. */
    record Comment(String text) implements Origin {}

    ZipCopy(ZipFile zip) {
        this.zip = zip;
    }

    void replace(ZipArchiveEntry entry, Document.Changed file) {
        changed.put(entry, file);
    }

    void put(String name, byte[] content) {
        ZipArchiveEntry entry = zip.getEntry(name);
        if (entry == null) {
            added.put(name, content);
        } else {
            replace(entry, new Document.Changed(name, new Slice(content)));
        }
    }

    void drop(String name) {
        dropped.add(name);
    }

    void editComments(Changes changes) {
        changes.edits(Comment.class)
                .forEach((comment, edits) -> comments.put(comment.text, Edit.apply(comment.text, edits)));
    }

    Set<String> changedNames() {
        return changed.keySet().stream().map(ZipArchiveEntry::getName).collect(Collectors.toSet());
    }

    boolean has(String name) {
        return zip.getEntry(name) != null;
    }

    /** An entry as it now is. */
    InputStream open(String name) throws IOException {
        ZipArchiveEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new FileNotFoundException("a part of the package is missing");
        }
        return changed.containsKey(entry)
                ? changed.get(entry).bytes().stream()
                : new BufferedInputStream(zip.getInputStream(entry));
    }

    byte[] write() throws IOException {
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntriesInPhysicalOrder());
        Set<String> names =
                entries.stream().map(ZipArchiveEntry::getName).collect(Collectors.toCollection(HashSet::new));
        // With a channel, sizes go before the data, where readers that stream expect them.
        SeekableInMemoryByteChannel channel = new SeekableInMemoryByteChannel();
        try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(channel)) {
            // Windows writes names in a code page that the file does not state, so only their bytes can be kept.
            boolean rawNames = entries.stream()
                    .anyMatch(entry ->
                            !Arrays.equals(entry.getRawName(), entry.getName().getBytes(UTF_8))
                                    && entry.getName().chars().anyMatch(c -> c > '~' || c == '?'));
            if (rawNames) {
                out.setEncoding(ISO_8859_1.name());
            }
            for (ZipArchiveEntry entry : entries) {
                if (!dropped.contains(entry.getName())) {
                    write(entry, like(entry, names, rawNames), out);
                }
            }
            for (Map.Entry<String, byte[]> file : added.entrySet()) {
                write(new ZipArchiveEntry(file.getKey()), new Slice(file.getValue()), out);
            }
            out.finish();
            return Arrays.copyOf(channel.array(), (int) channel.size());
        }
    }

    /** A new entry, since the extra fields of the old one may repeat its name and comment. */
    private ZipArchiveEntry like(ZipArchiveEntry entry, Set<String> names, boolean rawNames) {
        Document.Changed file = changed.get(entry);
        boolean renamed = file != null && !file.name().equals(entry.getName());
        String name = file != null && renamed ? unused(file.name().replace('?', '_'), names) : entry.getName();
        byte[] raw = renamed ? name.getBytes(UTF_8) : entry.getRawName();
        ZipArchiveEntry copy = new ZipArchiveEntry(rawNames ? new String(raw, ISO_8859_1) : name);
        if (rawNames && (renamed || entry.getNameSource() != ZipArchiveEntry.NameSource.NAME)) {
            copy.addExtraField(new UnicodePathExtraField(name, raw));
        }
        copy.setTime(entry.getTime());
        copy.setComment(comments.getOrDefault(entry.getComment(), entry.getComment()));
        copy.setExternalAttributes(entry.getExternalAttributes());
        if (entry.getUnixMode() != 0) {
            copy.setUnixMode(entry.getUnixMode());
        }
        return copy;
    }

    private void write(ZipArchiveEntry entry, ZipArchiveEntry copy, ZipArchiveOutputStream out) throws IOException {
        Document.Changed file = changed.get(entry);
        if (file != null) {
            copy.setMethod(entry.getMethod() == ZipEntry.STORED ? ZipEntry.STORED : ZipEntry.DEFLATED);
            write(copy, file.bytes(), out);
            return;
        }
        copy.setMethod(entry.getMethod());
        copy.setCrc(entry.getCrc());
        copy.setSize(entry.getSize());
        copy.setCompressedSize(entry.getCompressedSize());
        out.addRawArchiveEntry(copy, zip.getRawInputStream(entry));
    }

    private static void write(ZipArchiveEntry entry, Slice content, ZipArchiveOutputStream out) throws IOException {
        entry.setSize(content.length());
        out.putArchiveEntry(entry);
        content.writeTo(out);
        out.closeArchiveEntry();
    }

    /** Files that were named after different values would overwrite each other. */
    static String unused(String wanted, Set<String> names) {
        int dot = wanted.lastIndexOf('.') > wanted.lastIndexOf('/') ? wanted.lastIndexOf('.') : wanted.length();
        String name = wanted;
        for (int number = 2; !wanted.endsWith("/") && !names.add(name); number++) {
            name = wanted.substring(0, dot) + " (" + number + ")" + wanted.substring(dot);
        }
        return name;
    }
}
