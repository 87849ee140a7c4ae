package org.sluice.documents;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.apache.tika.exception.EncryptedDocumentException;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.ParseContext;
import org.jspecify.annotations.Nullable;
import org.sluice.content.Attachment;
import org.sluice.content.DocumentParser;
import org.sluice.content.Reading;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** Reads a document with Tika. Files inside it go back to the reading, so each gets its own reader and name. */
final class TikaParser implements DocumentParser {
    private static final Set<String> WITHOUT_TEXT = Set.of("audio", "video", "font");

    private final AutoDetectParser tika = new AutoDetectParser();
    private final boolean ocr;

    TikaParser(boolean ocr) {
        this.ocr = ocr;
    }

    @Override
    public void parse(Attachment document, Reading reading) {
        DocumentText text = new DocumentText();
        Metadata metadata = new Metadata();
        ParseContext context = new ParseContext();
        context.set(EmbeddedDocumentExtractor.class, new Embedded(document, reading));
        try (TikaInputStream in = TikaInputStream.get(document.bytes().stream().readAllBytes())) {
            MediaType type = tika.getDetector().detect(in, metadata).getBaseType();
            if (WITHOUT_TEXT.contains(type.getType())) {
                return;
            }
            if (type.getType().equals("image") && !ocr && !type.getSubtype().matches("[ew]mf")) {
                reading.report(document.name(), Unscanned.Reason.NO_OCR);
            } else if (!tika.getParsers().containsKey(type) && !hasParserForSupertype(type)) {
                reading.report(document.name(), Unscanned.Reason.UNSUPPORTED);
            } else {
                tika.parse(in, text, metadata, context);
                if (!ocr && text.hasBlankPage()) {
                    reading.report(document.name(), Unscanned.Reason.NO_OCR);
                }
                reportSwallowedFaults(document, metadata, reading);
            }
        } catch (IOException | SAXException | TikaException | RuntimeException | StackOverflowError e) {
            // A detached signature has nothing to read.
            if (!String.valueOf(e.getMessage()).contains("detached pkcs7 signature")) {
                reading.report(
                        document.name(), isEncryption(e) ? Unscanned.Reason.ENCRYPTED : Unscanned.Reason.DAMAGED);
            }
        }
        reading.add(text.part(document.name()));
    }

    private boolean hasParserForSupertype(MediaType type) {
        MediaType supertype = tika.getMediaTypeRegistry().getSupertype(type);
        return supertype != null && (tika.getParsers().containsKey(supertype) || hasParserForSupertype(supertype));
    }

    private static void reportSwallowedFaults(Attachment document, Metadata metadata, Reading reading) {
        for (String fault : metadata.getValues(TikaCoreProperties.TIKA_META_EXCEPTION_EMBEDDED_STREAM)) {
            reading.report(
                    document.name(),
                    fault.contains("Encrypted") ? Unscanned.Reason.ENCRYPTED : Unscanned.Reason.DAMAGED);
        }
    }

    private static boolean isEncryption(@Nullable Throwable fault) {
        return fault != null
                && (fault instanceof EncryptedDocumentException
                        || fault instanceof org.apache.poi.EncryptedDocumentException
                        || isEncryption(fault.getCause()));
    }

    private static final class Embedded implements EmbeddedDocumentExtractor {
        private final Attachment container;
        private final Reading reading;
        private int count;

        Embedded(Attachment container, Reading reading) {
            this.container = container;
            this.reading = reading;
        }

        @Override
        public boolean shouldParseEmbedded(Metadata metadata) {
            return true;
        }

        @Override
        public void parseEmbedded(InputStream in, ContentHandler handler, Metadata metadata, boolean outputHtml)
                throws IOException {
            count++;
            String name =
                    requireNonNullElse(metadata.get(TikaCoreProperties.RESOURCE_NAME_KEY), "embedded file " + count);
            Attachment file =
                    container.child(name, in.readNBytes(reading.limits().messageBytes()));
            reading.add(new Part(file.name() + " (file name)", name.replace('_', ' ')));
            if (in.read() >= 0) {
                reading.report(file.name(), Unscanned.Reason.TOO_LARGE);
            }
            reading.readEmbedded(file);
        }
    }
}
