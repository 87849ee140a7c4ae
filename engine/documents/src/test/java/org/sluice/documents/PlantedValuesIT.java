package org.sluice.documents;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants values at random places and run splits, and compares the redacted file with one that was written masked. */
final class PlantedValuesIT {
    private static final long SEED = 20_261_221;
    private static final List<String> WORDS =
            List.of("report", "für", "R&D", "<draft>", "quarter", "über", "and", "\"final\"", "totals");
    private static final Map<String, String> MASKED = Map.of(
            "SSN 536-90-4399", "SSN ***-**-****",
            "card 4539 1488 0343 6467", "card **** **** **** 6467",
            "card 4539148803436467", "card ************6467");

    private final Random random = new Random(SEED);

    /** A paragraph's runs as they are sent and as they should arrive. */
    private record Runs(List<String> sent, List<String> masked) {}

    private interface Builder {
        byte[] of(List<List<String>> paragraphs);
    }

    @ParameterizedTest
    @ValueSource(strings = {"docx", "xlsx", "pptx", "odt", "ods"})
    void changesThePlantedValuesInAPackageAndNothingElse(String kind) throws Exception {
        for (int round = 0; round < 6; round++) {
            List<Runs> paragraphs = paragraphs();
            byte[] sent = builder(kind).of(paragraphs.stream().map(Runs::sent).toList());
            byte[] expected =
                    builder(kind).of(paragraphs.stream().map(Runs::masked).toList());
            assertThat(Samples.entries(Judge.SHARED.redact("a." + kind, sent)))
                    .as("seed %d, round %d", SEED, round)
                    .containsExactlyEntriesOf(Samples.entries(expected));
        }
    }

    @Test
    void erasesThePlantedValuesInAPdfAndMovesNoOtherLetter() throws Exception {
        for (int round = 0; round < 6; round++) {
            List<Runs> lines = paragraphs();
            byte[] sent = pdf(lines.stream().map(Runs::sent).toList());
            String masked = lines.stream().flatMap(line -> line.masked.stream()).collect(Collectors.joining());
            List<TextPosition> before = glyphs(sent);
            List<TextPosition> kept = IntStream.range(0, masked.length())
                    .filter(at -> masked.charAt(at) != '*')
                    .mapToObj(before::get)
                    .toList();
            List<TextPosition> after = glyphs(Judge.SHARED.redact("a.pdf", sent));
            assertThat(after.toString()).as("seed %d, round %d", SEED, round).isEqualTo(kept.toString());
            for (int at = 0; at < kept.size(); at++) {
                assertThat(Math.hypot(
                                after.get(at).getX() - kept.get(at).getX(),
                                after.get(at).getY() - kept.get(at).getY()))
                        .isLessThan(0.01);
            }
        }
    }

    private List<Runs> paragraphs() {
        List<String> values = List.copyOf(new TreeSet<>(MASKED.keySet()));
        List<Runs> paragraphs = new ArrayList<>();
        for (int index = 0; index < 8; index++) {
            String value = index == 0 || random.nextBoolean() ? values.get(random.nextInt(values.size())) : "nothing";
            String before = words();
            String after = " " + words() + "end";
            String sent = before + value + after;
            String masked = before + MASKED.getOrDefault(value, value) + after;
            Runs runs = new Runs(new ArrayList<>(), new ArrayList<>());
            for (int at = 0, end; at < sent.length(); at = end) {
                end = Math.min(sent.length(), at + 1 + random.nextInt(9));
                runs.sent.add(sent.substring(at, end));
                runs.masked.add(masked.substring(at, end));
            }
            paragraphs.add(runs);
        }
        Collections.shuffle(paragraphs, random);
        return paragraphs;
    }

    private String words() {
        return random.ints(random.nextInt(4), 0, WORDS.size())
                .mapToObj(index -> WORDS.get(index) + " ")
                .collect(Collectors.joining());
    }

    private static Builder builder(String kind) {
        String run = "<r><rPr><b/></rPr><t xml:space=\"preserve\">%s</t></r>";
        String span = "<span style-name=\"T1\">%s</span>";
        return switch (kind) {
            case "docx" ->
                all -> Samples.word(
                        xml(all, 0, 2, "<p>%s</p>", run)
                                + xml(all, 2, 3, "<tbl><tr><tc><p>%s</p></tc></tr></tbl>", run)
                                + xml(
                                        all,
                                        3,
                                        4,
                                        "<p><del>%s</del></p>",
                                        "<r><delText xml:space=\"preserve\">%s</delText></r>")
                                + xml(
                                        all,
                                        4,
                                        5,
                                        "<p>%s</p>",
                                        "<r><instrText xml:space=\"preserve\">%s</instrText></r>"),
                        Map.of(
                                "word/header1.xml",
                                xml(all, 5, 6, "<hdr><p>%s</p></hdr>", run),
                                "word/comments.xml",
                                xml(all, 6, 7, "<comments><comment><p>%s</p></comment></comments>", run),
                                "docProps/core.xml",
                                xml(all, 7, 8, "<properties><subject>%s</subject></properties>", "%s")));
            case "xlsx" ->
                all -> Samples.workbook(
                        xml(all, 0, 5, "<row><c t=\"inlineStr\"><is>%s</is></c></row>", run),
                        Map.of("xl/strings.xml", "<sst>" + xml(all, 5, 8, "<si>%s</si>", run) + "</sst>"));
            case "pptx" ->
                all -> Samples.zip(Map.of(
                        "[Content_Types].xml",
                        "<Types/>",
                        "ppt/slides/slide1.xml",
                        "<sld xmlns=\"urn:drawingml\">" + xml(all, 0, 5, "<sp><p>%s</p></sp>", "<r><t>%s</t></r>")
                                + "</sld>",
                        "ppt/notesSlides/notesSlide1.xml",
                        "<notes xmlns=\"urn:drawingml\">" + xml(all, 5, 8, "<p>%s</p>", "<r><t>%s</t></r>")
                                + "</notes>"));
            case "odt" ->
                all -> openDocument(xml(all, 0, 4, "<p>%s</p>", span)
                        + xml(all, 4, 6, "<p><annotation><p>%s</p></annotation></p>", span)
                        + xml(all, 6, 8, "<tracked-changes><deletion><p>%s</p></deletion></tracked-changes>", span));
            default ->
                all -> openDocument("<spreadsheet><table name=\"Staff\">"
                        + xml(
                                all,
                                0,
                                8,
                                "<table-row><table-cell value-type=\"string\"><p>%s</p></table-cell></table-row>",
                                span)
                        + "</table></spreadsheet>");
        };
    }

    private static byte[] openDocument(String body) {
        return Samples.zip(
                Map.of("META-INF/manifest.xml", "<manifest/>", "content.xml", "<document>" + body + "</document>"));
    }

    private static String xml(List<List<String>> paragraphs, int from, int to, String paragraph, String run) {
        return paragraphs.subList(from, to).stream()
                .map(runs -> runs.stream()
                        .map(text -> run.replace(
                                "%s",
                                text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")))
                        .collect(Collectors.joining()))
                .map(runs -> paragraph.replace("%s", runs))
                .collect(Collectors.joining());
    }

    /** Each line has its own spacing, and is shown run by run or with kerning. */
    private byte[] pdf(List<List<String>> lines) throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            PDPage page = new PDPage();
            pdf.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(pdf, page)) {
                content.beginText();
                content.setLeading(40);
                content.newLineAtOffset(20, 750);
                for (List<String> runs : lines) {
                    content.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 8 + random.nextInt(5));
                    content.setCharacterSpacing(random.nextFloat() / 4);
                    content.setWordSpacing(random.nextFloat());
                    content.setHorizontalScaling(90 + random.nextInt(20));
                    content.newLine();
                    if (random.nextBoolean()) {
                        content.showTextWithPositioning(runs.stream()
                                .flatMap(text -> Stream.of(text, random.nextFloat() * 30))
                                .toArray());
                    } else {
                        for (String text : runs) {
                            content.showText(text);
                        }
                    }
                }
                content.endText();
            }
            return Samples.bytes(pdf::save);
        }
    }

    private static List<TextPosition> glyphs(byte[] file) throws IOException {
        List<TextPosition> glyphs = new ArrayList<>();
        try (PDDocument pdf = Loader.loadPDF(file)) {
            new PDFTextStripper() {
                @Override
                protected void processTextPosition(TextPosition glyph) {
                    glyphs.add(glyph);
                }
            }.getText(pdf);
        }
        return glyphs;
    }
}
