package org.sluice.documents;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.poi.poifs.filesystem.DirectoryEntry;
import org.apache.poi.poifs.filesystem.EntryUtils;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.apple.AppleSingleFileParser;
import org.apache.tika.parser.dbf.DBFParser;
import org.apache.tika.parser.hwp.HwpV5Parser;
import org.apache.tika.parser.iwork.IWorkPackageParser;
import org.apache.tika.parser.microsoft.EMFParser;
import org.apache.tika.parser.microsoft.JackcessParser;
import org.apache.tika.parser.microsoft.OfficeParser;
import org.apache.tika.parser.microsoft.OfficeParserConfig;
import org.apache.tika.parser.microsoft.OldExcelParser;
import org.apache.tika.parser.microsoft.WMFParser;
import org.apache.tika.parser.microsoft.onenote.OneNoteParser;
import org.apache.tika.parser.microsoft.ooxml.OOXMLParser;
import org.apache.tika.parser.wordperfect.WordPerfectParser;
import org.sluice.content.Attachment;
import org.sluice.core.text.Unscanned;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * The formats that are left to Tika. Its parsers are named one by one, since many of the others give only metadata, which
 * would pass for a file with nothing in it.
 */
final class TikaFormats {
    private static final Map<String, Supplier<Parser>> PARSERS = Map.ofEntries(
            Map.entry("msword", OfficeParser::new),
            Map.entry("vnd.ms-excel", OfficeParser::new),
            Map.entry("vnd.ms-powerpoint", OfficeParser::new),
            Map.entry("vnd.ms-outlook", OfficeParser::new),
            Map.entry("vnd.visio", OfficeParser::new),
            Map.entry("x-mspublisher", OfficeParser::new),
            Map.entry("vnd.ms-excel.sheet.2", OldExcelParser::new),
            Map.entry("vnd.ms-excel.sheet.3", OldExcelParser::new),
            Map.entry("vnd.ms-excel.sheet.4", OldExcelParser::new),
            Map.entry("vnd.ms-excel.sheet.binary.macroenabled.12", OOXMLParser::new),
            Map.entry("vnd.apple.iwork", IWorkPackageParser::new),
            Map.entry("x-msaccess", JackcessParser::new),
            Map.entry("onenote", OneNoteParser::new),
            Map.entry("x-dbf", DBFParser::new),
            Map.entry("x-hwp-v5", HwpV5Parser::new),
            Map.entry("vnd.wordperfect", WordPerfectParser::new),
            Map.entry("applefile", AppleSingleFileParser::new),
            Map.entry("emf", EMFParser::new),
            Map.entry("wmf", WMFParser::new));
    private static final Pattern TYPED_PROPERTIES = Pattern.compile(
            "(?i)dc:(?:title|subject|description|creator)|meta:last-author|w:comments|cp:category|custom:.*"
                    + "|extended-properties:(?:company|manager)|message:(?:from|to|cc|bcc)-name");

    private TikaFormats() {}

    static boolean reads(MediaType type) {
        return PARSERS.containsKey(type.getSubtype());
    }

    static void read(Document document, MediaType type) throws IOException, TikaException {
        readWithFiles(document, type, true);
    }

    static void readWithoutTables(Document document, MediaType type) throws IOException, TikaException {
        readWithFiles(document, type, false);
    }

    /** Reads the text, and returns the files inside unread. */
    static List<Attachment> readText(Document document, MediaType type, boolean tables)
            throws IOException, TikaException {
        EmbeddedFiles files = new EmbeddedFiles(document);
        ParseContext context = new ParseContext();
        context.set(EmbeddedDocumentExtractor.class, files);
        context.set(OfficeParserConfig.class, everything());
        Metadata metadata = new Metadata();
        metadata.set(Metadata.CONTENT_TYPE, type.toString());
        XhtmlText text =
                new XhtmlText(document.text(), tables, type.getSubtype().contains("excel"));
        try (TikaInputStream in = TikaInputStream.get(document.bytes())) {
            requireNonNull(PARSERS.get(type.getSubtype())).get().parse(in, text, metadata, context);
        } catch (SAXException e) {
            throw new IOException(e);
        }
        text.finish();
        document.text().section("properties");
        for (String name : new TreeSet<>(List.of(metadata.names()))) {
            if (TYPED_PROPERTIES.matcher(name).matches()) {
                document.text()
                        .field(
                                Traced.of(name.substring(name.indexOf(':') + 1)),
                                Traced.of(String.join("; ", metadata.getValues(name))));
            }
        }
        for (String fault : metadata.getValues(TikaCoreProperties.TIKA_META_EXCEPTION_EMBEDDED_STREAM)) {
            document.report(fault.contains("Encrypted") ? Unscanned.Reason.ENCRYPTED : Unscanned.Reason.DAMAGED);
        }
        return files.found;
    }

    private static void readWithFiles(Document document, MediaType type, boolean tables)
            throws IOException, TikaException {
        List<Attachment> files = readText(document, type, tables);
        document.flush();
        for (Attachment file : files) {
            document.reading()
                    .addFileName(
                            file.name(),
                            file.name().substring(document.file().name().length() + 1));
            document.read(type.getSubtype().equals("vnd.ms-outlook") ? file : file.asIncidental());
        }
    }

    private static OfficeParserConfig everything() {
        OfficeParserConfig config = new OfficeParserConfig();
        config.setIncludeDeletedContent(true);
        config.setIncludeMoveFromContent(true);
        config.setIncludeMissingRows(true);
        config.setExtractMacros(true);
        config.setExtractAllAlternativesFromMSG(true);
        return config;
    }

    private static final class EmbeddedFiles implements EmbeddedDocumentExtractor {
        private final Document document;
        private final List<Attachment> found = new ArrayList<>();

        EmbeddedFiles(Document document) {
            this.document = document;
        }

        @Override
        public boolean shouldParseEmbedded(Metadata metadata) {
            return !"THUMBNAIL".equals(metadata.get(TikaCoreProperties.EMBEDDED_RESOURCE_TYPE));
        }

        @Override
        public void parseEmbedded(InputStream in, ContentHandler handler, Metadata metadata, boolean outputHtml)
                throws IOException {
            String name = requireNonNullElse(
                    metadata.get(TikaCoreProperties.RESOURCE_NAME_KEY), "embedded file " + (found.size() + 1));
            // An object that is a folder of the compound file comes with an empty stream.
            InputStream content =
                    in instanceof TikaInputStream tika && tika.getOpenContainer() instanceof DirectoryEntry folder
                            ? asFile(folder)
                            : in;
            Attachment file = document.file().child(name, document.unpack(name, document.metered(content)));
            found.add(
                    String.valueOf(metadata.get(Metadata.CONTENT_TYPE)).startsWith("text/html")
                            ? file.withType("text/html")
                            : file);
        }

        private static InputStream asFile(DirectoryEntry folder) throws IOException {
            try (POIFSFileSystem copy = new POIFSFileSystem()) {
                EntryUtils.copyNodes(folder, copy.getRoot());
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                copy.writeFilesystem(out);
                return new ByteArrayInputStream(out.toByteArray());
            }
        }
    }
}
