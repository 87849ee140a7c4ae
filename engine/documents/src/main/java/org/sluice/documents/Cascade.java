package org.sluice.documents;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/**
 * A Viola-Jones classifier as OpenCV trains and stores it: stages of small decision trees over sums of rectangles. It
 * is evaluated here because OpenCV's own Java build is over 100 MB of native code.
 */
final class Cascade {
    // A window with less contrast than this holds nothing.
    private static final double LEAST_DEVIATION = 10;

    final int width;
    final int height;
    private final Stage[] stages;

    private record Patch(int x, int y, int width, int height, float weight) {}

    /** A child above zero is another split's index. Otherwise it is a leaf's, negated. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Split(int left, int right, Patch[] feature, float threshold) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Tree(Split[] splits, double[] leaves) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Stage(Tree[] trees, double threshold) {}

    Cascade(Path file) throws IOException {
        Element cascade;
        try {
            cascade = child(
                    DocumentBuilderFactory.newDefaultInstance()
                            .newDocumentBuilder()
                            .parse(file.toFile())
                            .getDocumentElement(),
                    "cascade");
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(file + " is not a cascade", e);
        }
        width = (int) numbers(child(cascade, "width"))[0];
        height = (int) numbers(child(cascade, "height"))[0];
        List<Patch[]> features = children(child(cascade, "features"), "_").stream()
                .map(Cascade::feature)
                .toList();
        stages = children(child(cascade, "stages"), "_").stream()
                .map(stage -> new Stage(
                        children(child(stage, "weakClassifiers"), "_").stream()
                                .map(tree -> tree(tree, features))
                                .toArray(Tree[]::new),
                        numbers(child(stage, "stageThreshold"))[0] - 1e-5))
                .toArray(Stage[]::new);
    }

    /** Whether the window with this top left corner passes every stage. */
    boolean accepts(Sums picture, int x, int y) {
        double area = (width - 2.0) * (height - 2);
        double sum = picture.sum(x + 1, y + 1, width - 2, height - 2);
        double contrast = Math.sqrt(area * picture.squares(x + 1, y + 1, width - 2, height - 2) - sum * sum);
        if (contrast <= area * LEAST_DEVIATION) {
            return false;
        }
        for (Stage stage : stages) {
            double votes = 0;
            for (Tree tree : stage.trees) {
                int next = 0;
                do {
                    Split split = tree.splits[next];
                    float value = 0;
                    for (Patch patch : split.feature) {
                        value +=
                                patch.weight * (float) picture.sum(x + patch.x, y + patch.y, patch.width, patch.height);
                    }
                    next = value < split.threshold * contrast ? split.left : split.right;
                } while (next > 0);
                votes += tree.leaves[-next];
            }
            if (votes < stage.threshold) {
                return false;
            }
        }
        return true;
    }

    private static Tree tree(Element tree, List<Patch[]> features) {
        double[] nodes = numbers(child(tree, "internalNodes"));
        Split[] splits = new Split[nodes.length / 4];
        for (int at = 0; at < nodes.length; at += 4) {
            splits[at / 4] = new Split(
                    (int) nodes[at], (int) nodes[at + 1], features.get((int) nodes[at + 2]), (float) nodes[at + 3]);
        }
        return new Tree(splits, numbers(child(tree, "leafValues")));
    }

    private static Patch[] feature(Element feature) {
        boolean tilted = children(feature, "tilted").stream().anyMatch(flag -> numbers(flag)[0] != 0);
        return children(child(feature, "rects"), "_").stream()
                .map(Cascade::numbers)
                .map(n -> new Patch((int) n[0], (int) n[1], (int) n[2], (int) n[3], (float) n[4]))
                .flatMap(patch -> tilted ? rows(patch) : Stream.of(patch))
                .toArray(Patch[]::new);
    }

    /** A rectangle that stands on a corner, as upright rows. Its width runs down to the right and its height to the left. */
    private static Stream<Patch> rows(Patch tilted) {
        return IntStream.range(0, tilted.width + tilted.height).mapToObj(down -> {
            int first = Math.max(-down, down - 2 * tilted.height + 1);
            int last = Math.min(down, 2 * tilted.width - 1 - down);
            return new Patch(tilted.x - 1 + first, tilted.y + down, last - first + 1, 1, tilted.weight);
        });
    }

    private static double[] numbers(Element element) {
        return Stream.of(element.getTextContent().strip().split("\\s+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static Element child(Element parent, String name) {
        return children(parent, name).getFirst();
    }

    private static List<Element> children(Element parent, String name) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element element && element.getTagName().equals(name)) {
                children.add(element);
            }
        }
        return children;
    }
}
