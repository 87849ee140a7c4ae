package org.sluice.documents;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Box;
import org.sluice.core.text.Pictured;

/** Looks for upright faces and number plates in a picture, with the detectors that are installed. Not thread-safe. */
final class Sightings {
    private static final int LONGEST_SIDE = 640;
    private static final double SCALE_STEP = 1.12;
    // A real thing is accepted at several nearby places and sizes, and a chance pattern at few.
    private static final int HITS_FOR_POSSIBLE = 4;
    private static final int HITS_FOR_SURE = 10;
    private static final float NEARBY = 0.2f;

    private @Nullable Map<Pictured, Cascade> cascades;

    /** Each sighting's mark, as a word in a paragraph of its own. */
    List<Tesseract.Word> in(BufferedImage image) throws IOException {
        List<Tesseract.Word> marks = new ArrayList<>();
        for (Map.Entry<Pictured, Cascade> detector : cascades().entrySet()) {
            List<List<Box>> groups = groups(hits(detector.getValue(), image));
            List<Box> kept = new ArrayList<>();
            for (List<Box> group : groups) {
                Box box = mean(group);
                if (group.size() >= HITS_FOR_POSSIBLE && kept.stream().noneMatch(box::overlaps)) {
                    kept.add(box);
                    marks.add(new Tesseract.Word(
                            "\n\n", detector.getKey().mark(group.size() >= HITS_FOR_SURE), 100, box));
                }
            }
        }
        return marks;
    }

    private Map<Pictured, Cascade> cascades() throws IOException {
        if (cascades == null) {
            Map<Pictured, Cascade> loaded = new EnumMap<>(Pictured.class);
            for (Pictured kind : Pictured.values()) {
                Optional<Path> file = kind.cascade();
                if (file.isPresent()) {
                    loaded.put(kind, new Cascade(file.get()));
                }
            }
            cascades = loaded;
        }
        return cascades;
    }

    private static List<Box> hits(Cascade cascade, BufferedImage image) {
        List<Box> hits = new ArrayList<>();
        BufferedImage source = image;
        double first = Math.max(1, (double) Math.max(image.getWidth(), image.getHeight()) / LONGEST_SIDE);
        for (double scale = first; ; scale *= SCALE_STEP) {
            int width = (int) Math.round(image.getWidth() / scale);
            int height = (int) Math.round(image.getHeight() / scale);
            if (width < cascade.width || height < cascade.height) {
                return hits;
            }
            // One step that more than halves a picture would skip pixels.
            while (source.getWidth() > 2 * width) {
                source = grey(source, source.getWidth() / 2, source.getHeight() / 2);
            }
            Sums sums = new Sums(
                    ((DataBufferByte) grey(source, width, height).getRaster().getDataBuffer()).getData(),
                    width,
                    height);
            int step = scale > 2 * first ? 1 : 2;
            for (int y = 0; y + cascade.height <= height; y += step) {
                for (int x = 0; x + cascade.width <= width; x += step) {
                    if (cascade.accepts(sums, x, y)) {
                        hits.add(new Box(
                                1,
                                (float) x / width,
                                (float) y / height,
                                (float) (x + cascade.width) / width,
                                (float) (y + cascade.height) / height));
                    }
                }
            }
        }
    }

    private static BufferedImage grey(BufferedImage image, int width, int height) {
        BufferedImage grey = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D graphics = grey.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.drawImage(image, 0, 0, width, height, Color.WHITE, null);
        graphics.dispose();
        return grey;
    }

    /** The hits on one thing each, the most first. */
    private static List<List<Box>> groups(List<Box> hits) {
        List<List<Box>> groups = new ArrayList<>();
        List<Box> left = new ArrayList<>(hits);
        while (!left.isEmpty()) {
            List<Box> group = new ArrayList<>(List.of(left.removeLast()));
            for (int index = 0; index < group.size(); index++) {
                Box member = group.get(index);
                left.removeIf(other -> isNearby(member, other) && group.add(other));
            }
            groups.add(group);
        }
        groups.sort(Comparator.comparingInt(group -> -group.size()));
        return groups;
    }

    private static boolean isNearby(Box a, Box b) {
        float across = NEARBY * Math.min(a.right() - a.left(), b.right() - b.left());
        float down = NEARBY * Math.min(a.bottom() - a.top(), b.bottom() - b.top());
        return Math.max(Math.abs(a.left() - b.left()), Math.abs(a.right() - b.right())) <= across
                && Math.max(Math.abs(a.top() - b.top()), Math.abs(a.bottom() - b.bottom())) <= down;
    }

    private static Box mean(List<Box> group) {
        float count = (float) group.size();
        return group.stream()
                .reduce(
                        new Box(1, 0, 0, 0, 0),
                        (sum, box) -> new Box(
                                1,
                                sum.left() + box.left() / count,
                                sum.top() + box.top() / count,
                                sum.right() + box.right() / count,
                                sum.bottom() + box.bottom() / count));
    }
}
