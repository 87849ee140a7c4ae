package org.sluice.documents;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfwriter.ContentStreamWriter;
import org.apache.pdfbox.pdmodel.DefaultResourceCache;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.util.Matrix;

/**
 * Takes values off a PDF's pages. Text is erased from the content and a black bar put in its place, and a picture is
 * painted over. A page on which pixels or outlines may still show a value is drawn again as one picture, with its other
 * text kept invisibly on top.
 */
final class PdfPageRedactor {
    private static final float SCALE = 200f / 72;
    private static final double MOST_PIXELS = 20_000_000;
    private static final float JPEG_QUALITY = 0.85f;
    private static final int TRIAL_SUBSAMPLING = 16;

    private final Document document;
    private final PDDocument pdf;
    private final PdfPictures pictures;

    PdfPageRedactor(Document document, PDDocument pdf, PdfPictures pictures) {
        this.document = document;
        this.pdf = pdf;
        this.pictures = pictures;
    }

    void redact(Changes changes) throws IOException {
        Map<Integer, List<PageArea>> text =
                changes.edits(PageArea.class).keySet().stream().collect(Collectors.groupingBy(PageArea::page));
        Map<Integer, List<PageArea>> drawn = new HashMap<>();
        IdentityHashMap<COSStream, List<Rectangle2D>> inPictures = new IdentityHashMap<>();
        for (Recognised word : changes.edits(Recognised.class).keySet()) {
            PageArea area = PageArea.of(word.box(), pdf.getPage(word.box().page() - 1));
            PdfPage.Picture picture = pictures.with(word.box());
            if (picture == null) {
                drawn.computeIfAbsent(area.page(), key -> new ArrayList<>()).add(area);
            } else {
                inPictures
                        .computeIfAbsent(picture.image().getCOSObject(), key -> new ArrayList<>())
                        .add(within(picture, area));
            }
        }
        for (Map.Entry<COSStream, List<Rectangle2D>> picture : inPictures.entrySet()) {
            paint(picture.getKey(), picture.getValue());
        }
        int number = 0;
        for (PDPage page : pdf.getPages()) {
            if (text.containsKey(++number) || drawn.containsKey(number)) {
                redact(page, number, text.getOrDefault(number, List.of()), drawn.getOrDefault(number, List.of()));
            }
        }
    }

    private void redact(PDPage page, int number, List<PageArea> text, List<PageArea> drawn) throws IOException {
        PdfEraser eraser =
                new PdfEraser(pdf, Stream.concat(text.stream(), drawn.stream()).toList(), document.reading());
        eraser.erase(page);
        // A field is drawn again from its new value.
        List<PageArea> bars =
                PageArea.joined(text.stream().filter(area -> !area.inField()).toList());
        if (!drawn.isEmpty() || (!bars.isEmpty() && (eraser.mayHaveLeftPixels() || pictures.needsDrawing(number)))) {
            BufferedImage image = render(page, number);
            Stream.concat(bars.stream(), drawn.stream()).forEach(area -> paint(image, page.getCropBox(), area));
            replace(
                    page,
                    pictures.on(number).isEmpty()
                            ? LosslessFactory.createFromImage(pdf, image)
                            : JPEGFactory.createFromImage(pdf, image, JPEG_QUALITY),
                    eraser.kept());
        } else if (!bars.isEmpty()) {
            drawBars(page, bars);
        }
    }

    private void drawBars(PDPage page, List<PageArea> bars) throws IOException {
        try (PDPageContentStream content =
                new PDPageContentStream(pdf, page, PDPageContentStream.AppendMode.APPEND, true, true)) {
            content.setNonStrokingColor(0f);
            for (PageArea bar : bars) {
                content.saveGraphicsState();
                content.transform(new Matrix(bar.square()));
                content.addRect(0, 0, 1, 1);
                content.fill();
                content.restoreGraphicsState();
            }
        }
    }

    /** The page as it lies in its own coordinates, without the annotations, which stay on it. */
    private BufferedImage render(PDPage page, int number) throws IOException {
        // The renderer would leave out, without a word, a picture that it has no decoder for.
        for (PdfPage.Picture picture : pictures.on(number)) {
            new PDImageXObject(new PDStream(picture.image().getCOSObject()), page.getResources())
                    .getImage(null, TRIAL_SUBSAMPLING);
        }
        PDRectangle size = page.getCropBox();
        int rotation = page.getRotation();
        page.setRotation(0);
        pdf.setResourceCache(new DefaultResourceCache());
        PDFRenderer renderer = new PDFRenderer(pdf);
        renderer.setAnnotationsFilter(annotation -> false);
        BufferedImage image = renderer.renderImage(
                number - 1,
                (float) Math.min(SCALE, Math.sqrt(MOST_PIXELS / (size.getWidth() * size.getHeight()))),
                ImageType.RGB);
        page.setRotation(rotation);
        return image;
    }

    private static void paint(BufferedImage image, PDRectangle crop, PageArea area) {
        AffineTransform toFractions = AffineTransform.getScaleInstance(1 / crop.getWidth(), -1 / crop.getHeight());
        toFractions.translate(-crop.getLowerLeftX(), -crop.getUpperRightY());
        PictureRedactor.paint(
                image, toFractions.createTransformedShape(area.shape()).getBounds2D());
    }

    private void replace(PDPage page, PDImageXObject image, List<PdfEraser.Glyph> glyphs) throws IOException {
        PDResources resources = new PDResources();
        PDRectangle crop = page.getCropBox();
        List<Object> tokens = new ArrayList<>(List.of(Operator.getOperator("q")));
        add(
                new Matrix(crop.getWidth(), 0, 0, crop.getHeight(), crop.getLowerLeftX(), crop.getLowerLeftY()),
                "cm",
                tokens);
        tokens.addAll(List.of(
                resources.add(image),
                Operator.getOperator("Do"),
                Operator.getOperator("Q"),
                Operator.getOperator("BT"),
                COSInteger.THREE,
                Operator.getOperator("Tr")));
        COSName current = null;
        for (PdfEraser.Glyph glyph : glyphs) {
            COSName font = resources.add(glyph.font());
            if (!font.equals(current)) {
                tokens.addAll(List.of(font, COSInteger.ONE, Operator.getOperator("Tf")));
                current = font;
            }
            add(glyph.matrix(), "Tm", tokens);
            tokens.addAll(List.of(glyph.code(), Operator.getOperator("Tj")));
        }
        tokens.add(Operator.getOperator("ET"));
        PDStream content = new PDStream(pdf);
        try (OutputStream out = content.createOutputStream(COSName.FLATE_DECODE)) {
            new ContentStreamWriter(out).writeTokens(tokens);
        }
        page.setContents(content);
        page.setResources(resources);
    }

    private static void add(Matrix matrix, String operator, List<Object> tokens) {
        tokens.addAll(matrix.toCOSArray().toList());
        tokens.add(Operator.getOperator(operator));
    }

    /** An area of the page, in fractions of a picture from its top left corner. */
    private static Rectangle2D within(PdfPage.Picture picture, PageArea area) throws IOException {
        try {
            AffineTransform toPicture = new AffineTransform(1, 0, 0, -1, 0, 1);
            toPicture.concatenate(picture.matrix().createAffineTransform().createInverse());
            return toPicture.createTransformedShape(area.shape()).getBounds2D();
        } catch (NoninvertibleTransformException flat) {
            return new Rectangle2D.Double(0, 0, 1, 1);
        }
    }

    /** Changes the picture's own object, so every page that shows it changes too. */
    private void paint(COSStream stream, List<Rectangle2D> areas) throws IOException {
        PDImageXObject old = new PDImageXObject(new PDStream(stream), null);
        BufferedImage image = old.getImage();
        areas.forEach(area -> PictureRedactor.paint(image, area));
        COSStream painted = ("jpg".equals(old.getSuffix())
                        ? JPEGFactory.createFromImage(pdf, image, JPEG_QUALITY)
                        : LosslessFactory.createFromImage(pdf, image))
                .getCOSObject();
        stream.clear();
        stream.addAll(painted);
        try (InputStream in = painted.createRawInputStream();
                OutputStream out = stream.createRawOutputStream()) {
            in.transferTo(out);
        }
    }
}
