package org.sluice.documents;

import java.io.IOException;
import java.io.Writer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;
import org.sluice.content.Reading;
import org.sluice.core.text.Span;

/** Reads the text of one page, at any angle, and notes what else on it may show text. */
final class PdfPage extends PDFTextStripper {
    private static final Pattern NUMBER = Pattern.compile("\\d(?:\\D?\\d){2}");
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final double COLUMN_GAP = 1.5;
    private static final double WORD_GAP = 0.2;
    private static final int FEWEST_GLYPHS = 20;
    private static final int CURVES_IN_A_WORD = 50;
    private static final int CURVES_IN_A_PARAGRAPH = 2000;
    private static final int MOST_PICTURES = 12;

    private final PDPage page;
    private final Reading reading;
    private final List<Picture> pictures = new ArrayList<>();
    private final int number;
    private final boolean traced;
    private final IdentityHashMap<TextPosition, PageArea> areas = new IdentityHashMap<>();
    private final Traced.Builder slanted = new Traced.Builder();
    private final List<Traced> lines = new ArrayList<>();
    private Traced.Builder upright = new Traced.Builder();
    private @Nullable PageArea area;
    private boolean inField;
    private @Nullable TextPosition lastSlanted;
    private @Nullable TextPosition lastUpright;
    private String lastWord = "";
    private int glyphs;
    private int unknownGlyphs;
    private int curves;
    private double inlinePictureArea;

    /** A picture, and the matrix that puts it on the page. */
    record Picture(PDImageXObject image, Matrix matrix) {}

    PdfPage(PDPage page, int number, Reading reading, boolean traced) {
        this.page = page;
        this.number = number;
        this.reading = reading;
        this.traced = traced;
        this.output = Writer.nullWriter();
    }

    void read(DocumentText text) throws IOException {
        setStartPage(0);
        processPage(page);
        Traced.Builder all = new Traced.Builder();
        lines.forEach(line -> all.append(line).append("\n"));
        text.line(all.append(upright.build()).build());
        text.apart(slanted.build());
        // A filled-in form often draws all its labels and then all its values. Sorting by position unites them.
        String drawn = SPACE.matcher(all.text()).replaceAll(" ");
        writeLineSeparator();
        lines.clear();
        setSortByPosition(true);
        super.writePage();
        writeLineSeparator();
        lines.stream()
                .filter(line -> NUMBER.matcher(line.text()).find()
                        && !drawn.contains(SPACE.matcher(line.text().strip()).replaceAll(" ")))
                .forEach(text::apart);
    }

    PDPage page() {
        return page;
    }

    List<Picture> pictures() {
        return pictures;
    }

    /** Whether its fonts do not say which letters they draw. */
    boolean hasUnknownGlyphs() {
        return unknownGlyphs >= FEWEST_GLYPHS / 2 && unknownGlyphs * 20 > glyphs;
    }

    /** Whether it has to be drawn to be read: a scan, a picture in strips, or letters that are only outlines. */
    boolean needsDrawing() {
        boolean bare = glyphs < FEWEST_GLYPHS;
        return hasUnknownGlyphs()
                || curves > (bare ? CURVES_IN_A_WORD : CURVES_IN_A_PARAGRAPH)
                || pictures.size() > (bare ? 0 : MOST_PICTURES)
                || inlinePictureArea * 100
                        > page.getCropBox().getWidth() * page.getCropBox().getHeight();
    }

    @Override
    protected void writePage() throws IOException {
        for (PDAnnotation annotation : page.getAnnotations()) {
            inField = annotation instanceof PDAnnotationWidget;
            showAnnotation(annotation);
        }
        super.writePage();
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        reading.check();
        Matrix matrix = getGraphicsState().getCurrentTransformationMatrix();
        switch (operator.getName()) {
            case "c", "v", "y" -> curves++;
            case "BI" -> inlinePictureArea += Math.abs(matrix.getScalingFactorX() * matrix.getScalingFactorY());
            case "Do" -> {
                if (!operands.isEmpty()
                        && operands.getFirst() instanceof COSName name
                        && getResources().isImageXObject(name)
                        && getResources().getXObject(name) instanceof PDImageXObject image) {
                    pictures.add(new Picture(image, matrix.clone()));
                }
            }
            default -> {}
        }
        super.processOperator(operator, operands);
    }

    @Override
    protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement) throws IOException {
        String letter = font.toUnicode(code);
        glyphs++;
        if (letter == null
                || letter.isEmpty()
                || letter.charAt(0) < '\t'
                || Character.getType(letter.charAt(0)) == Character.PRIVATE_USE) {
            unknownGlyphs++;
        }
        area = traced ? PageArea.ofGlyph(number, matrix, font, displacement, inField) : null;
        super.showGlyph(matrix, font, code, displacement);
    }

    @Override
    protected void processTextPosition(TextPosition glyph) {
        if (area != null) {
            areas.put(glyph, area);
        }
        Matrix matrix = glyph.getTextMatrix();
        double angle = Math.atan2(matrix.getShearY(), matrix.getScaleX());
        if (Math.floorMod(Math.round(Math.toDegrees(angle)) - page.getRotation(), 360) == 0) {
            super.processTextPosition(glyph);
            return;
        }
        // PDFBox would put each of these letters on a line of its own.
        if (lastSlanted != null) {
            Matrix last = lastSlanted.getTextMatrix();
            double dx = matrix.getTranslateX() - last.getTranslateX();
            double dy = matrix.getTranslateY() - last.getTranslateY();
            double size = Math.hypot(last.getScaleX(), last.getShearY());
            double along = dx * Math.cos(angle) + dy * Math.sin(angle);
            double width = Math.hypot(
                    lastSlanted.getEndX() - last.getTranslateX(), lastSlanted.getEndY() - last.getTranslateY());
            if (Math.abs(dy * Math.cos(angle) - dx * Math.sin(angle)) > size / 2 || along < -size) {
                slanted.append("\n");
            } else if (along - width > WORD_GAP * size
                    && !lastSlanted.getUnicode().isBlank()) {
                slanted.append(" ");
            }
        }
        slanted.append(Traced.of(Normalizer.normalize(glyph.getUnicode(), Normalizer.Form.NFKC), area));
        lastSlanted = glyph;
    }

    @Override
    protected void writeString(String word, List<TextPosition> positions) {
        if (lastUpright != null && !positions.isEmpty()) {
            double gap = positions.getFirst().getXDirAdj() - lastUpright.getXDirAdj() - lastUpright.getWidthDirAdj();
            if (gap > COLUMN_GAP * Math.abs(lastUpright.getXScale())) {
                upright.append(Columns.gap(lastWord, "\t", word));
            } else if (!lastWord.endsWith(" ") && !word.startsWith(" ")) {
                upright.append(" ");
            }
        }
        upright.append(traced ? traced(word, positions) : Traced.of(word));
        lastWord = word;
        lastUpright = positions.isEmpty() ? lastUpright : positions.getLast();
    }

    @Override
    protected void writeLineSeparator() {
        lines.add(upright.build());
        upright = new Traced.Builder();
        lastUpright = null;
    }

    private Traced traced(String word, List<TextPosition> positions) {
        List<Span> spans = GlyphOrder.spans(
                word, positions.stream().map(TextPosition::getUnicode).toList());
        List<Traced.Stretch> stretches = new ArrayList<>();
        for (int index = 0; index < positions.size(); index++) {
            PageArea glyph = areas.get(positions.get(index));
            if (glyph != null && spans.get(index).length() > 0) {
                stretches.add(new Traced.Stretch(spans.get(index), glyph, new Span(0, 1)));
            }
        }
        return new Traced(word, stretches);
    }
}
