package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.tika.exception.TikaException;
import org.sluice.content.RedactionException;
import org.sluice.core.text.Unscanned;

/**
 * A zip file, which may be a document's package. It keeps track of the entries that a reader has opened, so that all the
 * others are read too.
 */
final class ZipArchive {
    private static final int END_RECORD_BYTES = 22;
    private static final Set<Integer> IWORK_ENCRYPTION_METHODS = Set.of(0x636b, 0x636c);

    // Small pictures of what is read anyway, second copies of pictures and objects, and fonts.
    private static final Pattern WITHOUT_OWN_TEXT = Pattern.compile(
            "(?i)(?:docProps|Thumbnails|QuickLook)/thumbnail\\.\\w+|preview(?:-\\w+)?\\.jpg|Data/(?:.*-small|[ms]t\\w*-[^/]*)(?:-\\d+)?\\.\\w+"
                + "|ObjectReplacements/.*|.*\\.(?:odttf|fntdata|wdp)");

    private final Document document;
    private final ZipFile zip;
    private final ZipCopy copy;
    private final Set<ZipArchiveEntry> opened = Collections.newSetFromMap(new IdentityHashMap<>());

    private ZipArchive(Document document, ZipFile zip) {
        this.document = document;
        this.zip = zip;
        this.copy = new ZipCopy(zip);
    }

    static boolean endsLikeOne(byte[] bytes) {
        return bytes.length > END_RECORD_BYTES
                && new String(bytes, bytes.length - END_RECORD_BYTES, 4, ISO_8859_1).equals("PK\u0005\u0006");
    }

    static void read(Document document) throws IOException, TikaException, XMLStreamException {
        ZipFile zip;
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(document.bytes()))
                    .get();
        } catch (IOException noDirectory) {
            document.report(Unscanned.Reason.DAMAGED);
            salvage(document);
            return;
        }
        try (zip) {
            new ZipArchive(document, zip).readAsItsKind();
        }
    }

    /** Reads the entries from the front, as far as they go. */
    private static void salvage(Document document) throws IOException {
        try (ZipArchiveInputStream in = new ZipArchiveInputStream(document.stream(), UTF_8.name(), true, true)) {
            for (ZipArchiveEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                if (in.canReadEntryData(entry)) {
                    document.attach(entry.getName(), document.unpack(entry.getName(), document.metered(in)));
                }
            }
        }
    }

    private void readAsItsKind() throws IOException, TikaException, XMLStreamException {
        boolean iWork = has("buildVersionHistory.plist") || has("Index/Document.iwa") || has(".iwph");
        if (iWork
                && (has(".iwph")
                        || entries().stream()
                                .anyMatch(entry -> IWORK_ENCRYPTION_METHODS.contains(entry.getMethod())))) {
            document.report(Unscanned.Reason.ENCRYPTED);
            return;
        }
        boolean isPackage = entries().stream().allMatch(zip::canReadEntryData);
        if (!isPackage || iWork) {
            document.refuse();
        }
        if (isPackage && has("[Content_Types].xml")) {
            OfficePackage.read(this, document);
        } else if (isPackage && has("META-INF/manifest.xml") && (has("content.xml") || has("encrypted-package"))) {
            if (!OfficePackage.readOpenDocument(this, document)) {
                return;
            }
        } else if (isPackage && iWork) {
            IWork.read(this, document);
        } else {
            isPackage = false;
        }
        document.flush();
        for (ZipArchiveEntry entry : entries()) {
            String comment = requireNonNullElse(entry.getComment(), "");
            document.text().apart(Traced.of(comment, document.isTraced() ? new ZipCopy.Comment(comment) : null));
            if (!opened.contains(entry)) {
                readEntry(entry, isPackage);
            }
        }
        writeCopy(isPackage);
    }

    private void writeCopy(boolean isPackage) throws IOException, XMLStreamException {
        String name = document.file().name();
        document.redactWith(changes -> {
            copy.editComments(changes);
            return isPackage ? PackageRedactor.redact(this, copy, changes, name) : copy.write();
        });
        document.highlightWith(changes -> {
            String main = new Relationships(this, "")
                    .ofType("officeDocument").stream().findFirst().orElse("");
            if (main.startsWith("word/")) {
                return new WordHighlighter(copy, main, new Relationships(this, main)).highlight(changes);
            }
            if (main.startsWith("xl/")) {
                return WorkbookHighlighter.highlight(document, changes);
            }
            throw RedactionException.unmarkable(name);
        });
    }

    private void readEntry(ZipArchiveEntry entry, boolean inPackage) throws IOException {
        String name = entry.getName();
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            document.report(name, Unscanned.Reason.ENCRYPTED);
        } else if (!zip.canReadEntryData(entry) || ZipMethod.getMethodByCode(entry.getMethod()) == ZipMethod.ZSTD) {
            document.report(name, Unscanned.Reason.UNSUPPORTED);
        } else if (!inPackage) {
            document.attach(name, bytes(entry, name), changed -> copy.replace(entry, changed));
        } else if (entry.getSize() != 0 && !WITHOUT_OWN_TEXT.matcher(name).matches()) {
            String shortName = name.substring(name.lastIndexOf('/') + 1);
            document.embed(
                    shortName,
                    bytes(entry, shortName),
                    changed -> copy.replace(entry, new Document.Changed(name, changed.bytes())));
        }
    }

    private byte[] bytes(ZipArchiveEntry entry, String name) throws IOException {
        try (InputStream in = document.metered(zip.getInputStream(entry))) {
            return document.unpack(name, in);
        }
    }

    List<ZipArchiveEntry> entries() {
        return Collections.list(zip.getEntries());
    }

    /** The names of the entries that no reader has opened. */
    List<String> unopened() {
        return entries().stream()
                .filter(entry -> !opened.contains(entry))
                .map(ZipArchiveEntry::getName)
                .distinct()
                .toList();
    }

    boolean has(String name) {
        return zip.getEntry(name) != null;
    }

    /** Opens an entry, whose content the caller answers for from now on. */
    InputStream open(String name) throws IOException {
        InputStream in = peek(name);
        skip(name);
        return in;
    }

    /** Opens an entry that is still to be read in full. */
    InputStream peek(String name) throws IOException {
        ZipArchiveEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new FileNotFoundException("a part of the package is missing");
        }
        return new BufferedInputStream(document.metered(zip.getInputStream(entry)));
    }

    void skip(String name) {
        opened.add(zip.getEntry(name));
    }
}
