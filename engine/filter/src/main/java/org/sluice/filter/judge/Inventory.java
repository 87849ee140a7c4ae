package org.sluice.filter.judge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.sluice.core.policy.Facts;
import org.sluice.core.policy.FilePatterns;
import org.sluice.core.policy.FileType;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/**
 * Lists a message's files and labels for the rules that ask about them. It sees each binary file that the reader hands
 * to a worker, and looks into zip containers. Of other files it knows what their parts show. Not thread-safe.
 */
final class Inventory {
    private static final int MOST_UNPACKED = 256 << 20;
    private static final int MOST_KEPT = 32 << 20;
    private static final int MOST_ENTRIES = 20_000;
    private static final int MOST_DEPTH = 8;

    private final List<Facts.Attached> files = new ArrayList<>();
    private final Set<String> labels = new HashSet<>();
    private final Set<Unscanned> unscanned = new LinkedHashSet<>();
    private long bytesLeft = MOST_UNPACKED;
    private int entriesLeft = MOST_ENTRIES;

    void add(String path, byte[] bytes) {
        add(path, bytes, bytes.length, 0, files);
    }

    /** Containers that were too large to list. */
    Set<Unscanned> unscanned() {
        return unscanned;
    }

    Facts facts(List<Part> parts, UnaryOperator<String> headers) {
        Set<String> listed = files.stream().map(Facts.Attached::path).collect(Collectors.toSet());
        Map<String, Long> sizes = parts.stream()
                .collect(Collectors.toMap(Part::name, part -> (long) part.text().getBytes(UTF_8).length, Math::max));
        List<Facts.Attached> all = new ArrayList<>(files);
        for (Part part : parts) {
            String path = part.name().replace(FilePatterns.FILE_NAME_PART, "");
            if (part.name().endsWith(FilePatterns.FILE_NAME_PART) && !listed.contains(path)) {
                all.add(new Facts.Attached(path, FileType.TEXT, sizes.getOrDefault(path, 0L)));
            } else if (part.name().toLowerCase(Locale.ROOT).endsWith("header msip_labels")) {
                labels.addAll(SensitivityLabels.in(part.text()));
            }
        }
        return new Facts(headers, all, Set.copyOf(labels));
    }

    private void add(String path, byte[] bytes, long size, int depth, List<Facts.Attached> to) {
        String latin1 = new String(bytes, ISO_8859_1);
        FileType type = Signatures.typeOf(latin1);
        if (latin1.startsWith("PK\u0003\u0004")) {
            type = addEntries(path, bytes, depth, to);
            if (size > bytes.length) {
                unscanned.add(new Unscanned(path, Unscanned.Reason.TOO_LARGE));
            }
        } else if (type == FileType.PDF) {
            labels.addAll(SensitivityLabels.in(latin1));
        }
        to.add(new Facts.Attached(path, type, size));
    }

    /** Returns the container's type. The pieces of a document are not files of the sender's. */
    private FileType addEntries(String path, byte[] zip, int depth, List<Facts.Attached> to) {
        FileType type = FileType.ARCHIVE;
        List<Facts.Attached> entries = new ArrayList<>();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip), ISO_8859_1)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                byte[] bytes = in.readNBytes(MOST_KEPT);
                long size = bytes.length + in.skip(Math.max(0, bytesLeft));
                bytesLeft -= size;
                if (bytesLeft < 0 || --entriesLeft < 0 || depth >= MOST_DEPTH) {
                    unscanned.add(new Unscanned(path, Unscanned.Reason.TOO_LARGE));
                    break;
                }
                String name = entry.getName();
                type = Signatures.ofContainer(name, name.equals("mimetype") ? new String(bytes, ISO_8859_1) : "")
                        .orElse(type);
                if (name.equals("docProps/custom.xml") || name.equals("meta.xml")) {
                    labels.addAll(SensitivityLabels.in(new String(bytes, UTF_8)));
                } else if (name.equals("docMetadata/LabelInfo.xml")) {
                    labels.addAll(SensitivityLabels.inLabelInfo(new String(bytes, UTF_8)));
                }
                if (!entry.isDirectory()) {
                    add(path + "/" + name, bytes, size, depth + 1, entries);
                }
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            // The worker reports a container that is locked or damaged, and which of the two.
            return type;
        } finally {
            to.addAll(type == FileType.ARCHIVE ? entries : List.of());
        }
        return type;
    }
}
