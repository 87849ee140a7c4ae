package org.sluice.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.jspecify.annotations.Nullable;
import org.sluice.content.RedactionException;
import org.sluice.core.text.Edit;

/** Takes values out of a PDF's pages, strings, metadata and attached files, and writes it anew. */
final class PdfRedactor {
    // Previews, and the private copies that programs such as Illustrator keep of what they drew.
    private static final List<COSName> COPIES =
            List.of(COSName.THUMB, COSName.PIECE_INFO, COSName.getPDFName("Alternates"), COSName.METADATA);

    private final Document document;
    private final PDDocument pdf;
    private final Changes changes;

    PdfRedactor(Document document, PDDocument pdf, Changes changes) {
        this.document = document;
        this.pdf = pdf;
        this.changes = changes;
    }

    byte[] redact(PdfPictures pictures, PdfFiles files) throws IOException, RedactionException {
        if (!pdf.getSignatureDictionaries().isEmpty()) {
            throw RedactionException.signed(document.file().name());
        }
        COSDictionary catalogue = pdf.getDocumentCatalog().getCOSObject();
        // The rights that a form's maker grants to Adobe Reader are void after any change.
        catalogue.removeItem(COSName.PERMS);
        COSStream metadata = redactedMetadata(catalogue.getCOSStream(COSName.METADATA));
        new PdfPageRedactor(document, pdf, pictures).redact(changes);
        Map<PdfString, List<Edit>> strings = changes.edits(PdfString.class);
        strings.forEach(PdfString::edit);
        strings.keySet().forEach(PdfRedactor::dropOtherForms);
        redrawFields(strings.keySet());
        files.writeTo(pdf);
        PdfObjects.all(pdf).forEach(object -> sweep(object, files));
        catalogue.setItem(COSName.METADATA, metadata);
        PdfObjects.dropUndrawn(pdf);
        return PdfObjects.save(pdf);
    }

    /** XMP repeats the properties, partly in attributes that are not read, so it only stays while they do. */
    private @Nullable COSStream redactedMetadata(@Nullable COSStream xmp) throws IOException {
        COSDictionary properties = pdf.getDocumentInformation().getCOSObject();
        if (xmp == null
                || changes.edits(PdfString.class).keySet().stream()
                        .anyMatch(string -> string.owner().equals(properties))) {
            return null;
        }
        try {
            byte[] old;
            try (InputStream in = xmp.createInputStream()) {
                old = in.readAllBytes();
            }
            XmlEdits edits = new XmlEdits(changes);
            Optional<byte[]> edited = edits.apply("", new ByteArrayInputStream(old));
            String text = new String(edited.orElse(old), UTF_8);
            if (text.contains("Thumbnails") || !changes.numbers().in(text).isEmpty()) {
                return null;
            }
            if (edited.isPresent()) {
                PdfObjects.setContent(xmp, edited.get());
            }
            return xmp;
        } catch (XMLStreamException malformed) {
            return null;
        }
    }

    /** Rich text can split a value with tags, and a field goes back to its default when the form is reset. */
    private static void dropOtherForms(PdfString edited) {
        COSDictionary owner = edited.owner();
        if (edited.key().equals(COSName.CONTENTS)) {
            owner.removeItem(COSName.RC);
        } else if (edited.key().equals(COSName.V)) {
            owner.removeItem(COSName.RV);
            owner.removeItem(COSName.DV);
        }
    }

    private void redrawFields(Set<PdfString> edited) {
        PDAcroForm form = pdf.getDocumentCatalog().getAcroForm(null);
        if (form == null) {
            return;
        }
        for (PDField field : form.getFieldTree()) {
            if (edited.contains(new PdfString(field.getCOSObject(), COSName.V))) {
                field.getWidgets().forEach(widget -> widget.getCOSObject().removeItem(COSName.AP));
                try {
                    form.refreshAppearances(List.of(field));
                } catch (IOException | RuntimeException noFontForIt) {
                    form.setNeedAppearances(true);
                }
            }
        }
    }

    private void sweep(COSBase object, PdfFiles files) {
        if (object instanceof COSDictionary entries) {
            COPIES.forEach(entries::removeItem);
            for (COSName key : List.copyOf(entries.keySet())) {
                swept(entries.getDictionaryObject(key), files).ifPresent(text -> entries.setString(key, text));
            }
        } else if (object instanceof COSArray array) {
            for (int index = 0; index < array.size(); index++) {
                int at = index;
                swept(array.getObject(at), files).ifPresent(text -> array.setString(at, text));
            }
        }
    }

    private Optional<String> swept(@Nullable COSBase value, PdfFiles files) {
        if (!(value instanceof COSString string)) {
            return Optional.empty();
        }
        String renamed = files.renamed(string.getString());
        return Optional.of(Edit.apply(renamed, changes.numbers().in(renamed)))
                .filter(text -> !text.equals(string.getString()));
    }
}
