package org.sluice.filter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sluice.content.Limits;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Audience;
import org.sluice.core.text.Unscanned;
import org.sluice.filter.judge.Inspector;

class AttachmentRulesTest {
    private static final String LABEL = "MSIP_Label_aaaaaaaa-0000-0000-0000-000000000001";

    @TempDir
    Path folder;

    @Test
    void knowsATypeByItsBytesAlsoInsideAnArchive() throws Exception {
        Inspector inspector = inspector("composition.attachment.type = ['executable', 'spreadsheet']");
        byte[] program = "MZ\u0090\0\3\0\0\0".repeat(20).getBytes(ISO_8859_1);
        byte[] workbook = zip("xl/workbook.xml", "<workbook/>".getBytes(UTF_8));
        assertThat(fires(inspector, "notes.txt", program)).isTrue();
        assertThat(fires(inspector, "photo.jpg", workbook)).isTrue();
        assertThat(fires(inspector, "all.zip", zip("inner.zip", zip("readme", program))))
                .isTrue();
        assertThat(fires(inspector, "setup.exe", "MZ is a place".getBytes(UTF_8)))
                .isFalse();
        assertThat(fires(inspector, "book.xlsx", zip("word/document.xml", program)))
                .isFalse();
    }

    @Test
    void matchesAndExcusesPathsInArchives() throws Exception {
        Inspector inspector = inspector("composition.attachment = { name = '*.pem', min_size = '1 KB' }\n"
                + "exclusions.file_patterns = ['*/public/*']");
        assertThat(fires(inspector, "all.zip", zip("keys/a.pem", new byte[1024])))
                .isTrue();
        assertThat(fires(inspector, "all.zip", zip("keys/a.pem", new byte[1023])))
                .isFalse();
        assertThat(fires(inspector, "all.zip", zip("keys/public/a.pem", new byte[1024])))
                .isFalse();
    }

    @Test
    void readsLabelsFromDocumentProperties() throws Exception {
        Inspector inspector =
                inspector("composition.sensitivity_label = ['R&D (secret)', 'aaaaaaaa-0000-0000-0000-000000000002']");
        String office = "<property pid=\"2\" name=\"" + LABEL + "_Name\"><vt:lpwstr>%s</vt:lpwstr></property>";
        String info = "<clbl:label id=\"{aaaaaaaa-0000-0000-0000-000000000002}\" enabled=\"1\" removed=\"%d\"/>";
        assertThat(fires(
                        inspector,
                        "a.docx",
                        zip(
                                "docProps/custom.xml",
                                office.formatted("R&amp;D (Secret)").getBytes(UTF_8))))
                .isTrue();
        assertThat(fires(
                        inspector,
                        "a.docx",
                        zip("docProps/custom.xml", office.formatted("General").getBytes(UTF_8))))
                .isFalse();
        assertThat(fires(
                        inspector,
                        "a.xlsx",
                        zip("docMetadata/LabelInfo.xml", info.formatted(0).getBytes(UTF_8))))
                .isTrue();
        assertThat(fires(
                        inspector,
                        "a.xlsx",
                        zip("docMetadata/LabelInfo.xml", info.formatted(1).getBytes(UTF_8))))
                .isFalse();
        assertThat(fires(
                        inspector,
                        "a.pdf",
                        ("%PDF-1.7\n1 0 obj<</" + LABEL + "_Name (R&D \\(secret\\))>>").getBytes(UTF_8)))
                .isTrue();
        assertThat(fires(
                        inspector,
                        "a.pdf",
                        ("%PDF-1.7\n1 0 obj<pdfx:" + LABEL + "_Name>R&amp;D (secret)</pdfx>").getBytes(UTF_8)))
                .isTrue();
    }

    @Test
    void aRuleForUnreadPartsCanExcuseAFileButAMonitoredOneLeavesItHeld() throws Exception {
        String rule = "composition.unscanned = 'unsupported'\nexclusions.file_patterns = '*.dwg'\n";
        byte[] drawing = zip("a", new byte[1]);
        assertThat(action(inspector(rule), "plan.dwg", drawing)).isEqualTo(Action.ALLOW);
        assertThat(action(inspector(rule), "plan.bin", drawing)).isEqualTo(Action.BLOCK);
        assertThat(action(inspector(rule + "mode = 'monitor'"), "plan.dwg", drawing))
                .isEqualTo(Action.QUARANTINE);
    }

    /** There is no worker, so each binary file is also one that was not read. */
    private Inspector inspector(String rule) throws Exception {
        Files.writeString(
                folder.resolve("p.toml"),
                "[[custom_policies]]\nname = 'p'\n[[custom_policies.rules]]\nid = 'r'\nseverity = 'critical'\n" + rule);
        return new Inspector(
                PolicyFolder.load(folder),
                Limits.DEFAULT,
                (file, reading) -> reading.report(file.name(), Unscanned.Reason.UNSUPPORTED));
    }

    private static boolean fires(Inspector inspector, String name, byte[] bytes) {
        return action(inspector, name, bytes) == Action.BLOCK;
    }

    private static Action action(Inspector inspector, String name, byte[] bytes) {
        String message =
                "Content-Type: application/octet-stream; name=" + name + "\nContent-Transfer-Encoding: base64\n\n"
                        + Base64.getMimeEncoder().encodeToString(bytes);
        return inspector
                .inspectMessage(message.getBytes(UTF_8))
                .rule("", Map.of(Audience.EXTERNAL, List.of()))
                .getFirst()
                .action();
    }

    private static byte[] zip(String name, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(name));
            zip.write(content);
        }
        return bytes.toByteArray();
    }
}
