package org.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;

/** Seeded business text and numbers. The text, CSV and workbook each end in one card number. */
final class Inputs {
    private static final String CARD = "4539148803436467";
    private static final List<String> WORDS =
            List.of("the quarterly order was shipped to our warehouse and invoice for items will follow after review"
                    .split(" "));
    private static final List<String> HEADER = List.of("Order", "Item", "Quantity", "Amount", "Payment");

    private Inputs() {}

    static byte[] text(int bytes) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(bytes + 100);
        while (text.length() < bytes) {
            text.append(words(random, 9))
                    .append(' ')
                    .append(random.nextInt(10_000))
                    .append(".\n");
        }
        return text.append("Card ").append(CARD).toString().getBytes(UTF_8);
    }

    static byte[] csv(int bytes) {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder(bytes + 100).append(String.join(",", HEADER));
        for (int row = 2; csv.length() < bytes; row++) {
            csv.append('\n').append(String.join(",", row(random, row, "invoice")));
        }
        return csv.append('\n')
                .append(String.join(",", row(random, 0, CARD)))
                .toString()
                .getBytes(UTF_8);
    }

    static byte[] workbook(int rows) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Map<String, Integer> strings = new LinkedHashMap<>();
        try (ZipOutputStream zip = new ZipOutputStream(file);
                Writer out = new BufferedWriter(new OutputStreamWriter(zip, UTF_8))) {
            zip.putNextEntry(new ZipEntry("xl/sheet1.xml"));
            out.write("<worksheet><sheetData>");
            Random random = new Random(1);
            for (int row = 1; row <= rows; row++) {
                out.write("<row r='" + row + "'>");
                char column = 'A';
                for (String cell : row == 1 ? HEADER : row(random, row, row == rows ? CARD : "invoice")) {
                    String value = Character.isDigit(cell.charAt(0))
                            ? "><v>" + cell
                            : " t='s'><v>" + strings.computeIfAbsent(cell, any -> strings.size());
                    out.write("<c r='" + column++ + row + "'" + value + "</v></c>");
                }
                out.write("</row>");
            }
            out.append("</sheetData></worksheet>").flush();
            for (Map.Entry<String, String> part : otherParts(strings.keySet()).entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return file.toByteArray();
    }

    static byte[] letter(Random random) {
        StringBuilder letter = new StringBuilder("From: Dana Whitfield <dana@inside.example>\nSubject: ")
                .append(words(random, 4))
                .append("\n\nHello Robert,\n\n");
        for (int line = 5 + random.nextInt(80); line > 0; line--) {
            letter.append("Item %d: %s.\n".formatted(random.nextInt(10_000), words(random, 9)));
        }
        return letter.append("\nDana Whitfield, (713) 555-0142\n").toString().getBytes(UTF_8);
    }

    /** Pages of text, or pictures of them that only OCR can read. */
    static byte[] pdf(int pages, boolean scanned) throws IOException {
        Random random = new Random(pages);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (PDDocument typed = new PDDocument();
                PDDocument scan = new PDDocument()) {
            for (int page = 0; page < pages; page++) {
                typed.addPage(new PDPage());
                try (PDPageContentStream text = new PDPageContentStream(typed, typed.getPage(page))) {
                    text.beginText();
                    text.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 12);
                    text.newLineAtOffset(72, 740);
                    for (int line = 0; line < 40; line++) {
                        text.newLineAtOffset(0, -16);
                        text.showText(words(random, 10));
                    }
                    text.endText();
                }
                scan.addPage(new PDPage());
                try (PDPageContentStream picture = new PDPageContentStream(scan, scan.getPage(page))) {
                    BufferedImage image = new PDFRenderer(typed).renderImageWithDPI(page, 200, ImageType.GRAY);
                    picture.drawImage(JPEGFactory.createFromImage(scan, image), 0, 0, 612, 792);
                }
            }
            (scanned ? scan : typed).save(file);
        }
        return file.toByteArray();
    }

    static byte[] message(String name, byte[] file) {
        return ("Subject: orders\r\nContent-Type: application/octet-stream; name=" + name
                        + "\r\nContent-Transfer-Encoding: base64\r\n\r\n"
                        + Base64.getMimeEncoder().encodeToString(file))
                .getBytes(UTF_8);
    }

    private static Map<String, String> otherParts(Set<String> strings) {
        return Map.of(
                "[Content_Types].xml",
                "<Types/>",
                "_rels/.rels",
                "<Relationships><Relationship Id='a' Type='officeDocument'"
                        + " Target='xl/workbook.xml'/></Relationships>",
                "xl/workbook.xml",
                "<workbook xmlns:r='urn:r'><sheets><sheet name='Orders' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Type='worksheet' Target='sheet1.xml'/>"
                        + "<Relationship Id='b' Type='sharedStrings' Target='strings.xml'/></Relationships>",
                "xl/strings.xml",
                strings.stream().collect(Collectors.joining("</t></si><si><t>", "<sst><si><t>", "</t></si></sst>")));
    }

    private static List<String> row(Random random, int order, String payment) {
        return List.of(
                Integer.toString(order),
                words(random, 5),
                Integer.toString(1 + random.nextInt(99)),
                random.nextInt(10_000) + "." + (10 + random.nextInt(90)),
                payment);
    }

    private static String words(Random random, int count) {
        return random.ints(count, 0, WORDS.size()).mapToObj(WORDS::get).collect(Collectors.joining(" "));
    }
}
