package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.util.Matrix;

/** Makes the files that the tests read. */
final class Samples {
    static final String SSN = "536-90-4399";
    static final String CARD = "4539148803436467";

    interface Writing {
        void to(OutputStream out) throws Exception;
    }

    private Samples() {}

    static byte[] bytes(Writing writing) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            writing.to(out);
        } catch (Exception e) {
            throw new AssertionError(e);
        }
        return out.toByteArray();
    }

    /** The values are strings or bytes. */
    static byte[] zip(Map<String, ?> entries) {
        return bytes(out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                for (Map.Entry<String, ?> entry : new TreeMap<>(entries).entrySet()) {
                    zip.putNextEntry(new ZipEntry(entry.getKey()));
                    zip.write(
                            entry.getValue() instanceof byte[] bytes
                                    ? bytes
                                    : entry.getValue().toString().getBytes(UTF_8));
                }
            }
        });
    }

    static byte[] noise(int length) {
        byte[] noise = new byte[length];
        new Random(length).nextBytes(noise);
        noise[0] = 1;
        return noise;
    }

    static String relationships(String... typesAndTargets) {
        StringBuilder xml = new StringBuilder("<Relationships>");
        for (int at = 0; at < typesAndTargets.length; at += 2) {
            xml.append("<Relationship Id='r%d' Type='urn:x/%s' Target='%s'/>"
                    .formatted(at / 2, typesAndTargets[at], typesAndTargets[at + 1]));
        }
        return xml + "</Relationships>";
    }

    static byte[] word(String body, Map<String, ?> more) {
        Map<String, Object> entries = new HashMap<>(more);
        entries.put("[Content_Types].xml", "<Types/>");
        entries.put("_rels/.rels", relationships("officeDocument", "word/document.xml"));
        entries.put("word/document.xml", "<document><body>" + body + "</body></document>");
        return zip(entries);
    }

    static byte[] workbook(String sheet, Map<String, ?> more) {
        Map<String, Object> entries = new HashMap<>(more);
        entries.put("[Content_Types].xml", "<Types/>");
        entries.put("_rels/.rels", relationships("officeDocument", "xl/workbook.xml"));
        entries.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='urn:r'><sheets><sheet name='Sheet1' r:id='r0'/></sheets></workbook>");
        entries.put(
                "xl/_rels/workbook.xml.rels",
                relationships("worksheet", "sheet.xml", "pivotCacheDefinition", "pivot.xml"));
        entries.put("xl/sheet.xml", "<worksheet><sheetData>" + sheet + "</sheetData></worksheet>");
        return zip(entries);
    }

    static byte[] openDocument(String content) {
        return zip(Map.of(
                "META-INF/manifest.xml",
                "<manifest/>",
                "content.xml",
                "<document xmlns:table='urn:x:table:1' xmlns:text='urn:x:text:1'>" + content + "</document>"));
    }

    /** An iWork file whose objects are these bytes, in one Snappy block of one literal. */
    static byte[] iWork(byte[] objects) {
        int length = Math.min(objects.length, 1 << 13);
        ByteBuffer block = ByteBuffer.allocate(length + 9).order(ByteOrder.LITTLE_ENDIAN);
        block.putInt((length + 5) << 8).put((byte) (length | 0x80)).put((byte) (length >> 7));
        block.put((byte) (61 << 2)).putShort((short) (length - 1)).put(objects, 0, length);
        return zip(Map.of("Index/Document.iwa", block.array()));
    }

    static BufferedImage picture(String text) {
        BufferedImage image = new BufferedImage(480, 100, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.fillRect(0, 0, 480, 100);
        graphics.setColor(Color.BLACK);
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 24));
        graphics.drawString(text, 20, 40);
        return image;
    }

    static byte[] file(BufferedImage image, String format) {
        return bytes(out -> ImageIO.write(image, format, out));
    }

    /** Adds a page with one line of text at an angle. */
    static PDPage page(PDDocument pdf, String text, int degrees) throws IOException {
        PDPage page = new PDPage();
        pdf.addPage(page);
        try (PDPageContentStream content = new PDPageContentStream(pdf, page)) {
            content.beginText();
            content.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 12);
            content.setTextMatrix(Matrix.getRotateInstance(Math.toRadians(degrees), 300, 400));
            content.showText(text);
            content.endText();
        }
        return page;
    }

    /** A message with these files attached, in the order of their names. */
    static byte[] message(Map<String, byte[]> files) {
        StringBuilder message =
                new StringBuilder("Subject: files\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n");
        new TreeMap<>(files)
                .forEach((name, bytes) -> message.append("--b\r\nContent-Type: application/octet-stream; name=\"")
                        .append(name)
                        .append("\"\r\nContent-Transfer-Encoding: base64\r\n\r\n")
                        .append(Base64.getMimeEncoder().encodeToString(bytes))
                        .append("\r\n"));
        return message.append("--b--\r\n").toString().getBytes(UTF_8);
    }

    /** The entries of a zip file, one character for each byte. */
    static Map<String, String> entries(byte[] zip) throws IOException {
        Map<String, String> entries = new LinkedHashMap<>();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip), ISO_8859_1)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                entries.put(entry.getName(), new String(in.readAllBytes(), ISO_8859_1));
            }
        }
        return entries;
    }
}
