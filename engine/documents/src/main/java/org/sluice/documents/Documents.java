package org.sluice.documents;

import java.io.IOException;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.tika.exception.EncryptedDocumentException;
import org.apache.tika.exception.TikaException;
import org.apache.tika.exception.UnsupportedFormatException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.mime.MimeTypes;
import org.sluice.content.Attachment;
import org.sluice.content.DocumentParser;
import org.sluice.content.LimitException;
import org.sluice.content.Reading;
import org.sluice.content.RedactionException;
import org.sluice.content.worker.Revision;
import org.sluice.core.text.Unscanned;

/** Sends a file to its reader by its first bytes, and turns whatever goes wrong there into a reason. */
final class Documents implements DocumentParser {
    private static final Pattern PDF = Pattern.compile("(?s)\\s*+%PDF-|.{0,1024}%PDF-\\d\\.\\d");
    private static final Pattern WITHOUT_TEXT =
            Pattern.compile("(?:audio|video|font)/.*|application/(?:.*font.*|ogg|mp4|x-matroska|vnd\\.iccprofile)");

    private static final Pattern FONT = Pattern.compile("wOF[F2]|OTTO\0|ttcf\0");

    private final MimeTypes types = MimeTypes.getDefaultMimeTypes();
    private final Map<Revision, RemovedNumbers> removed = new WeakHashMap<>();
    private final Pictures pictures;

    Documents(Tesseract tesseract) {
        this.pictures = new Pictures(tesseract);
    }

    @Override
    public void parse(Attachment file, Reading reading) {
        Document document = new Document(file, reading, null);
        try {
            if (!reading.readIfHtml(file)) {
                read(document);
            }
        } catch (IOException | TikaException | XMLStreamException | RuntimeException | StackOverflowError fault) {
            document.report(reason(fault));
        } finally {
            document.flush();
        }
    }

    @Override
    public byte[] rewrite(Attachment file, Revision revision, Reading reading) throws RedactionException {
        Document document = new Document(
                file, reading, new Changes(revision, removed.computeIfAbsent(revision, key -> new RemovedNumbers())));
        try {
            read(document);
            document.flush();
        } catch (IOException | TikaException | XMLStreamException | RuntimeException | StackOverflowError fault) {
            Unscanned.Reason reason = reason(fault);
            throw new RedactionException(file.name() + " "
                    + (reason == Unscanned.Reason.DAMAGED ? "could not be rewritten" : reason.phrase()));
        }
        return document.revised();
    }

    private void read(Document document) throws IOException, TikaException, XMLStreamException {
        String head = document.head();
        if (head.startsWith("PK\u0003\u0004")
                || head.startsWith("PK\u0005\u0006")
                || head.startsWith("PK\u0007\u0008")) {
            ZipArchive.read(document);
        } else if (head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            CompoundFile.read(document);
        } else if (head.stripLeading().startsWith("{\\rt")) {
            RichText.read(document);
        } else if (head.startsWith("x\u009f>\"")) {
            Winmail.read(document);
        } else if (!Archives.read(document) && !Envelopes.read(document)) {
            readByType(document, types.detect(document.stream(), new Metadata()).getBaseType());
        }
    }

    private void readByType(Document document, MediaType type) throws IOException, TikaException, XMLStreamException {
        String name = type.toString();
        // A self-extracting archive, or a picture with one appended.
        boolean withArchive = ZipArchive.endsLikeOne(document.bytes());
        if (withArchive) {
            document.refuse();
        }
        if (name.equals("image/emf") || name.equals("image/wmf")) {
            Metafile.read(document, type);
            Metafile.redact(document, type);
        } else if (type.getType().equals("image") && !name.matches(".*(?:dwg|dxf|dgn|djvu|\\+xml).*")) {
            pictures.read(document, type.getSubtype());
            document.redactWith(changes -> PictureRedactor.redact(document, changes));
        } else if (PDF.matcher(document.head()).lookingAt()) {
            Pdf.read(document, pictures);
        } else if (MarkupText.isFlatDocument(document.head())) {
            MarkupText.read(document.stream(), "", document, "");
            document.redactWith(changes ->
                    new XmlEdits(changes).apply("", document.stream()).orElseThrow(IOException::new));
        } else if (TikaFormats.reads(type)) {
            TikaFormats.read(document, type);
        } else if (!WITHOUT_TEXT.matcher(name).matches()
                && !FONT.matcher(document.head()).lookingAt()) {
            UnknownFile.read(document);
        }
        if (withArchive) {
            ZipArchive.read(document);
        }
    }

    static Unscanned.Reason reason(Throwable fault) {
        return switch (fault) {
            case LimitException limit -> limit.reason();
            case MemoryLimitException e -> Unscanned.Reason.TOO_LARGE;
            case StackOverflowError e -> Unscanned.Reason.TOO_LARGE;
            case EncryptedDocumentException e -> Unscanned.Reason.ENCRYPTED;
            case org.apache.poi.EncryptedDocumentException e -> Unscanned.Reason.ENCRYPTED;
            case InvalidPasswordException e -> Unscanned.Reason.ENCRYPTED;
            case PasswordRequiredException e -> Unscanned.Reason.ENCRYPTED;
            case UnsupportedFormatException e -> Unscanned.Reason.UNSUPPORTED;
            case XMLStreamException xml when xml.getNestedException() != null -> reason(xml.getNestedException());
            default -> fault.getCause() == null ? Unscanned.Reason.DAMAGED : reason(fault.getCause());
        };
    }
}
