package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Unscanned;

/** Reads a PDF: first all that is stored as text, then its pictures, then the files inside it. */
final class Pdf {
    private static final int TRAILER_BYTES = 4096;

    // The entries of annotations, actions, bookmarks and tags that hold what someone typed.
    private static final List<COSName> TYPED = Stream.of(
                    "Contents", "RC", "Subj", "T", "Title", "URI", "JS", "Alt", "ActualText", "Desc")
            .map(COSName::getPDFName)
            .toList();

    // The ways from an object to others that are read by themselves, or hold no text.
    private static final Set<COSName> ELSEWHERE = Stream.of(
                    "P", "Pg", "Parent", "Pages", "Dest", "D", "AP", "DR", "Resources", "ParentTree", "Dests")
            .map(COSName::getPDFName)
            .collect(Collectors.toUnmodifiableSet());

    private final Document document;
    private final PDDocument pdf;
    private final Set<COSBase> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<COSStream> read = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<COSDictionary> files = new ArrayList<>();
    private final PdfFiles changedFiles = new PdfFiles();

    private Pdf(Document document, PDDocument pdf) {
        this.document = document;
        this.pdf = pdf;
    }

    static void read(Document document, Pictures pictures) throws IOException, XMLStreamException {
        if (isCutOff(document.bytes())) {
            // PDFBox repairs such a file without a word about what is missing.
            document.report(Unscanned.Reason.DAMAGED);
        }
        try (PDDocument pdf = Loader.loadPDF(document.bytes())) {
            new Pdf(document, pdf).readAll(new PdfPictures(document, pdf, pictures));
        } catch (IOException e) {
            if (!String.valueOf(e.getMessage()).matches("(?is).*(?:security ?handler|decryption material).*")) {
                throw e;
            }
            document.report(Unscanned.Reason.ENCRYPTED);
        }
    }

    private static boolean isCutOff(byte[] bytes) {
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] >= 0 && bytes[end - 1] <= ' ') {
            end--;
        }
        String tail = new String(bytes, Math.max(0, end - TRAILER_BYTES), Math.min(end, TRAILER_BYTES), ISO_8859_1);
        int marker = Math.max(tail.lastIndexOf("%%EOF"), tail.lastIndexOf("startxref"));
        return marker < 0 || tail.indexOf(" obj", marker) >= 0;
    }

    private void readAll(PdfPictures pictures) throws IOException, XMLStreamException {
        int number = 0;
        for (PDPage page : pdf.getPages()) {
            document.text().section("page " + ++number);
            PdfPage content = new PdfPage(page, number, document.reading(), document.isTraced());
            try {
                content.read(document.text());
            } catch (IOException | RuntimeException fault) {
                document.report(Documents.reason(fault));
                document.reading().check();
            }
            pictures.note(number, content);
            readTyped(page.getCOSObject().getDictionaryObject(COSName.ANNOTS));
        }
        if (number < pdf.getNumberOfPages() || number == 0) {
            document.report(Unscanned.Reason.DAMAGED);
        }
        readForm();
        document.text().section("bookmarks and tags");
        readTyped(pdf.getDocumentCatalog().getCOSObject());
        readProperties();
        PdfRevisions.read(document, pdf);
        document.flush();
        pictures.read();
        document.flush();
        for (COSDictionary file : files) {
            readFile(file);
        }
        document.redactWith(changes -> new PdfRedactor(document, pdf, changes).redact(pictures, changedFiles));
        document.highlightWith(changes -> PdfHighlighter.highlight(pdf, changes));
    }

    private void readForm() throws IOException {
        PDAcroForm form = pdf.getDocumentCatalog().getAcroForm(null);
        if (form == null) {
            return;
        }
        document.text().section("form fields");
        for (PDField field : form.getFieldTree()) {
            Traced label = field.getAlternateFieldName() != null
                    ? text(field.getCOSObject(), COSName.TU)
                    : Traced.of(requireNonNullElse(field.getFullyQualifiedName(), ""));
            document.text().field(label, text(field.getCOSObject(), COSName.V));
        }
        if (form.hasXFA()) {
            byte[] xfa = form.getXFA().getBytes();
            document.reading().expand(xfa.length);
            document.embed("form", xfa, changed -> changedFiles.replaceForm(form.getCOSObject(), changed));
        }
    }

    /** Follows every reference, so that no kind of annotation, action or attachment is left out. */
    private void readTyped(@Nullable COSBase start) {
        Deque<COSBase> pending = new ArrayDeque<>(start == null ? List.of() : List.of(start));
        while (!pending.isEmpty()) {
            COSBase next = pending.remove();
            COSBase object = next instanceof COSObject reference ? reference.getObject() : next;
            if (object instanceof COSArray array && visited.add(array)) {
                array.toList().stream().filter(Objects::nonNull).forEach(pending::add);
            } else if (object instanceof COSDictionary entries && !isPageOrSignature(entries) && visited.add(entries)) {
                document.reading().check();
                TYPED.forEach(key -> document.text().apart(text(entries, key)));
                if (entries.containsKey(COSName.EF)) {
                    files.add(entries);
                }
                entries.forEach((key, value) ->
                        pending.addAll(ELSEWHERE.contains(key) || value == null ? List.of() : List.of(value)));
            }
        }
    }

    private static boolean isPageOrSignature(COSDictionary entries) {
        return COSName.PAGE.equals(entries.getCOSName(COSName.TYPE)) || entries.containsKey(COSName.BYTERANGE);
    }

    private void readProperties() throws IOException {
        document.text().section("properties");
        COSDictionary properties = pdf.getDocumentInformation().getCOSObject();
        for (COSName name : properties.keySet()) {
            if (!name.getName().endsWith("Date")) {
                document.text().field(Traced.of(name.getName()), text(properties, name));
            }
        }
        COSStream xmp = pdf.getDocumentCatalog().getCOSObject().getCOSStream(COSName.METADATA);
        if (xmp != null) {
            byte[] bytes = bytes("properties", xmp);
            try {
                MarkupText.read(new ByteArrayInputStream(bytes), "", document, "properties");
            } catch (XMLStreamException malformed) {
                UnknownFile.addStrings(bytes, document.text());
            }
        }
    }

    private void readFile(COSDictionary specification) throws IOException {
        String name = requireNonNullElse(new PDComplexFileSpecification(specification).getFilename(), "embedded file");
        COSDictionary streams = specification.getCOSDictionary(COSName.EF);
        for (COSName key : streams == null ? Set.<COSName>of() : streams.keySet()) {
            COSStream stream = requireNonNull(streams).getCOSStream(key);
            if (stream != null && read.add(stream)) {
                document.attach(
                        name,
                        bytes(name, stream),
                        changed -> changedFiles.replace(specification, stream, name, changed));
            }
        }
    }

    private byte[] bytes(String name, COSStream stream) throws IOException {
        try (InputStream in = document.metered(stream.createInputStream())) {
            return document.unpack(name, in);
        }
    }

    private Traced text(COSDictionary owner, COSName key) {
        PdfString string = new PdfString(owner, key);
        return Traced.of(string.text(), document.isTraced() ? string : null);
    }
}
