package org.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineIT {
    private static final Path SAMPLES = Launcher.HOME.resolve("samples");

    @TempDir
    Path folder;

    @Test
    void reportsRisksBySeverityWithoutTheValues() throws Exception {
        Launcher.Run run = Launcher.run("scan", "samples");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .containsSubsequence(
                        "5-block.eml: block",
                        "CRITICAL",
                        "pci_dss/card_with_security_code",
                        "**** 6467",
                        "What to do:",
                        "HIGH")
                .endsWith("5 scanned: 1 allow, 1 tag, 1 redact, 1 quarantine, 1 block\n")
                .doesNotContain("4539", "536-90", "Jane");
    }

    @Test
    void countsOffsetsInCodePoints() throws Exception {
        Launcher.Run run = Launcher.runWithInput(
                "😀\r\ncard 4539 1488 0343 6467",
                "scan",
                "--format",
                "json",
                "--scanners",
                "credit_card",
                "--show-values",
                "-");
        JsonNode finding = new ObjectMapper().readTree(run.out()).at("/findings/0");
        assertThat(Stream.of("start", "end", "location", "value")
                        .map(field -> finding.get(field).asText()))
                .containsExactly("8", "27", "line 2", "4539 1488 0343 6467");
    }

    @Test
    void judgesEachMessageOfAMailboxForTheRecipientsGiven() throws Exception {
        String separator = "From a@corp.test Mon Mar  2 09:00:00 2026\n";
        Path mbox = Files.writeString(
                folder.resolve("sent"),
                separator + "Subject: a\n\nFrom here on\n\n" + separator + "Subject: b\n\nSSN 536-90-4399\n");
        Launcher.Run run = Launcher.runInProcess(
                "scan", "--from", "a@corp.test", "--to", "b@corp.test", "--to", "c@outside.test", mbox);
        assertThat(run.out()).contains(mbox + "#2: allow for b@corp.test; redact for c@outside.test", "2 scanned");
    }

    @Test
    void judgesEachMessageOfAGzippedMailboxAndSaysWhenItIsCutShort() throws Exception {
        Path mbox = folder.resolve("sent.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(mbox))) {
            for (int number = 1; number <= 500; number++) {
                String body = number == 300 ? "SSN 536-90-4399" : "Note " + number;
                out.write(("From - \nSubject: a\n\n" + body + "\n\n").getBytes(StandardCharsets.UTF_8));
            }
        }
        assertThat(Launcher.runInProcess("scan", mbox).out()).contains(mbox + "#300: redact", "500 scanned");

        byte[] whole = Files.readAllBytes(mbox);
        Launcher.Run run = Launcher.runInProcess("scan", Files.write(mbox, Arrays.copyOf(whole, whole.length - 50)));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(mbox + ": the file is cut short");
    }

    @Test
    void extractsTheTextOfAttachments() throws Exception {
        assertThat(Launcher.runInProcess("extract", SAMPLES.resolve("4-quarantine.eml"))
                        .out())
                .containsSubsequence("--- subject", "--- body", "--- discharge.pdf\n", "MRN 48213377");
    }

    @Test
    void redactsATableInItsOwnEncoding() throws Exception {
        Path in = Files.writeString(
                folder.resolve("staff.csv"), "Büro;SSN\r\nKöln;536904399\r\n", StandardCharsets.UTF_16);
        assertThat(Launcher.runInProcess("redact", in, "-o", folder.resolve("out.csv"))
                        .status())
                .isZero();
        assertThat(folder.resolve("out.csv"))
                .hasBinaryContent("Büro;SSN\r\nKöln;*********\r\n".getBytes(StandardCharsets.UTF_16));
    }

    @Test
    void writesNothingWhereNoCleanCopyCanBeMade() throws Exception {
        Path in = Files.writeString(folder.resolve("note.rtf"), "{\\rtf1 SSN 536-90-4399}");
        Launcher.Run run = Launcher.runInProcess("redact", in, "-o", folder.resolve("out"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("wrote nothing", "note.rtf is in a format that Sluice cannot redact");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void writesAReviewPage() throws Exception {
        Path page = folder.resolve("review.html");
        assertThat(Launcher.runInProcess("highlight", SAMPLES.resolve("3-redact.eml"), "-o", page)
                        .out())
                .contains("marked");
        assertThat(page).content(StandardCharsets.UTF_8).contains("<mark", "gdpr/national_id");
    }

    @Test
    void checksThePoliciesAndTheirExamples() throws Exception {
        assertThat(Launcher.runInProcess("check").status()).isZero();
        Files.copy(Launcher.HOME.resolve("policies/pci_dss.toml"), folder.resolve("pci_dss.toml"));
        Files.writeString(folder.resolve("own.toml"), """
            policies.enabled_policies = ["pci_dss"]
            scanners = [{ name = "badge", regex = 'EMP-\\d{6}', base_confidence = 0.9, examples.match = ["EMP-12"] }]
            """);
        Launcher.Run run = Launcher.runInProcess("check", "--policies", folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("custom:badge finds nothing in \"EMP-12\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        scan missing.eml             | missing.eml: no such file or folder
        scan --formt json .          | unknown option '--formt'; did you mean '--format'?
        scna                         | unknown command 'scna'; did you mean 'scan'?
        scan --scanners snn .        | unknown scanner 'snn'; did you mean 'ssn'?
        serve --listen 25            | '25' is not HOST:PORT
        serve                        | no next hop
        quarantine list --data src   | src is not a Sluice data folder
        """)
    void explainsAMistakeInOneLine(String arguments, String message) throws Exception {
        Launcher.Run run = Launcher.runInProcess((Object[]) arguments.split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err().strip()).hasLineCount(1).contains(message);
    }
}
