package org.sluice.documents;

import static java.util.Objects.requireNonNullElse;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.sluice.content.RedactionException;
import org.sluice.core.text.Box;

/** Paints over words in a picture, and writes only its pixels again: no captions, other metadata or thumbnails. */
final class PictureRedactor {
    private static final float JPEG_QUALITY = 0.92f;
    // Recognition's boxes are tight, and the tops of digits are enough to read them.
    private static final double MARGIN = 0.15;

    private PictureRedactor() {}

    static byte[] redact(Document document, Changes changes) throws IOException, RedactionException {
        List<Box> boxes = changes.edits(Recognised.class).keySet().stream()
                .map(Recognised::box)
                .toList();
        try (ImageInputStream in = new MemoryCacheImageInputStream(document.stream())) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            ImageReader reader = readers.hasNext() ? readers.next() : null;
            String format = reader == null
                    ? ""
                    : reader.getFormatName().toLowerCase(Locale.ROOT).replaceFirst("^tif$", "tiff");
            if (reader == null || !ImageIO.getImageWritersByFormatName(format).hasNext()) {
                throw RedactionException.unsupported(document.file().name());
            }
            try {
                reader.setInput(in, false, true);
                if (format.equals("gif") && reader.getNumImages(true) > 1) {
                    throw RedactionException.unsupported(document.file().name());
                }
                return rewrite(reader, format, boxes, exif(document));
            } finally {
                reader.dispose();
            }
        }
    }

    /** Paints over an area that is given in fractions of the picture's size. */
    static void paint(BufferedImage image, Rectangle2D area) {
        double width = area.getWidth() * image.getWidth();
        double height = area.getHeight() * image.getHeight();
        double margin = 1 + MARGIN * Math.min(width, height);
        Graphics2D graphics = image.createGraphics();
        graphics.setColor(Color.BLACK);
        graphics.fill(new Rectangle2D.Double(
                area.getX() * image.getWidth() - margin,
                area.getY() * image.getHeight() - margin,
                width + 2 * margin,
                height + 2 * margin));
        graphics.dispose();
    }

    static Rectangle2D area(Box box) {
        return new Rectangle2D.Float(box.left(), box.top(), box.right() - box.left(), box.bottom() - box.top());
    }

    private static byte[] rewrite(ImageReader reader, String format, List<Box> boxes, ExifIFD0Directory exif)
            throws IOException {
        boolean paged = format.equals("tiff");
        ImageWriter writer = ownWriter(format);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            if (paged) {
                writer.prepareWriteSequence(null);
            }
            for (int frame = 0; frame < (paged ? reader.getNumImages(true) : 1); frame++) {
                BufferedImage image = reader.read(frame);
                int page = frame + 1;
                boxes.stream().filter(box -> box.page() == page).forEach(box -> paint(image, area(box)));
                if (paged) {
                    writePage(writer, image, exif);
                } else {
                    ImageWriteParam settings = writer.getDefaultWriteParam();
                    if (format.equals("jpeg")) {
                        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
                        settings.setCompressionQuality(JPEG_QUALITY);
                    }
                    writer.write(null, new IIOImage(upright(image, exif), null, null), settings);
                }
            }
            if (paged) {
                writer.endWriteSequence();
            }
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    /** A fax has fewer lines than columns to the inch, so a TIFF keeps its resolution. */
    private static void writePage(ImageWriter writer, BufferedImage image, ExifIFD0Directory exif) throws IOException {
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionType(image.getColorModel().getPixelSize() == 1 ? "CCITT T.6" : "Deflate");
        TIFFDirectory tags = TIFFDirectory.createFromMetadata(
                writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), settings));
        for (int number : new int[] {BaselineTIFFTagSet.TAG_X_RESOLUTION, BaselineTIFFTagSet.TAG_Y_RESOLUTION}) {
            Long dots = exif.getLongObject(number);
            if (dots != null && dots > 0) {
                tags.addTIFFField(new TIFFField(
                        BaselineTIFFTagSet.getInstance().getTag(number), TIFFTag.TIFF_RATIONAL, 1, new long[][] {
                            {dots, 1}
                        }));
            }
        }
        for (int number : new int[] {BaselineTIFFTagSet.TAG_RESOLUTION_UNIT, BaselineTIFFTagSet.TAG_ORIENTATION}) {
            Long value = exif.getLongObject(number);
            if (value != null && value > 0) {
                tags.addTIFFField(new TIFFField(BaselineTIFFTagSet.getInstance().getTag(number), value));
            }
        }
        writer.writeToSequence(new IIOImage(image, null, tags.getAsMetadata()), settings);
    }

    /** The JDK's, where a library brings a second one. */
    private static ImageWriter ownWriter(String format) {
        List<ImageWriter> writers = new ArrayList<>();
        ImageIO.getImageWritersByFormatName(format).forEachRemaining(writers::add);
        return writers.stream()
                .filter(writer -> writer.getClass().getModule().isNamed())
                .findFirst()
                .orElse(writers.getFirst());
    }

    /** A phone stores a photo on its side and says so in the metadata, which is about to go. */
    private static BufferedImage upright(BufferedImage image, ExifIFD0Directory exif) {
        int width = image.getWidth();
        int height = image.getHeight();
        int orientation = requireNonNullElse(exif.getInteger(ExifDirectoryBase.TAG_ORIENTATION), 1);
        AffineTransform turn = switch (orientation) {
            case 2 -> new AffineTransform(-1, 0, 0, 1, width, 0);
            case 3 -> new AffineTransform(-1, 0, 0, -1, width, height);
            case 4 -> new AffineTransform(1, 0, 0, -1, 0, height);
            case 5 -> new AffineTransform(0, 1, 1, 0, 0, 0);
            case 6 -> new AffineTransform(0, 1, -1, 0, height, 0);
            case 7 -> new AffineTransform(0, -1, -1, 0, height, width);
            case 8 -> new AffineTransform(0, -1, 1, 0, 0, width);
            default -> new AffineTransform();
        };
        if (turn.isIdentity()) {
            return image;
        }
        boolean sideways = orientation > 4;
        BufferedImage turned = new BufferedImage(
                sideways ? height : width,
                sideways ? width : height,
                image.getColorModel().hasAlpha() ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = turned.createGraphics();
        graphics.drawImage(image, turn, null);
        graphics.dispose();
        return turned;
    }

    private static ExifIFD0Directory exif(Document document) {
        try {
            Metadata metadata = ImageMetadataReader.readMetadata(document.stream());
            return requireNonNullElse(
                    metadata.getFirstDirectoryOfType(ExifIFD0Directory.class), new ExifIFD0Directory());
        } catch (IOException | ImageProcessingException none) {
            return new ExifIFD0Directory();
        }
    }
}
