package org.sluice.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StockJamesIT {
    private static final String SSN = "536-90-4399";

    private static Path data;
    private static GreenMail outside;
    private static StockJames james;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        data = folder.resolve("sluice");
        outside = new GreenMail(new ServerSetup(Unpacked.freePort(), "127.0.0.1", "smtp"));
        outside.start();
        james = new StockJames(folder, data, outside.getSmtp().getPort());
        james.awaitStart();
        for (String user : List.of("ana", "bo", "cy", "di")) {
            james.addUser(user + "@corp.test");
        }
    }

    @AfterAll
    static void stop() throws IOException {
        james.close();
        outside.stop();
        assertThat(james.log()).doesNotContain(SSN);
    }

    @Test
    void redactsADocumentForOutsidersAndTellsTheSender() throws Exception {
        String attachment =
                Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(docx("Her SSN is " + SSN + "."));
        james.send("ana@corp.test", """
            To: one@outside.test
            Subject: Form
            MIME-Version: 1.0
            Content-Type: multipart/mixed; boundary=b

            --b
            Content-Type: application/octet-stream; name=form.docx
            Content-Transfer-Encoding: base64

            %s
            --b--
            """.formatted(attachment), "one@outside.test, blind@outside.test, bo@corp.test");

        for (String recipient : List.of("one@outside.test", "blind@outside.test")) {
            MimeMessage got = awaitOutside(recipient);
            assertThat(documentXml(((Multipart) got.getContent()).getBodyPart(0).getInputStream()))
                    .contains("Her SSN is ***-**-****.");
            assertThat(GreenMailUtil.getHeaders(got)).doesNotContain("Bcc");
        }
        assertThat(awaitInbox("bo@corp.test").replace("\r", "")).contains(attachment);
        assertThat(awaitInbox("ana@corp.test"))
                .contains("Delivered with data removed", "form.docx")
                .doesNotContain(SSN);
    }

    @Test
    void holdsUntilReleased() throws Exception {
        james.send(
                "cy@corp.test",
                "Subject: Note\n\nPatient Dana Whitfield was diagnosed with diabetes.\n",
                "two@outside.test");
        assertThat(awaitInbox("cy@corp.test")).contains("Held for review");
        assertThat(mailOf("two@outside.test")).isEmpty();

        Matcher id = Pattern.compile("\"id\":\"([^\"]+)\"")
                .matcher(Unpacked.sluice("quarantine", "list", "--format", "json", "--data", data)
                        .output());
        assertThat(id.find()).isTrue();
        assertThat(Unpacked.sluice("quarantine", "release", id.group(1), "--data", data)
                        .status())
                .isZero();

        assertThat(GreenMailUtil.getBody(awaitOutside("two@outside.test"))).contains("Dana Whitfield");
    }

    @Test
    void leavesInboundMailAlone() throws Exception {
        james.send("customer@outside.test", "Subject: Order\n\nCard 4539 1488 0343 6467, CVV 123\n", "di@corp.test");

        assertThat(awaitInbox("di@corp.test")).contains("4539 1488 0343 6467").doesNotContain("X-Sluice");
    }

    private static String awaitInbox(String user) throws Exception {
        return await().atMost(Unpacked.PATIENCE)
                .until(() -> james.inbox(user), mail -> !mail.isEmpty())
                .getFirst();
    }

    private static MimeMessage awaitOutside(String recipient) {
        return await().atMost(Unpacked.PATIENCE)
                .until(() -> mailOf(recipient), mail -> !mail.isEmpty())
                .getFirst();
    }

    private static List<MimeMessage> mailOf(String recipient) {
        return outside.findReceivedMessages(user -> user.getEmail().equals(recipient), any -> true)
                .toList();
    }

    private static byte[] docx(String text) throws IOException {
        String schemas = "http://schemas.openxmlformats.org/";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types xmlns='" + schemas
                        + "package/2006/content-types'><Default Extension='rels'"
                        + " ContentType='application/vnd.openxmlformats-package.relationships+xml'/><Override"
                        + " PartName='/word/document.xml'"
                        + " ContentType='application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml'/></Types>",
                "_rels/.rels",
                "<Relationships xmlns='" + schemas
                        + "package/2006/relationships'><Relationship Id='a' Target='word/document.xml' Type='" + schemas
                        + "officeDocument/2006/relationships/officeDocument'/></Relationships>",
                "word/document.xml",
                "<w:document xmlns:w='" + schemas + "wordprocessingml/2006/main'><w:body><w:p><w:r><w:t>" + text
                        + "</w:t></w:r></w:p></w:body></w:document>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : new TreeMap<>(parts).entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String documentXml(InputStream docx) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(docx)) {
            ZipEntry entry = zip.getNextEntry();
            while (!entry.getName().equals("word/document.xml")) {
                entry = zip.getNextEntry();
            }
            return new String(zip.readAllBytes(), UTF_8);
        }
    }
}
