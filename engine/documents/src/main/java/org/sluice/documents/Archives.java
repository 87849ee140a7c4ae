package org.sluice.documents;

import static java.util.Objects.requireNonNullElse;

import com.github.junrar.Archive;
import com.github.junrar.exception.InitDeciphererFailedException;
import com.github.junrar.exception.RarException;
import com.github.junrar.exception.UnsupportedRarEncryptedException;
import com.github.junrar.exception.WrongPasswordException;
import com.github.junrar.rarfile.FileHeader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.sluice.content.Attachment;
import org.sluice.content.LimitException;
import org.sluice.core.text.Unscanned;
import org.tukaani.xz.XZInputStream;

/** Reads 7z, rar, tar and compressed files. Nothing is written to disk, so an entry's name is only ever text. */
final class Archives {
    private static final int TAR_HEADER_BYTES = 512;

    private Archives() {}

    /** Says whether the file was one of these. */
    static boolean read(Document document) throws IOException, XMLStreamException {
        String head = document.head();
        if (head.startsWith("7z\u00bc\u00af")) {
            readSevenZip(document);
        } else if (head.startsWith("Rar!\u001a\u0007")) {
            readRar(document);
        } else if (TarArchiveInputStream.matches(document.bytes(), document.bytes().length)) {
            readTar(document, document.stream(), out -> out);
        } else if (head.startsWith("\u001f\u008b")) {
            readCompressed(document, new GZIPInputStream(document.stream()), GZIPOutputStream::new);
        } else if (head.startsWith("BZh")) {
            readCompressed(
                    document,
                    new BZip2CompressorInputStream(document.stream(), true),
                    BZip2CompressorOutputStream::new);
        } else if (head.startsWith("\u00fd7zXZ")) {
            readCompressed(
                    document,
                    new XZInputStream(document.stream(), memoryKilobytes(document)),
                    XZCompressorOutputStream::new);
        } else if (head.startsWith("\u001f\u009d")) {
            // No library writes this format.
            document.refuse();
            readCompressed(
                    document, new ZCompressorInputStream(document.stream(), memoryKilobytes(document)), out -> out);
        } else {
            return false;
        }
        return true;
    }

    private static int memoryKilobytes(Document document) {
        return (int) (document.reading().limits().workerHeapBytes() >> 11);
    }

    private static void readCompressed(Document document, InputStream unpacking, ArchiveCopy.Packing packing)
            throws IOException, XMLStreamException {
        try (PushbackInputStream in = new PushbackInputStream(document.metered(unpacking), TAR_HEADER_BYTES)) {
            byte[] head = in.readNBytes(TAR_HEADER_BYTES);
            in.unread(head);
            if (TarArchiveInputStream.matches(head, head.length)) {
                readTar(document, in, packing);
            } else {
                String path = document.file().name();
                String name = path.substring(path.lastIndexOf('/') + 1).replaceFirst("(?i)\\.(?:gz|bz2|xz|z)$", "");
                Attachment content = document.file().child(name, document.unpack(name, in));
                List<Document.Changed> changed = new ArrayList<>();
                document.read(document.file().incidental() ? content.asIncidental() : content, changed::add);
                document.redactWith(changes ->
                        ArchiveCopy.packed(packing, changed.getFirst().bytes()::writeTo));
            }
        }
    }

    private static void readTar(Document document, InputStream in, ArchiveCopy.Packing packing)
            throws IOException, XMLStreamException {
        ArchiveCopy copy = new ArchiveCopy(document);
        try (TarArchiveInputStream tar = new TarArchiveInputStream(in)) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                // The holes of a sparse file are not in the stream that is counted.
                copy.attach(
                        entry,
                        entry.getName(),
                        document.unpack(entry.getName(), entry.isSparse() ? document.metered(tar) : tar));
            }
        }
        document.redactWith(changes -> ArchiveCopy.packed(packing, copy::writeTar));
    }

    private static void readSevenZip(Document document) throws IOException, XMLStreamException {
        ArchiveCopy copy = new ArchiveCopy(document);
        try (SevenZFile archive = SevenZFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(document.bytes()))
                .setMaxMemoryLimitKiB(memoryKilobytes(document))
                .get()) {
            for (SevenZArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                String name = requireNonNullElse(entry.getName(), "unnamed file");
                byte[] content = document.unpack(name, document.metered(archive.getInputStream(entry)));
                // In a solid archive, what is skipped is unpacked too.
                document.reading().expand(Math.max(0, entry.getSize() - content.length));
                copy.attach(entry, name, content);
            }
        }
        document.redactWith(changes -> copy.sevenZip());
    }

    private static void readRar(Document document) throws IOException {
        try (Archive archive = new Archive(document.stream())) {
            if (archive.isEncrypted()) {
                document.report(Unscanned.Reason.ENCRYPTED);
                return;
            }
            if (archive.hasBrokenHeaders() || archive.getFileHeaders().isEmpty()) {
                document.report(Unscanned.Reason.DAMAGED);
            }
            for (FileHeader entry : archive.getFileHeaders()) {
                readRarEntry(document, archive, entry);
            }
        } catch (WrongPasswordException | InitDeciphererFailedException | UnsupportedRarEncryptedException locked) {
            document.report(Unscanned.Reason.ENCRYPTED);
        } catch (RarException e) {
            throw new IOException(e);
        }
    }

    private static void readRarEntry(Document document, Archive archive, FileHeader entry) {
        String name = entry.getFileName().replace('\\', '/');
        if (entry.isEncrypted()) {
            document.report(name, Unscanned.Reason.ENCRYPTED);
            return;
        }
        // The library pushes its output, and its stream for pulling hides faults.
        ByteArrayOutputStream content = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                document.reading().expand(length);
                if (size() + (long) length > document.reading().limits().messageBytes()) {
                    throw new LimitException(Unscanned.Reason.TOO_LARGE);
                }
                super.write(bytes, offset, length);
            }
        };
        try {
            if (!entry.isDirectory()) {
                archive.extractFile(entry, content);
            }
        } catch (RarException | LimitException fault) {
            document.reading().report(document.file().child(name, new byte[0]).name(), Documents.reason(fault));
        }
        document.attach(name, content.toByteArray());
    }
}
