package org.sluice.documents;

import static java.util.Objects.requireNonNullElseGet;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.apache.commons.io.function.IORunnable;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdfwriter.ContentStreamWriter;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.documentinterchange.markedcontent.PDPropertyList;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.state.PDTextState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceStream;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.sluice.content.Reading;

/**
 * Takes the glyphs in some areas out of what draws one page: its content, its forms and its annotations. Each leaves a
 * gap of its own width, so nothing else moves. It goes by position, which also catches a second copy drawn as a shadow.
 */
final class PdfEraser extends PDFTextStripper {
    private static final List<COSName> SPELLINGS = List.of(COSName.ACTUAL_TEXT, COSName.ALT, COSName.E);
    private static final float THOUSANDTHS = 1000;

    private final PDDocument pdf;
    private final Reading reading;
    private final List<Target> targets;
    private final List<Rectangle2D> pictures = new ArrayList<>();
    private final List<Glyph> kept = new ArrayList<>();
    private final Deque<Content> streams = new ArrayDeque<>();
    private final Deque<COSDictionary> marked = new ArrayDeque<>();
    /** For each glyph of the string being shown, the gap that it leaves, or NaN if it stays. */
    private final List<Float> gaps = new ArrayList<>();

    private final List<Matrix> matrices = new ArrayList<>();
    private boolean inAnnotation;
    private boolean erasedInvisibleText;

    /** A glyph that is still on the page. */
    record Glyph(PDFont font, COSString code, Matrix matrix) {}

    private record Target(Shape shape, Rectangle2D bounds, double height) {}

    /** A content stream as it is to be. */
    private static final class Content {
        final List<Object> tokens = new ArrayList<>();
        COSArray shown = new COSArray();
        boolean inOperator;
        boolean erasedNow;
        boolean changed;
    }

    PdfEraser(PDDocument pdf, List<PageArea> areas, Reading reading) {
        this.pdf = pdf;
        this.reading = reading;
        this.targets = areas.stream()
                .map(area -> new Target(area.shape(), area.shape().getBounds2D(), area.height()))
                .toList();
        this.output = Writer.nullWriter();
    }

    void erase(PDPage page) throws IOException {
        setStartPage(0);
        COSStream content = pdf.getDocument().createCOSStream();
        if (rewrite(content, () -> processPage(page))) {
            page.setContents(new PDStream(content));
        }
    }

    /** Whether a picture may show what was erased, as a scan does under or over its recognised text. */
    boolean mayHaveLeftPixels() {
        return erasedInvisibleText
                || targets.stream().anyMatch(target -> pictures.stream().anyMatch(target.shape::intersects));
    }

    /** Without those of annotations. */
    List<Glyph> kept() {
        return kept;
    }

    @Override
    protected void writePage() throws IOException {
        inAnnotation = true;
        for (PDAnnotation annotation : getCurrentPage().getAnnotations()) {
            showAnnotation(annotation);
        }
    }

    @Override
    protected void processAnnotation(PDAnnotation annotation, PDAppearanceStream appearance) throws IOException {
        if (rewrite(appearance.getCOSObject(), () -> super.processAnnotation(annotation, appearance))) {
            // How it looks under the mouse.
            annotation.getAppearance().getCOSObject().removeItem(COSName.R);
            annotation.getAppearance().getCOSObject().removeItem(COSName.D);
        }
    }

    @Override
    public void showForm(PDFormXObject form) throws IOException {
        rewrite(form.getCOSObject(), () -> super.showForm(form));
    }

    @Override
    public void showTransparencyGroup(PDTransparencyGroup group) throws IOException {
        rewrite(group.getCOSObject(), () -> super.showTransparencyGroup(group));
    }

    private boolean rewrite(COSStream target, IORunnable drawing) throws IOException {
        Content stream = new Content();
        streams.push(stream);
        try {
            drawing.run();
        } finally {
            streams.pop();
        }
        if (stream.changed) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            new ContentStreamWriter(out).writeTokens(stream.tokens);
            PdfObjects.setContent(target, out.toByteArray());
        }
        return stream.changed;
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        Content stream = streams.getFirst();
        // PDFBox carries out some operators by way of others.
        if (stream.inOperator) {
            super.processOperator(operator, operands);
            return;
        }
        reading.check();
        List<COSBase> given = List.copyOf(operands);
        note(operator.getName(), given);
        stream.shown = new COSArray();
        stream.erasedNow = false;
        stream.inOperator = true;
        try {
            super.processOperator(operator, operands);
        } finally {
            stream.inOperator = false;
        }
        if (!stream.erasedNow) {
            stream.tokens.addAll(given);
            stream.tokens.add(operator);
            return;
        }
        if (operator.getName().equals("\"")) {
            stream.tokens.addAll(
                    List.of(given.get(0), Operator.getOperator("Tw"), given.get(1), Operator.getOperator("Tc")));
        }
        if (!operator.getName().startsWith("T")) {
            stream.tokens.add(Operator.getOperator("T*"));
        }
        stream.tokens.addAll(List.of(stream.shown, Operator.getOperator("TJ")));
        stream.changed = true;
    }

    private void note(String operator, List<COSBase> operands) {
        COSBase last = operands.isEmpty() ? null : operands.getLast();
        if (!inAnnotation
                && (operator.equals("BI")
                        || (operator.equals("Do")
                                && last instanceof COSName name
                                && getResources().isImageXObject(name)))) {
            AffineTransform square =
                    getGraphicsState().getCurrentTransformationMatrix().createAffineTransform();
            pictures.add(new PageArea(0, square, false).shape().getBounds2D());
        } else if (operator.equals("BMC") || operator.equals("BDC")) {
            PDPropertyList named = operator.equals("BDC") && last instanceof COSName name
                    ? getResources().getProperties(name)
                    : null;
            marked.push(
                    named != null
                            ? named.getCOSObject()
                            : last instanceof COSDictionary own ? own : new COSDictionary());
        } else if (operator.equals("EMC")) {
            marked.poll();
        }
    }

    @Override
    protected void applyTextAdjustment(float tx, float ty) {
        PDTextState state = getGraphicsState().getTextState();
        float moved = tx == 0 ? ty : tx / (state.getHorizontalScaling() / 100);
        streams.getFirst()
                .shown
                .add(new COSFloat(state.getFontSize() == 0 ? 0 : -moved * THOUSANDTHS / state.getFontSize()));
        super.applyTextAdjustment(tx, ty);
    }

    @Override
    protected void showText(byte[] string) throws IOException {
        gaps.clear();
        matrices.clear();
        super.showText(string);
        PDTextState state = getGraphicsState().getTextState();
        PDFont font = requireNonNullElseGet(state.getFont(), () -> new PDType1Font(Standard14Fonts.FontName.HELVETICA));
        Content stream = streams.getFirst();
        ByteArrayInputStream in = new ByteArrayInputStream(string);
        int written = 0;
        for (int glyph = 0; glyph < gaps.size(); glyph++) {
            int start = string.length - in.available();
            boolean space = font.readCode(in) == ' ';
            int end = string.length - in.available();
            if (gaps.get(glyph).isNaN()) {
                if (!inAnnotation) {
                    kept.add(new Glyph(
                            font, new COSString(Arrays.copyOfRange(string, start, end)), matrices.get(glyph)));
                }
                continue;
            }
            float spacing = state.getCharacterSpacing() + (space && end - start == 1 ? state.getWordSpacing() : 0);
            stream.shown.add(new COSString(Arrays.copyOfRange(string, written, start)));
            stream.shown.add(new COSFloat(
                    -THOUSANDTHS * (gaps.get(glyph) + (state.getFontSize() == 0 ? 0 : spacing / state.getFontSize()))));
            stream.erasedNow = true;
            written = end;
        }
        stream.shown.add(new COSString(Arrays.copyOfRange(string, written, string.length)));
    }

    @Override
    protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement) {
        PageArea area = PageArea.ofGlyph(0, matrix, font, displacement, false);
        Point2D centre = area.at(0.5, 0.5);
        double height = area.height();
        // The large letters of a watermark lie across many others.
        boolean erased = targets.stream()
                .anyMatch(target ->
                        target.bounds.contains(centre) && target.shape.contains(centre) && height < 3 * target.height);
        gaps.add(!erased ? Float.NaN : font.isVertical() ? displacement.getY() : displacement.getX());
        matrices.add(matrix.clone());
        if (erased) {
            erasedInvisibleText |=
                    !inAnnotation && getGraphicsState().getTextState().getRenderingMode() == RenderingMode.NEITHER;
            // Marked content can spell out its glyphs, also from a stream further out.
            for (COSDictionary properties : marked) {
                if (SPELLINGS.stream().anyMatch(properties::containsKey)) {
                    SPELLINGS.forEach(properties::removeItem);
                    streams.forEach(stream -> stream.changed = true);
                }
            }
        }
    }
}
