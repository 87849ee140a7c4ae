package org.sluice.documents;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Arrays;
import org.sluice.core.text.Box;

/** A picture as Tesseract reads it best: grey, opaque, and with screen-sized letters enlarged. */
final class Bitmap {
    private static final long MOST_PIXELS = 36_000_000;
    private static final long MOST_PIXELS_TO_ENLARGE = 2_500_000;
    private static final int LONGEST_SIDE = 30_000;
    private static final int MARGIN = 10;
    private static final int SAMPLES = 64;

    private final int width;
    private final int height;
    private final byte[] pixels;

    Bitmap(BufferedImage image) {
        double scale = Math.min(
                (long) image.getWidth() * image.getHeight() <= MOST_PIXELS_TO_ENLARGE ? 2 : 1,
                (double) LONGEST_SIDE / Math.max(image.getWidth(), image.getHeight()));
        this.width = Math.max(1, (int) (image.getWidth() * scale));
        this.height = Math.max(1, (int) (image.getHeight() * scale));
        BufferedImage grey = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D graphics = grey.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
        graphics.drawImage(image, 0, 0, width, height, background(image), null);
        graphics.dispose();
        this.pixels = ((DataBufferByte) grey.getRaster().getDataBuffer()).getData();
    }

    /** Whether a picture has room for a short value in the smallest readable letters. Icons and spacers have not. */
    static boolean canHoldText(int width, int height) {
        return Math.min(width, height) >= 8 && Math.max(width, height) > 64;
    }

    /** Every how many pixels to decode, so that a huge picture fits the heap. */
    static int subsampling(int width, int height) {
        return Math.max(1, (int) Math.ceil(Math.sqrt((double) width * height / MOST_PIXELS)));
    }

    boolean isBlank() {
        return Arrays.equals(pixels, 0, pixels.length - 1, pixels, 1, pixels.length);
    }

    /** A PGM file, turned clockwise, with a margin: Tesseract misses letters that touch the edge. */
    byte[] file(int quarterTurns) {
        int across = (quarterTurns % 2 == 0 ? width : height) + 2 * MARGIN;
        int down = (quarterTurns % 2 == 0 ? height : width) + 2 * MARGIN;
        byte[] header = ("P5\n" + across + " " + down + "\n255\n").getBytes(US_ASCII);
        byte[] file = Arrays.copyOf(header, header.length + across * down);
        Arrays.fill(file, header.length, file.length, pixels[0]);
        int origin = header.length + MARGIN * across + MARGIN;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int at = switch (quarterTurns) {
                    case 0 -> y * across + x;
                    case 1 -> x * across + height - 1 - y;
                    case 2 -> (height - 1 - y) * across + width - 1 - x;
                    default -> (width - 1 - x) * across + y;
                };
                file[origin + at] = pixels[y * width + x];
            }
        }
        return file;
    }

    /** Where a box in {@link #file} lies in the picture. */
    Box inPicture(Box box, int quarterTurns) {
        int across = quarterTurns % 2 == 0 ? width : height;
        int down = quarterTurns % 2 == 0 ? height : width;
        Box inner = new Box(
                box.page(),
                inside(box.left(), across),
                inside(box.top(), down),
                inside(box.right(), across),
                inside(box.bottom(), down));
        return turned(inner, (4 - quarterTurns) % 4);
    }

    /** Where a box lies once its picture is turned clockwise. */
    static Box turned(Box box, int quarterTurns) {
        return quarterTurns == 0
                ? box
                : turned(
                        new Box(box.page(), 1 - box.bottom(), box.left(), 1 - box.top(), box.right()),
                        quarterTurns - 1);
    }

    private static float inside(float fraction, int size) {
        return Math.clamp((fraction * (size + 2 * MARGIN) - MARGIN) / size, 0f, 1f);
    }

    /** White letters on nothing would vanish on white. */
    private static Color background(BufferedImage image) {
        long brightness = 0;
        for (int y = 0;
                image.getColorModel().hasAlpha() && y < image.getHeight();
                y += 1 + image.getHeight() / SAMPLES) {
            for (int x = 0; x < image.getWidth(); x++) {
                int argb = image.getRGB(x, y);
                brightness += (argb >>> 24) * (((argb >> 8) & 0xff) - 200L);
            }
        }
        return brightness > 0 ? Color.BLACK : Color.WHITE;
    }
}
