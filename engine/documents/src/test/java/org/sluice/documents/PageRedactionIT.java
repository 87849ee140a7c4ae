package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sluice.documents.Samples.SSN;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.commons.io.function.IOConsumer;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDMetadata;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.common.filespecification.PDEmbeddedFile;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationHighlight;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationText;
import org.apache.pdfbox.pdmodel.interactive.digitalsignature.PDSignature;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDTextField;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;

/** Redaction and highlighting in PDFs and pictures. */
final class PageRedactionIT {
    private static final Judge JUDGE = Judge.SHARED;
    private static final String LINE = "SSN " + SSN + " filed";

    @Test
    void takesTheValueFromEverythingThatAPdfStores() throws Exception {
        byte[] sent;
        try (PDDocument pdf = new PDDocument()) {
            PDPage page = Samples.page(pdf, LINE, 30);
            Samples.page(pdf, "The second page", 0);
            PDAnnotationText note = new PDAnnotationText();
            note.setContents(LINE);
            page.getAnnotations().add(note);
            PDOutlineItem bookmark = new PDOutlineItem();
            bookmark.setTitle(LINE);
            pdf.getDocumentCatalog().setDocumentOutline(new PDDocumentOutline());
            pdf.getDocumentCatalog().getDocumentOutline().addLast(bookmark);
            pdf.getDocumentInformation().setSubject(LINE);
            pdf.getDocumentCatalog().setMetadata(new PDMetadata(pdf, stream("<x keywords='" + LINE + "'/>")));
            PDFormXObject undrawn = new PDFormXObject(new PDStream(pdf, stream("BT (" + LINE + ") Tj ET")));
            page.getResources().add(undrawn);
            addField(pdf, page);
            PDComplexFileSpecification file = new PDComplexFileSpecification();
            file.setFile("SSN " + SSN + ".txt");
            file.setEmbeddedFile(new PDEmbeddedFile(pdf, stream(LINE)));
            pdf.getDocumentCatalog().getCOSObject().setItem(COSName.AF, file);
            sent = Samples.bytes(pdf::save);
        }
        byte[] clean = JUDGE.redact("a.pdf", sent);
        try (PDDocument before = Loader.loadPDF(sent);
                PDDocument pdf = Loader.loadPDF(clean)) {
            assertThat(stored(before)).contains(SSN);
            assertThat(stored(pdf)).doesNotContain("4399").contains("SSN xxx-xx-xxxx.txt");
            assertThat(pdf.getDocumentCatalog().getAcroForm().getField("SSN").getValueAsString())
                    .isEqualTo("***-**-****");
            assertThat(pdf.getDocumentInformation().getSubject()).isEqualTo("SSN ***-**-**** filed");
            assertThat(pdf.getPage(1).getContents())
                    .hasSameContentAs(before.getPage(1).getContents());
        }
    }

    @Test
    void findsAndDropsAValueThatOnlyAnEarlierRevisionHas() throws Exception {
        byte[] corrected;
        try (PDDocument pdf = Loader.loadPDF(onePage(pdfFile -> {}))) {
            pdf.getPage(0).setContents(new PDStream(pdf, stream("")));
            corrected = Samples.bytes(pdf::saveIncremental);
        }
        assertThat(JUDGE.file("a.pdf", corrected).places()).containsExactly("ssn in a.pdf, earlier revision");
        byte[] clean = JUDGE.redact("a.pdf", corrected);
        try (PDDocument pdf = Loader.loadPDF(clean)) {
            assertThat(stored(pdf)).doesNotContain("4399");
        }
        assertThat(new String(clean, ISO_8859_1)).containsOnlyOnce("%%EOF");
    }

    @Test
    void erasesInFormsAndWhatSpellsTheGlyphsOut() throws Exception {
        byte[] sent = onePage(pdf -> {
            PDPage page = pdf.getPage(0);
            PDFormXObject form = new PDFormXObject(new PDStream(
                    pdf,
                    stream("BT /F1 12 Tf 14 TL 50 500 Td 1 0 (" + LINE + ") \" /Span <</ActualText (" + SSN
                            + ")>> BDC (" + SSN + ") ' EMC (end) ' ET")));
            form.setBBox(page.getMediaBox());
            page.setContents(
                    new PDStream(pdf, stream("/" + page.getResources().add(form).getName() + " Do")));
        });
        try (PDDocument pdf = Loader.loadPDF(JUDGE.redact("a.pdf", sent))) {
            assertThat(stored(pdf)).doesNotContain("4399", "536");
            assertThat(new PDFTextStripper().getText(pdf).replaceAll("[ -]", "").lines())
                    .containsExactly("SSNfiled", "end");
        }
    }

    @Test
    void drawsAPageAgainWhereAPictureLiesUnderTheValue() throws Exception {
        byte[] sent = onePage(pdf -> {
            try (PDPageContentStream content =
                    new PDPageContentStream(pdf, pdf.getPage(0), PDPageContentStream.AppendMode.PREPEND, true)) {
                content.drawImage(
                        LosslessFactory.createFromImage(pdf, Samples.picture("").getSubimage(0, 0, 7, 7)),
                        250,
                        350,
                        300,
                        100);
            }
            pdf.getPage(0).setRotation(90);
            Samples.page(pdf, "The second page", 0).setResources(pdf.getPage(0).getResources());
        });
        try (PDDocument pdf = Loader.loadPDF(JUDGE.redact("a.pdf", sent))) {
            assertThat(new PDFTextStripper().getText(pdf).replaceAll("[\\s-]", ""))
                    .isEqualTo("SSNfiledThesecondpage");
            assertThat(pdf.getPage(1).getResources().getXObjectNames()).isEmpty();
            BufferedImage shown = new PDFRenderer(pdf).renderImage(0);
            assertThat(new Color(shown.getRGB(404, 345)).getRed())
                    .as("over the value")
                    .isLessThan(30);
            assertThat(new Color(shown.getRGB(430, 345)).getRed())
                    .as("beside it")
                    .isGreaterThan(225);
        }
    }

    @Test
    void keepsRestrictionsAndRefusesASignature() throws Exception {
        AccessPermission noPrinting = new AccessPermission();
        noPrinting.setCanPrint(false);
        try (PDDocument pdf = Loader.loadPDF(JUDGE.redact(
                "a.pdf", onePage(sent -> sent.protect(new StandardProtectionPolicy("owner", "", noPrinting)))))) {
            assertThat(pdf.getCurrentAccessPermission().canPrint()).isFalse();
            assertThat(new PDFTextStripper().getText(pdf)).contains("filed").doesNotContain("4399");
        }
        byte[] signed;
        try (PDDocument pdf = Loader.loadPDF(onePage(sent -> {}))) {
            pdf.addSignature(new PDSignature(), content -> new byte[] {1});
            signed = Samples.bytes(pdf::saveIncremental);
        }
        assertThatThrownBy(() -> JUDGE.redact("a.pdf", signed))
                .hasMessage("a change would break the signature on a.pdf");
    }

    @Test
    void paintsOverAValueInAPictureAloneAndOnAPage() throws Exception {
        Judge.needsOcr();
        BufferedImage picture = Samples.picture(LINE);
        for (String format : List.of("png", "tiff")) {
            BufferedImage clean =
                    ImageIO.read(new ByteArrayInputStream(JUDGE.redact("a." + format, Samples.file(picture, format))));
            assertPaintedOver(clean, picture);
        }
        byte[] sent = onePage(pdf -> {
            try (PDPageContentStream content =
                    new PDPageContentStream(pdf, pdf.getPage(0), PDPageContentStream.AppendMode.APPEND, true)) {
                content.drawImage(LosslessFactory.createFromImage(pdf, picture), 50, 600, 240, 50);
            }
            pdf.getPage(0).setRotation(270);
        });
        try (PDDocument pdf = Loader.loadPDF(JUDGE.redact("a.pdf", sent))) {
            assertPaintedOver(
                    ((PDImageXObject) pdf.getPage(0).getResources().getXObject(COSName.getPDFName("Im1"))).getImage(),
                    picture);
        }
    }

    @Test
    void dropsAPhotosMetadataAndTurnsItUpright() throws Exception {
        Judge.needsOcr();
        String jpeg = new String(Samples.file(Samples.picture("").getSubimage(0, 0, 100, 70), "jpeg"), ISO_8859_1);
        // An Exif block that says "turned clockwise", and a comment.
        String exif = new String(
                HexFormat.of()
                        .parseHex("ffe10022457869660000" + "4d4d002a00000008" + "0001011200030000000100060000"
                                + "00000000"),
                ISO_8859_1);
        String comment = "\u00ff\u00fe\0" + (char) (LINE.length() + 2) + LINE;
        byte[] clean = JUDGE.redact(
                "a.jpg", (jpeg.substring(0, 20) + exif + comment + jpeg.substring(20)).getBytes(ISO_8859_1));
        assertThat(new String(clean, ISO_8859_1)).doesNotContain("Exif", "SSN");
        assertThat(ImageIO.read(new ByteArrayInputStream(clean)).getWidth()).isEqualTo(70);
    }

    @Test
    void highlightsAValueWhereItIsOnThePage() throws Exception {
        try (PDDocument pdf = Loader.loadPDF(JUDGE.highlight(
                "a.pdf", onePage(sent -> sent.getDocumentInformation().setTitle(LINE))))) {
            assertThat(pdf.getPage(0).getAnnotations())
                    .extracting(PDAnnotation::getContents)
                    .satisfiesExactly(
                            mark -> assertThat(mark).isEqualTo("ssn"),
                            rest -> assertThat(rest).contains("properties\nssn"));
            PDAnnotationHighlight mark =
                    (PDAnnotationHighlight) pdf.getPage(0).getAnnotations().getFirst();
            assertThat(mark.getColor().toRGB()).isEqualTo(0xff6b6b);
            assertThat(mark.getQuadPoints()).hasSize(8);
            assertThat(Math.round(mark.getQuadPoints()[0])).isEqualTo(328);
            assertThat(Math.round(mark.getQuadPoints()[2])).isEqualTo(396);
        }
    }

    /** The middle of the value is solid black, and the label before it is as it was. */
    private static void assertPaintedOver(BufferedImage clean, BufferedImage original) {
        assertThat(clean.getRGB(90, 24, 110, 16, null, 0, 110)).containsOnly(Color.BLACK.getRGB());
        assertThat(clean.getRGB(0, 0, 60, 100, null, 0, 60)).isEqualTo(original.getRGB(0, 0, 60, 100, null, 0, 60));
    }

    private static byte[] onePage(IOConsumer<PDDocument> more) throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            Samples.page(pdf, LINE, 0);
            more.accept(pdf);
            return Samples.bytes(pdf::save);
        }
    }

    private static void addField(PDDocument pdf, PDPage page) throws IOException {
        PDAcroForm form = new PDAcroForm(pdf);
        pdf.getDocumentCatalog().setAcroForm(form);
        form.setDefaultResources(page.getResources());
        form.setDefaultAppearance("/F1 10 Tf 0 g");
        PDTextField field = new PDTextField(form);
        field.setPartialName("SSN");
        field.getWidgets().getFirst().setRectangle(new PDRectangle(50, 700, 200, 20));
        page.getAnnotations().add(field.getWidgets().getFirst());
        form.getFields().add(field);
        field.setValue(SSN);
        field.setDefaultValue(SSN);
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(ISO_8859_1));
    }

    /** Every object in the file, whether anything refers to it or not, with its streams unpacked. */
    private static String stored(PDDocument pdf) throws IOException {
        StringBuilder all = new StringBuilder();
        for (COSObjectKey key : List.copyOf(pdf.getDocument().getXrefTable().keySet())) {
            if (pdf.getDocument().getObjectFromPool(key).getObject() instanceof COSDictionary entries) {
                entries.getValues().stream()
                        .filter(COSString.class::isInstance)
                        .forEach(string -> all.append(((COSString) string).getString()));
                all.append(entries instanceof COSStream stream ? stream.toTextString() : "");
            }
        }
        return all.toString();
    }
}
