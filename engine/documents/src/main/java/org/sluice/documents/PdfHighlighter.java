package org.sluice.documents;

import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationHighlight;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationMarkup;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationText;
import org.sluice.content.Highlight;

/** Marks the findings in a PDF with highlight annotations, each with its note. */
final class PdfHighlighter {
    private static final float NOTE_SIZE = 24;

    private PdfHighlighter() {}

    static byte[] highlight(PDDocument pdf, Changes changes) throws IOException {
        Map<Integer, Highlight> marks = new HashMap<>();
        Map<Integer, List<PageArea>> areas = new TreeMap<>();
        BiConsumer<PageArea, List<Highlight>> add = (area, list) -> list.forEach(mark -> {
            marks.put(mark.number(), mark);
            areas.computeIfAbsent(mark.number(), key -> new ArrayList<>()).add(area);
        });
        changes.highlights(PageArea.class).forEach(add);
        changes.highlights(Recognised.class)
                .forEach((word, list) -> add.accept(
                        PageArea.of(word.box(), pdf.getPage(word.box().page() - 1)), list));
        // A line can be read twice: as it is drawn, and as it is seen.
        Set<List<Object>> drawn = new HashSet<>();
        for (Map.Entry<Integer, List<PageArea>> found : areas.entrySet()) {
            Highlight mark = requireNonNull(marks.get(found.getKey()));
            if (drawn.add(List.of(found.getValue(), mark.note()))) {
                mark(pdf, PageArea.joined(found.getValue()), mark);
            }
        }
        String rest = changes.unmarked(marks.keySet());
        if (!rest.isEmpty()) {
            PDRectangle page = pdf.getPage(0).getCropBox();
            PDAnnotationText note = new PDAnnotationText();
            note.setRectangle(new PDRectangle(
                    page.getLowerLeftX() + NOTE_SIZE, page.getUpperRightY() - 2 * NOTE_SIZE, NOTE_SIZE, NOTE_SIZE));
            add(pdf, 1, note, rest);
        }
        return PdfObjects.save(pdf);
    }

    private static void mark(PDDocument pdf, List<PageArea> areas, Highlight mark) throws IOException {
        PDAnnotationHighlight annotation = new PDAnnotationHighlight();
        COSArray points = new COSArray();
        Rectangle2D bounds = areas.getFirst().shape().getBounds2D();
        for (PageArea area : areas) {
            bounds.add(area.shape().getBounds2D());
            // Viewers expect this order, whatever the standard says.
            for (Point2D corner : List.of(area.at(0, 1), area.at(1, 1), area.at(0, 0), area.at(1, 0))) {
                points.add(new COSFloat((float) corner.getX()));
                points.add(new COSFloat((float) corner.getY()));
            }
        }
        annotation.setQuadPoints(points.toFloatArray());
        annotation.setRectangle(new PDRectangle(
                (float) bounds.getX(), (float) bounds.getY(), (float) bounds.getWidth(), (float) bounds.getHeight()));
        annotation.setColor(new PDColor(new Color(mark.rgb()).getRGBColorComponents(null), PDDeviceRGB.INSTANCE));
        add(pdf, areas.getFirst().page(), annotation, mark.note());
    }

    private static void add(PDDocument pdf, int number, PDAnnotationMarkup annotation, String note) throws IOException {
        annotation.setTitlePopup("Sluice");
        annotation.setContents(note);
        annotation.setPrinted(true);
        annotation.constructAppearances(pdf);
        PDPage page = pdf.getPage(number - 1);
        List<PDAnnotation> annotations = new ArrayList<>(page.getAnnotations());
        annotations.add(annotation);
        page.setAnnotations(annotations);
    }
}
