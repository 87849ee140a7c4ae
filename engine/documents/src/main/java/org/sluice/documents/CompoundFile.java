package org.sluice.documents;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.Entry;
import org.apache.poi.poifs.filesystem.EntryUtils;
import org.apache.poi.poifs.filesystem.Ole10Native;
import org.apache.poi.poifs.filesystem.Ole10NativeException;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.poifs.macros.VBAMacroReader;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.tika.detect.microsoft.POIFSContainerDetector;
import org.apache.tika.exception.TikaException;
import org.apache.tika.mime.MediaType;
import org.sluice.content.Attachment;
import org.sluice.content.RedactionException;
import org.sluice.content.Slice;
import org.sluice.core.text.Unscanned;

/** Reads OLE compound files: the old Office formats, Outlook messages, embedded objects and encrypted packages. */
final class CompoundFile {
    private static final String PIVOT_CACHES = "_SX_DB_CUR";
    private static final Set<String> WRAPPED_FILES = Set.of("CONTENTS", "Package", "package_stream");

    private CompoundFile() {}

    static void read(Document document) throws IOException, TikaException, XMLStreamException {
        try (POIFSFileSystem files = new POIFSFileSystem(document.stream())) {
            DirectoryNode root = files.getRoot();
            MediaType type = POIFSContainerDetector.detect(root.getEntryNames(), root);
            if (root.hasEntryCaseInsensitive("EncryptedPackage") || root.hasEntryCaseInsensitive("\tDRMContent")) {
                readEncrypted(document, root);
            } else if (root.hasEntryCaseInsensitive("Workbook") && readCells(document, root)) {
                TikaFormats.readWithoutTables(document, type);
                if (root.hasEntryCaseInsensitive(PIVOT_CACHES)
                        && root.getEntryCaseInsensitive(PIVOT_CACHES) instanceof DirectoryNode caches) {
                    readStreams(document, caches, "pivot cache ", new HashMap<>());
                }
            } else if (TikaFormats.reads(type)) {
                TikaFormats.read(document, type);
            } else if (root.hasEntryCaseInsensitive("VBA")) {
                readMacros(document, files);
            } else if (!readPackagedFile(document, root)) {
                boolean understood = document.file().incidental()
                        || root.hasEntryCaseInsensitive("Catalog")
                        || WRAPPED_FILES.stream().anyMatch(root::hasEntry);
                if (!understood) {
                    document.report(Unscanned.Reason.UNSUPPORTED);
                }
                // Thumbs.db has a catalog, and nothing else but thumbnails.
                if (!root.hasEntryCaseInsensitive("Catalog")) {
                    Map<String, Slice> changed = new HashMap<>();
                    readStreams(document, root, "", changed);
                    document.redactWith(changes -> {
                        if (!WRAPPED_FILES.containsAll(changed.keySet())) {
                            throw RedactionException.unsupported(document.file().name());
                        }
                        return rewrapped(root, changed);
                    });
                }
            }
        }
    }

    /** Excel encrypts a workbook that is only protected against changes with a password that everyone knows. */
    private static void readEncrypted(Document document, DirectoryNode root) throws IOException {
        try {
            Decryptor decryptor =
                    root.hasEntryCaseInsensitive("EncryptionInfo") ? new EncryptionInfo(root).getDecryptor() : null;
            if (decryptor == null || !decryptor.verifyPassword(Decryptor.DEFAULT_PASSWORD)) {
                document.report(Unscanned.Reason.ENCRYPTED);
                return;
            }
            try (InputStream in = decryptor.getDataStream(root)) {
                Attachment file = document.file();
                document.read(new Attachment(file.name(), new Slice(in.readAllBytes()), "", "", file.depth() + 1));
            }
        } catch (GeneralSecurityException unknownCipher) {
            document.report(Unscanned.Reason.ENCRYPTED);
        }
    }

    /** Tika rounds long numbers, so the cells are read here. Says whether they could be. */
    private static boolean readCells(Document document, DirectoryNode root) throws IOException {
        HSSFWorkbook workbook;
        try {
            workbook = new HSSFWorkbook(root, false);
        } catch (RuntimeException leftToTika) {
            // It also reads Excel 95, takes more faults, and knows a password when it meets one.
            return false;
        }
        NumberText numbers = new NumberText(workbook.getInternalWorkbook().isUsing1904DateWindowing());
        DocumentText text = document.text();
        for (Sheet sheet : workbook) {
            text.startTable(sheet.getSheetName());
            for (Row row : sheet) {
                for (Cell cell : row) {
                    CellType type = cell.getCellType() == CellType.FORMULA
                            ? cell.getCachedFormulaResultType()
                            : cell.getCellType();
                    text.moveTo(row.getRowNum() + 1, cell.getColumnIndex());
                    if (type == CellType.STRING) {
                        text.cell(cell.getStringCellValue());
                    } else if (type == CellType.NUMERIC) {
                        text.cell(numbers.of(
                                cell.getNumericCellValue(),
                                cell.getCellStyle().getDataFormat(),
                                cell.getCellStyle().getDataFormatString()));
                    }
                }
            }
            text.endTable();
        }
        return true;
    }

    private static void readMacros(Document document, POIFSFileSystem files) throws IOException {
        try (VBAMacroReader macros = new VBAMacroReader(files)) {
            new TreeMap<>(macros.readMacros()).values().forEach(document.text()::apart);
        }
    }

    private static boolean readPackagedFile(Document document, DirectoryNode root)
            throws IOException, XMLStreamException {
        if (!root.hasEntryCaseInsensitive(Ole10Native.OLE10_NATIVE)) {
            return false;
        }
        try {
            Ole10Native file = Ole10Native.createFromEmbeddedOleObject(root);
            if (file.getLabel() == null || file.getDataBuffer() == null) {
                return false;
            }
            List<Document.Changed> changed = new ArrayList<>();
            document.attach(file.getLabel(), file.getDataBuffer(), changed::add);
            document.redactWith(changes -> {
                // Made anew, since the old one also has the paths that the file came from.
                String name = changed.getFirst().name();
                ByteArrayOutputStream packaged = new ByteArrayOutputStream();
                new Ole10Native(name, name, name, changed.getFirst().bytes().array()).writeOut(packaged);
                return rewrapped(root, Map.of(Ole10Native.OLE10_NATIVE, new Slice(packaged.toByteArray())));
            });
            return true;
        } catch (Ole10NativeException anotherProgramsData) {
            return false;
        }
    }

    private static void readStreams(Document document, DirectoryNode folder, String prefix, Map<String, Slice> changed)
            throws IOException {
        for (String name : new TreeSet<>(folder.getEntryNames())) {
            Entry entry = folder.getEntry(name);
            String path = prefix + name.replaceAll("\\p{Cntrl}", "");
            if (entry instanceof DirectoryNode inner) {
                readStreams(document, inner, path + "/", changed);
            } else if (!name.startsWith("\u0002OlePres")) {
                try (InputStream in = document.metered(folder.createDocumentInputStream(entry))) {
                    document.embed(path, document.unpack(path, in), file -> changed.put(path, file.bytes()));
                }
            }
        }
    }

    /** An embedded object around new streams, without its previews. In a new file, no freed sector holds the old ones. */
    private static byte[] rewrapped(DirectoryNode root, Map<String, Slice> streams) throws IOException {
        try (POIFSFileSystem copy = new POIFSFileSystem()) {
            copy.getRoot().setStorageClsid(root.getStorageClsid());
            for (Entry entry : root) {
                if (!streams.containsKey(entry.getName()) && !entry.getName().startsWith("\u0002OlePres")) {
                    EntryUtils.copyNodeRecursively(entry, copy.getRoot());
                }
            }
            for (Map.Entry<String, Slice> stream : streams.entrySet()) {
                copy.createDocument(stream.getValue().stream(), stream.getKey());
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            copy.writeFilesystem(out);
            return out.toByteArray();
        }
    }
}
