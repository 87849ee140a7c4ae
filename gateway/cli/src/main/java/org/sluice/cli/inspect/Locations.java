package org.sluice.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.sluice.core.inspect.Match;
import org.sluice.core.text.Box;
import org.sluice.core.text.Cell;
import org.sluice.core.text.Span;

/** Writes where an item's matches are. Asked in text order, it counts each character once. */
final class Locations {
    private final Item item;
    private int offset;
    private int bytes;
    private int codePoints;

    Locations(Item item) {
        this.item = item;
    }

    /** In a table, ranges count from the start of the cell. Zeros are left out, as protobuf's JSON does. */
    void write(Match match, ObjectNode location) {
        Span span = match.span();
        Cell cell = item.places().isEmpty() ? null : item.passage().cells().apply(span.start());
        if (cell != null && cell.span().start() > offset) {
            offset = cell.span().start();
            bytes = 0;
            codePoints = 0;
        }
        String skipped = item.passage().text(new Span(offset, span.start()));
        String quote = item.passage().text(span);
        offset = span.start();
        bytes += skipped.getBytes(UTF_8).length;
        codePoints += skipped.codePointCount(0, skipped.length());
        range(location.putObject("byteRange"), bytes, quote.getBytes(UTF_8).length);
        range(location.putObject("codepointRange"), codePoints, quote.codePointCount(0, quote.length()));
        if (cell != null) {
            Item.Place place = requireNonNull(item.places().get(cell.span().start()));
            ObjectNode record =
                    location.putArray("contentLocations").addObject().putObject("recordLocation");
            record.putObject("fieldId").put("name", place.column());
            putUnlessZero(record.putObject("tableLocation"), "rowIndex", place.row());
        } else if (!item.container().isEmpty()) {
            ObjectNode content =
                    location.putArray("contentLocations").addObject().put("containerName", item.container());
            match.boxes(item.passage()).forEach(box -> addBox(box, content));
        }
    }

    /** In pixels, so only a picture has them; a page of a PDF has no size in pixels. */
    private void addBox(Box box, ObjectNode content) {
        item.passage().part().layout().pixels(box.page()).ifPresent(size -> {
            int left = Math.round(box.left() * size.width());
            int top = Math.round(box.top() * size.height());
            content.withObjectProperty("imageLocation")
                    .withArrayProperty("boundingBoxes")
                    .addObject()
                    .put("top", top)
                    .put("left", left)
                    .put("width", Math.round(box.right() * size.width()) - left)
                    .put("height", Math.round(box.bottom() * size.height()) - top);
        });
    }

    private static void range(ObjectNode range, int start, int length) {
        putUnlessZero(range, "start", start);
        putUnlessZero(range, "end", start + length);
    }

    private static void putUnlessZero(ObjectNode node, String name, int value) {
        if (value != 0) {
            node.put(name, Integer.toString(value));
        }
    }
}
