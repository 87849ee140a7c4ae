package org.sluice.content.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sluice.content.Content;
import org.sluice.content.Limits;
import org.sluice.core.text.Cell;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;
import org.sluice.core.text.Positions;

class PiecesTest {
    @Test
    void everyValueKeepsItsPlaceAndHeaderAcrossPiecesAndTheWire() throws IOException {
        Random random = new Random(5);
        for (int round = 0; round < 100; round++) {
            StringBuilder text = new StringBuilder(random.nextBoolean() ? "Title\nLeft,Right\n" : "");
            String separator = text.isEmpty() ? " " : ",";
            for (int row = 0; row < 60; row++) {
                text.append(1000 + row)
                        .append(separator)
                        .append(2000 + row)
                        .append(random.nextBoolean() ? "\n" : "\n\n");
            }
            Part whole = Content.ofFile("a", text.toString().getBytes(UTF_8), Limits.DEFAULT, (file, reading) -> {})
                    .parts()
                    .getFirst();
            List<Part> pieces = new ArrayList<>();

            Pieces.split(whole, 40 + random.nextInt(200), pieces::add);

            List<String> places = new ArrayList<>();
            for (Part piece : pieces) {
                places.addAll(places(sent(piece)));
            }
            assertThat(pieces).hasSizeGreaterThan(1);
            assertThat(places).hasSize(120).isEqualTo(places(whole));
        }
    }

    private static Part sent(Part part) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        part.layout().write(new DataOutputStream(out));
        return new Part(
                part.name(),
                part.text(),
                Layout.read(new DataInputStream(new ByteArrayInputStream(out.toByteArray())), part.text()));
    }

    private static List<String> places(Part part) {
        Positions positions = new Positions(part);
        return Pattern.compile("\\d+")
                .matcher(part.text())
                .results()
                .map(number -> {
                    Cell cell = part.layout().cellAt(number.start());
                    String header = cell == null
                            ? ""
                            : part.text()
                                    .substring(
                                            cell.header().start(), cell.header().end());
                    return number.group() + " " + positions.location(number.start()) + " " + header;
                })
                .toList();
    }
}
