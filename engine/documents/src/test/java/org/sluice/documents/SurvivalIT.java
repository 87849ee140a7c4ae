package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sluice.documents.Samples.SSN;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sluice.content.Allowance;
import org.sluice.content.Attachment;
import org.sluice.content.Content;
import org.sluice.content.Limits;
import org.sluice.content.Reading;
import org.sluice.content.Slice;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.policy.Action;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/** Input that cannot be read to its end, and workers that fail. This JVM stands in for the mail server. */
class SurvivalIT {
    private static final byte[] ORDINARY = Samples.zip(Map.of("a", SSN));

    @BeforeAll
    static void runsOnASmallHeap() {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(512L << 20);
    }

    @Test
    void stopsAtAnArchiveBombAndKeepsWhatCameBefore() {
        // Ten gigabytes, under the shipped limits.
        byte[] inner = gzip("\0", 100);
        Map<String, Object> entries = new HashMap<>(Map.of("a", SSN));
        IntStream.range(0, 100).forEach(number -> entries.put("b" + number, inner));

        Judge.Result result = Judge.SHARED.message(Samples.message(Map.of("bomb", Samples.zip(entries))));

        assertHeld(result, "TOO_LARGE");
        assertThat(result.places()).containsExactly("ssn in bomb/a, line 1");
    }

    @Test
    void stopsAtABombOfText() {
        byte[] inner = gzip("\u4e00" + "x".repeat(1020) + "\n", 40);

        assertHeld(
                Judge.SHARED.file("bomb", Samples.zip(Map.of("a", inner, "b", inner, "c", inner, "d", inner))),
                "TOO_LARGE");
    }

    @Test
    void sharesTheLimitsBetweenAttachments() {
        byte[] file = Samples.zip(Map.of("a", "text ".repeat(140_000)));
        try (Judge judge = new Judge(Map.of("maxExpandedSize", "1 MB", "maxEntries", "50"))) {
            assertThat(judge.message(Samples.message(Map.of("a", file))).action())
                    .isEqualTo(Action.ALLOW);
            assertThat(judge.message(Samples.message(Map.of("a", file, "b", file)))
                            .unscanned())
                    .containsExactly("b: TOO_LARGE");
            assertHeld(
                    judge.file(
                            "f",
                            Samples.zip(
                                    IntStream.range(0, 60).boxed().collect(Collectors.toMap(n -> "f" + n, n -> "")))),
                    "TOO_LARGE");
        }
    }

    @Test
    void readsTwentyLevelsAndReportsMore() {
        byte[] file = SSN.getBytes(UTF_8);
        for (int level = 0; level < 20; level++) {
            file = Samples.zip(Map.of("z", file));
        }

        assertThat(Judge.SHARED.file("f", file).action()).isEqualTo(Action.REDACT);
        assertHeld(Judge.SHARED.file("f", Samples.zip(Map.of("z", file))), "TOO_LARGE");
    }

    @Test
    void stopsAtAThousandNestedMultiparts() {
        StringBuilder message = new StringBuilder("Subject: " + SSN + "\n");
        for (int level = 0; level < 1000; level++) {
            message.append("Content-Type: multipart/mixed; boundary=b%d\n\n--b%d\n".formatted(level, level));
        }

        Judge.Result result =
                Judge.SHARED.message(message.append("\nhello").toString().getBytes(UTF_8));

        assertHeld(result, "TOO_LARGE");
        assertThat(result.places()).containsExactly("ssn in subject, line 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--b\n\n", "a: b\n"})
    void stopsAtMillionsOfPartsOrFields(String piece) {
        String message = "Content-Type: multipart/mixed; boundary=b\n\n--b\n" + piece.repeat(2_000_000);

        assertHeld(Judge.SHARED.message(message.getBytes(UTF_8)), "TOO_LARGE");
    }

    @Test
    void readsHugeHtmlInAWorker() {
        assertThat(Judge.SHARED
                        .file("f.html", ("<br>".repeat(600_000) + SSN).getBytes(UTF_8))
                        .action())
                .isEqualTo(Action.REDACT);
    }

    @Test
    void reportsATruncatedPdfWhereverItIsCut() throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            Samples.page(pdf, SSN, 0);
            Samples.page(pdf, "The end", 0);
            byte[] whole = Samples.bytes(out -> pdf.save(out, CompressParameters.NO_COMPRESSION));
            int table = new String(whole, ISO_8859_1).indexOf("xref");

            for (int length = 20; length < table; length += 50) {
                assertHeld(Judge.SHARED.file("f", Arrays.copyOf(whole, length)), "DAMAGED");
            }
            assertThat(Judge.SHARED.file("f", Arrays.copyOf(whole, table)).places())
                    .containsExactly("ssn in f, page 1");
        }
    }

    @Test
    void readsTheStartOfATruncatedZip() {
        byte[] whole = Samples.zip(Map.of("a", SSN, "b", "text".repeat(1000)));

        Judge.Result result = Judge.SHARED.file("f", Arrays.copyOf(whole, whole.length / 2));

        assertHeld(result, "DAMAGED");
        assertThat(result.places()).containsExactly("ssn in f/a, line 1");
    }

    @Test
    void replacesAWorkerThatIsKilledAtWork() {
        try (WorkerPool pool = new WorkerPool(Judge.WORKER_JARS, Limits.DEFAULT, 1)) {
            ProcessHandle worker = started(() -> Content.ofFile("f", ORDINARY, Limits.DEFAULT, pool));
            Path folder = folderOf(worker);
            List<Unscanned> unscanned = new ArrayList<>();
            Allowance allowance = new Allowance(100, 1 << 30, 1 << 30, 100, Duration.ofMinutes(1));
            // The first part arrives while the worker has megabytes more to send.
            Reading reading =
                    new Reading(Limits.DEFAULT, allowance, pool, part -> worker.destroyForcibly(), unscanned::add);

            pool.parse(
                    new Attachment("f", new Slice(Samples.zip(Map.of("a", "text ".repeat(2_000_000)))), "", "", 0),
                    reading);

            assertThat(unscanned).containsExactly(new Unscanned("f", Unscanned.Reason.ERROR));
            assertThat(folder).doesNotExist();
            assertThat(Content.ofFile("f", ORDINARY, Limits.DEFAULT, pool).parts())
                    .extracting(Part::text)
                    .contains(SSN);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void replacesAWorkerThatHangs() throws IOException, InterruptedException {
        try (Judge judge = new Judge(Map.of("attachmentTimeout", "2 s"))) {
            ProcessHandle worker = started(() -> judge.file("f", ORDINARY));
            assertThat(new ProcessBuilder("sh", "-c", "kill -STOP " + worker.pid())
                            .start()
                            .waitFor())
                    .isZero();

            // The signal takes a moment, so the file must too.
            assertHeld(judge.file("f", gzip("\0", 50)), "TIMEOUT");
            assertThat(worker.isAlive()).isFalse();
            assertThat(judge.file("f", ORDINARY).places()).hasSize(1);
        }
    }

    @Test
    void replacesAWorkerThatRunsOutOfMemory() {
        try (Judge judge = new Judge(Map.of("workerHeap", "64 MB"))) {
            Judge.Result result = judge.message(Samples.message(Map.of("a", gzip("x", 80), "b", ORDINARY)));

            assertHeld(result, "TOO_LARGE");
            assertThat(result.places()).containsExactly("ssn in b/a, line 1");
        }
    }

    @Test
    void givesUpAtTheMessagesDeadline() {
        try (Judge judge = new Judge(Map.of("messageTimeout", "1 ms"))) {
            assertHeld(judge.message(Samples.message(Map.of("a", ORDINARY, "b", ORDINARY))), "TIMEOUT");
        }
    }

    @Test
    void endsAWorkerWhoseServerIsKilled() throws Exception {
        Process server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Server.class.getName(),
                        Judge.WORKER_JARS.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(server.inputReader(UTF_8).readLine()).isEqualTo("ready");
            ProcessHandle worker = server.children().findFirst().orElseThrow();
            Path folder = folderOf(worker);

            server.toHandle().destroyForcibly();

            // A process that no one reaps stays listed, but without its command.
            for (int tries = 0;
                    tries < 600 && worker.isAlive() && worker.info().command().isPresent();
                    tries++) {
                Thread.sleep(100);
            }
            assertThat(worker.info().command()).isEmpty();
            assertThat(folder).doesNotExist();
        } finally {
            server.destroyForcibly();
        }
    }

    /** Starts a worker and waits to be killed. */
    static final class Server {
        private Server() {}

        public static void main(String[] args) throws IOException {
            Content.ofFile(
                    "f",
                    Samples.zip(Map.of("a", "b")),
                    Limits.DEFAULT,
                    new WorkerPool(Path.of(args[0]), Limits.DEFAULT, 1));
            System.out.println("ready");
            System.in.readAllBytes();
        }
    }

    private static void assertHeld(Judge.Result result, String reason) {
        assertThat(result.unscanned()).isNotEmpty().allMatch(part -> part.endsWith(reason));
        assertThat(result.action()).isEqualTo(Action.QUARANTINE);
    }

    /** The worker that an action makes this JVM start. */
    private static ProcessHandle started(Runnable action) {
        List<ProcessHandle> before = ProcessHandle.current().children().toList();
        action.run();
        return ProcessHandle.current()
                .children()
                .filter(child -> !before.contains(child))
                .findFirst()
                .orElseThrow();
    }

    private static Path folderOf(ProcessHandle worker) {
        String option = "-Djava.io.tmpdir=";
        Path folder = Stream.of(worker.info().arguments().orElseThrow())
                .filter(argument -> argument.startsWith(option))
                .map(argument -> Path.of(argument.substring(option.length())))
                .findFirst()
                .orElseThrow();
        assertThat(folder).isDirectory();
        return folder;
    }

    private static byte[] gzip(String piece, int megabytes) {
        byte[] megabyte = piece.repeat((1 << 20) / piece.getBytes(UTF_8).length).getBytes(UTF_8);
        return Samples.bytes(out -> {
            try (OutputStream gzip = new GZIPOutputStream(out)) {
                for (int left = megabytes; left > 0; left--) {
                    gzip.write(megabyte);
                }
            }
        });
    }
}
