package org.sluice.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sluice.documents.Samples.SSN;

import java.awt.geom.AffineTransform;
import java.awt.image.AffineTransformOp;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.common.filespecification.PDEmbeddedFile;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationFileAttachment;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDTextField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sluice.content.Allowance;
import org.sluice.content.Content;
import org.sluice.content.Limits;
import org.sluice.content.Reading;
import org.sluice.core.policy.Action;
import org.sluice.core.scan.Finding;
import org.sluice.core.text.Box;
import org.sluice.core.text.Unscanned;

class PagesAndPicturesIT {
    private static final String SENTENCE = "The number is " + SSN;

    @Test
    void readsEveryCornerOfAPdf() throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            for (int degrees : new int[] {0, 90, 37, 180}) {
                Samples.page(pdf, SENTENCE, degrees);
            }
            Samples.page(pdf, SENTENCE, 90).setRotation(90);
            PDComplexFileSpecification file = new PDComplexFileSpecification();
            file.setFile("inner.txt");
            file.setEmbeddedFile(new PDEmbeddedFile(pdf, new ByteArrayInputStream(SSN.getBytes(UTF_8))));
            PDAnnotationFileAttachment annotation = new PDAnnotationFileAttachment();
            annotation.setFile(file);
            annotation.setContents(SSN);
            pdf.addPage(new PDPage());
            pdf.getPage(5).setAnnotations(List.of(annotation));
            PDAcroForm form = new PDAcroForm(pdf);
            PDTextField field = new PDTextField(form);
            field.setPartialName("ssn");
            field.getCOSObject().setString(COSName.V, "536904399");
            form.setFields(List.of(field));
            pdf.getDocumentCatalog().setAcroForm(form);
            pdf.getDocumentInformation().setKeywords(SSN);

            Judge.Result result = Judge.SHARED.file("f", Samples.bytes(pdf::save));

            assertThat(result.unscanned()).isEmpty();
            assertThat(result.places())
                    .containsExactlyInAnyOrder(
                            "ssn in f, page 1",
                            "ssn in f, page 2",
                            "ssn in f, page 3",
                            "ssn in f, page 4",
                            "ssn in f, page 5",
                            "ssn in f, page 6",
                            "ssn in f, form fields",
                            "ssn in f, properties",
                            "ssn in f/inner.txt, line 1");
        }
    }

    @Test
    void reportsAPdfWithAPassword() throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            Samples.page(pdf, SENTENCE, 0);
            pdf.protect(new StandardProtectionPolicy("owner", "user", new AccessPermission()));

            assertThat(Judge.SHARED.file("f", Samples.bytes(pdf::save)).unscanned())
                    .containsExactly("f: ENCRYPTED");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpg", "gif", "tiff", "bmp"})
    void recognisesTextAndKeepsItsBox(String format) {
        Judge.needsOcr();

        Box box = box(Judge.SHARED.file("f", Samples.file(Samples.picture(SENTENCE), format)));

        assertThat(box.left()).isBetween(0.3f, 0.5f);
        assertThat(box.right()).isBetween(0.6f, 0.85f);
        assertThat(box.top()).isBetween(0.15f, 0.3f);
        assertThat(box.bottom()).isBetween(0.35f, 0.45f);
    }

    @Test
    void recognisesTextThatIsUpsideDown() {
        Judge.needsOcr();
        BufferedImage turned = new AffineTransformOp(AffineTransform.getQuadrantRotateInstance(2, 240, 50), null)
                .filter(Samples.picture(SENTENCE), null);

        assertThat(box(Judge.SHARED.file("f", Samples.file(turned, "png"))).top())
                .isBetween(0.55f, 0.65f);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "This page has some text of its own."})
    void recognisesAScannedPageAndAPictureOnAPage(String text) throws IOException {
        Judge.needsOcr();
        try (PDDocument pdf = new PDDocument()) {
            Samples.page(pdf, "Cover", 0);
            PDPage page = Samples.page(pdf, text, 0);
            try (PDPageContentStream content =
                    new PDPageContentStream(pdf, page, PDPageContentStream.AppendMode.APPEND, true)) {
                content.drawImage(LosslessFactory.createFromImage(pdf, Samples.picture(SENTENCE)), 306, 100, 240, 50);
            }

            Judge.Result result = Judge.SHARED.file("f", Samples.bytes(pdf::save));

            assertThat(result.places()).containsExactly("ssn in f, page 2");
            assertThat(box(result).page()).isEqualTo(2);
            assertThat(box(result).left()).isBetween(0.6f, 0.7f);
            assertThat(box(result).top()).isBetween(0.81f, 0.84f);
        }
    }

    @Test
    void recognisesAPictureInADocument() {
        Judge.needsOcr();
        byte[] file = Samples.word("", Map.of("word/media/image1.png", Samples.file(Samples.picture(SENTENCE), "png")));

        assertThat(Judge.SHARED.file("f", file).places()).containsExactly("ssn in f/image1.png, line 1");
    }

    @Test
    void recognisesALogoOnlyOnce() throws IOException {
        Judge.needsOcr();
        Pictures pictures = new Pictures(new Tesseract("eng"));
        Allowance time = new Allowance(1, 1, 1, 1, Duration.ofMinutes(1));
        Reading reading = new Reading(Limits.DEFAULT, time, (file, unused) -> {}, part -> {}, part -> {});

        List<Tesseract.Word> first = pictures.recognise(Samples.picture("Acme Limited"), reading);

        assertThat(first).extracting(Tesseract.Word::text).containsExactly("Acme", "Limited");
        assertThat(pictures.recognise(Samples.picture("Acme Limited"), reading)).isSameAs(first);
    }

    @Test
    void withoutTesseractReportsPicturesButNotIcons() {
        Documents documents = new Documents(new Tesseract("eng", false));
        byte[] message = Samples.message(Map.of(
                "icon", Samples.file(new BufferedImage(32, 32, BufferedImage.TYPE_INT_RGB), "png"),
                "scan", Samples.file(Samples.picture(SENTENCE), "png")));

        assertThat(Content.ofMessage(message, Limits.DEFAULT, documents).unscanned())
                .containsExactly(new Unscanned("scan", Unscanned.Reason.NO_OCR));
    }

    @Test
    void tagsAPictureThatNothingDecodes() {
        byte[] heic = Samples.noise(5000);
        System.arraycopy("\0\0\0\u0018ftypheic".getBytes(UTF_8), 0, heic, 0, 12);

        assertThat(Judge.SHARED.file("f", heic).action()).isEqualTo(Action.TAG);
    }

    private static Box box(Judge.Result result) {
        assertThat(result.findings()).hasSize(1);
        Finding finding = result.findings().getFirst();
        return finding.part().layout().boxes(finding.span()).getFirst();
    }
}
