package org.sluice.content.worker;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sluice.content.Allowance;
import org.sluice.content.Attachment;
import org.sluice.content.Limits;
import org.sluice.content.Reading;
import org.sluice.core.text.Unscanned;

/** One child JVM, with a private folder for its temporary files. It reads one document at a time. */
final class Worker {
    private static final String MAIN_CLASS = "org.sluice.documents.WorkerMain";
    private static final Duration START_TIME = Duration.ofMinutes(2);
    // A worker stops by itself at the deadline, and needs a moment to send what it has read.
    private static final Duration GRACE = Duration.ofSeconds(3);
    private static final int EXIT_SECONDS = 5;

    private final Path folder;
    private final Process process;
    private final Wire wire;
    private final Limits limits;
    private volatile boolean overdue;

    private interface Exchange {
        void run() throws IOException;
    }

    Worker(Path libraries, Limits limits) throws IOException {
        this.limits = limits;
        this.folder = Files.createTempDirectory("sluice-worker-");
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + (limits.workerHeapBytes() >> 20) + "m",
                "-XX:+UseSerialGC",
                "-XX:+DisplayVMOutputToStderr",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-Djava.awt.headless=true",
                "-Djava.io.tmpdir=" + folder,
                "-Duser.home=" + folder,
                "-Dpdfbox.fontcache=" + folder,
                "-cp",
                libraries.toAbsolutePath() + File.separator + "*",
                MAIN_CLASS);
        // Parsers quote what they could not parse, so nothing that a worker prints is kept.
        command.directory(folder.toFile()).redirectError(ProcessBuilder.Redirect.DISCARD);
        // These are meant for the server: an agent, a debugger's port, another heap size.
        command.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        command.environment().put("TMPDIR", folder.toString());
        command.environment().put("XDG_CACHE_HOME", folder.toString());
        try {
            this.process = command.start();
        } catch (IOException e) {
            PrivateFolder.delete(folder);
            throw e;
        }
        this.wire = new Wire(process.getInputStream(), process.getOutputStream());
    }

    /** Waits until the parsers are loaded, which is not charged to the first document's time. */
    void awaitReady() throws IOException {
        within(START_TIME, () -> {
            wire.sendLimits(limits);
            wire.awaitReady();
        });
    }

    void parse(Attachment document, Reading reading) throws IOException {
        ask(document, null, reading, () -> wire.receiveAnswer(reading));
    }

    void rewrite(Attachment document, Revision revision, Reading reading, Consumer<Wire.Copy> answer)
            throws IOException {
        ask(document, revision, reading, () -> answer.accept(wire.receiveCopy()));
    }

    private void ask(Attachment document, @Nullable Revision revision, Reading reading, Exchange answer)
            throws IOException {
        Allowance left = reading.left();
        Duration time = Collections.min(List.of(left.time(), limits.attachmentTime()));
        Allowance allowance =
                new Allowance(left.entries(), left.expandedBytes(), left.characters(), left.cells(), time);
        within(time.plus(GRACE), () -> {
            wire.sendRequest(new Wire.Request(document, allowance, revision));
            answer.run();
        });
    }

    boolean isAlive() {
        return !overdue && process.isAlive();
    }

    /** Why the last exchange broke off. Ends the worker. */
    Unscanned.Reason failure() {
        boolean outOfMemory = hasExited() && process.exitValue() == Wire.OUT_OF_MEMORY_STATUS;
        stop();
        if (overdue) {
            return Unscanned.Reason.TIMEOUT;
        }
        return outOfMemory ? Unscanned.Reason.TOO_LARGE : Unscanned.Reason.ERROR;
    }

    void stop() {
        kill();
        if (hasExited()) {
            PrivateFolder.delete(folder);
        }
    }

    private void within(Duration time, Exchange exchange) throws IOException {
        Thread deadline = Thread.startVirtualThread(() -> {
            try {
                Thread.sleep(time);
                overdue = true;
                kill();
            } catch (InterruptedException answered) {
                Thread.currentThread().interrupt();
            }
        });
        try {
            exchange.run();
        } finally {
            deadline.interrupt();
        }
    }

    private void kill() {
        List<ProcessHandle> programs = process.descendants().toList();
        process.toHandle().destroyForcibly();
        programs.forEach(ProcessHandle::destroyForcibly);
    }

    private boolean hasExited() {
        try {
            return process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
