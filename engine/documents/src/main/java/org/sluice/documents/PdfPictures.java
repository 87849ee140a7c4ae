package org.sluice.documents;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.function.IORunnable;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Box;
import org.sluice.core.text.Unscanned;

/** Recognises the text of scanned pages, and of the pictures on other pages. Boxes are given on the page as it is shown. */
final class PdfPictures {
    private static final float SCALE = 300f / 72;
    private static final double MOST_PIXELS = 20_000_000;

    private final Document document;
    private final PDDocument pdf;
    private final Pictures pictures;
    private final List<Page> pages = new ArrayList<>();

    /** A logo is on every page, and is read on the first. */
    private final Set<COSStream> done = Collections.newSetFromMap(new IdentityHashMap<>());

    private final Map<Box, PdfPage.Picture> sources = new HashMap<>();

    private record Page(
            int number, PDPage page, boolean needsDrawing, boolean withText, List<PdfPage.Picture> pictures) {}

    PdfPictures(Document document, PDDocument pdf, Pictures pictures) {
        this.document = document;
        this.pdf = pdf;
        this.pictures = pictures;
    }

    void note(int number, PdfPage content) {
        pages.add(new Page(
                number, content.page(), content.needsDrawing(), content.hasUnknownGlyphs(), content.pictures()));
    }

    boolean needsDrawing(int page) {
        return pages.get(page - 1).needsDrawing;
    }

    List<PdfPage.Picture> on(int page) {
        return pages.get(page - 1).pictures;
    }

    /** The picture that a word was recognised in; none if it was seen on the page as a whole. */
    PdfPage.@Nullable Picture with(Box word) {
        return sources.get(word);
    }

    void read() {
        for (Page page : pages) {
            List<PdfPage.Picture> large = page.pictures.stream()
                    .filter(picture -> Bitmap.canHoldText(
                            picture.image().getWidth(), picture.image().getHeight()))
                    .toList();
            if (!pictures.canRead()) {
                if (page.needsDrawing || !large.isEmpty()) {
                    document.report(Unscanned.Reason.NO_OCR);
                }
                continue;
            }
            document.text().section("page " + page.number);
            if (page.needsDrawing) {
                attempt(() -> readDrawn(page), Unscanned.Reason.DAMAGED);
            }
            for (PdfPage.Picture picture : large) {
                if (done.add(picture.image().getCOSObject())) {
                    attempt(
                            () -> readPicture(page, picture),
                            page.needsDrawing ? Unscanned.Reason.DAMAGED : Unscanned.Reason.NO_OCR);
                }
            }
        }
    }

    private void attempt(IORunnable step, Unscanned.Reason otherwise) {
        try {
            step.run();
        } catch (IOException | RuntimeException fault) {
            document.reading().check();
            document.report(otherwise);
        }
    }

    private void readDrawn(Page page) throws IOException {
        PDFRenderer renderer = new PDFRenderer(pdf) {
            @Override
            protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
                return new Drawer(parameters, page.withText);
            }
        };
        PDRectangle size = page.page.getCropBox();
        float scale = (float) Math.min(SCALE, Math.sqrt(MOST_PIXELS / (size.getWidth() * size.getHeight())));
        Pictures.add(
                pictures.recognise(renderer.renderImage(page.number - 1, scale, ImageType.RGB), document.reading()),
                box -> new Box(page.number, box.left(), box.top(), box.right(), box.bottom()),
                document.text());
    }

    private void readPicture(Page page, PdfPage.Picture picture) throws IOException {
        PDImageXObject image = picture.image();
        List<Tesseract.Word> words;
        if ("jpx".equals(image.getSuffix())) {
            // Java's only JPEG 2000 decoder has a licence that does not suit, and Tesseract has its own.
            try (InputStream in = image.createInputStream(List.of(COSName.JPX_DECODE.getName()))) {
                words = pictures.recognise(in.readAllBytes(), document.reading());
            }
        } else {
            words = pictures.recognise(
                    image.getImage(null, Bitmap.subsampling(image.getWidth(), image.getHeight())), document.reading());
        }
        Pictures.add(
                words,
                box -> {
                    Box shown = onPage(box, picture.matrix(), page);
                    sources.put(shown, picture);
                    return shown;
                },
                document.text());
    }

    private static Box onPage(Box box, Matrix matrix, Page page) {
        Rectangle2D inPicture =
                new Rectangle2D.Float(box.left(), 1 - box.bottom(), box.right() - box.left(), box.bottom() - box.top());
        Rectangle2D bounds =
                matrix.createAffineTransform().createTransformedShape(inPicture).getBounds2D();
        PDRectangle crop = page.page.getCropBox();
        Box unturned = new Box(
                page.number,
                (float) (bounds.getMinX() - crop.getLowerLeftX()) / crop.getWidth(),
                (float) (crop.getUpperRightY() - bounds.getMaxY()) / crop.getHeight(),
                (float) (bounds.getMaxX() - crop.getLowerLeftX()) / crop.getWidth(),
                (float) (crop.getUpperRightY() - bounds.getMinY()) / crop.getHeight());
        return Bitmap.turned(unturned, page.page.getRotation() / 90);
    }

    /** Leaves out the text that has been read already, and notes the pictures that it could draw. */
    private final class Drawer extends PageDrawer {
        private final boolean withText;

        Drawer(PageDrawerParameters parameters, boolean withText) throws IOException {
            super(parameters);
            this.withText = withText;
        }

        @Override
        protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement) throws IOException {
            if (withText) {
                super.showGlyph(matrix, font, code, displacement);
            }
        }

        @Override
        public void drawImage(PDImage image) throws IOException {
            document.reading().check();
            super.drawImage(image);
            if (image instanceof PDImageXObject object) {
                done.add(object.getCOSObject());
            }
        }
    }
}
