package org.sluice.documents;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.sluice.core.text.Box;

/**
 * A rectangle at any angle on a PDF page, such as a glyph's.
 *
 * @param square turns the unit square into it, in the page's own coordinates
 * @param inField whether a form field draws it
 */
record PageArea(int page, AffineTransform square, boolean inField) implements Origin {
    private static final double DESCENT = 0.22;
    private static final double HEIGHT = 1.08;
    private static final double NARROWEST = 0.05;
    private static final double WIDEST = 3;

    static PageArea ofGlyph(int page, Matrix matrix, PDFont font, Vector displacement, boolean inField) {
        AffineTransform square = matrix.createAffineTransform();
        double width = font.isVertical() ? 1 : Math.max(NARROWEST, displacement.getX());
        // A Type 3 font can have any size of its own, which only its widths give away.
        double size = width > WIDEST ? 2 * width : 1;
        square.translate(0, -DESCENT * size);
        square.scale(width, HEIGHT * size);
        return new PageArea(page, square, inField);
    }

    /** A box that is given on the page as it is shown. */
    static PageArea of(Box shown, PDPage page) {
        Box box = Bitmap.turned(shown, (4 - page.getRotation() / 90) % 4);
        PDRectangle crop = page.getCropBox();
        return new PageArea(
                shown.page(),
                new AffineTransform(
                        (box.right() - box.left()) * crop.getWidth(),
                        0,
                        0,
                        (box.bottom() - box.top()) * crop.getHeight(),
                        crop.getLowerLeftX() + box.left() * crop.getWidth(),
                        crop.getUpperRightY() - box.bottom() * crop.getHeight()),
                false);
    }

    /** Joins each area with the next, where that follows closely in the same line. */
    static List<PageArea> joined(Collection<PageArea> areas) {
        List<PageArea> joined = new ArrayList<>();
        for (PageArea area : areas) {
            PageArea last = joined.isEmpty() ? null : joined.getLast();
            if (last != null
                    && last.page == area.page
                    && last.at(1, 0).distance(area.at(0, 0)) < 0.6 * Math.min(last.height(), area.height())
                    && last.at(1, 1).distance(area.at(0, 1)) < 0.6 * last.height()
                    && last.isLevelWith(area)) {
                Point2D start = last.at(0, 0);
                Point2D end = area.at(1, 0);
                joined.set(
                        joined.size() - 1,
                        new PageArea(
                                area.page,
                                new AffineTransform(
                                        end.getX() - start.getX(),
                                        end.getY() - start.getY(),
                                        last.square.getShearX(),
                                        last.square.getScaleY(),
                                        start.getX(),
                                        start.getY()),
                                last.inField));
            } else {
                joined.add(area);
            }
        }
        return joined;
    }

    /** A point of the unit square, on the page. */
    Point2D at(double x, double y) {
        return square.transform(new Point2D.Double(x, y), null);
    }

    double height() {
        return at(0, 0).distance(at(0, 1));
    }

    Shape shape() {
        return square.createTransformedShape(new Rectangle2D.Double(0, 0, 1, 1));
    }

    private boolean isLevelWith(PageArea next) {
        return new Line2D.Double(at(0, 0), at(1, 0)).ptLineDist(next.at(1, 0)) < height() / 20;
    }
}
