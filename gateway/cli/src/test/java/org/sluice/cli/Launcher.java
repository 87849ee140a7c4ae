package org.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs {@code ./sluice} as a user does, on the jars of this build. */
final class Launcher {
    static final Path HOME = Path.of(System.getProperty("sluice.home"));

    record Run(int status, String out, String err) {}

    private Launcher() {}

    static ProcessBuilder command(Object... arguments) {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.concat(Stream.of(HOME.resolve("sluice")), Stream.of(arguments))
                        .map(String::valueOf)
                        .toList());
        builder.environment().put("SLUICE_LIB", System.getProperty("sluice.lib"));
        builder.environment().put("SLUICE_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        return builder.directory(HOME.toFile());
    }

    static Run run(Object... arguments) throws Exception {
        return runWithInput("", arguments);
    }

    /** Saves starting Java, for what does not depend on the launcher, standard input or the working folder. */
    static Run runInProcess(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.command(new PrintWriter(out), new PrintWriter(err))
                .execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    static Run runWithInput(String input, Object... arguments) throws Exception {
        Process process = command(arguments).start();
        try (ExecutorService readers = Executors.newCachedThreadPool()) {
            Future<byte[]> out = readers.submit(() -> process.getInputStream().readAllBytes());
            Future<byte[]> err = readers.submit(() -> process.getErrorStream().readAllBytes());
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(UTF_8));
            }
            if (!process.waitFor(3, TimeUnit.MINUTES)) {
                process.destroyForcibly();
            }
            return new Run(process.waitFor(), new String(out.get(), UTF_8), new String(err.get(), UTF_8));
        }
    }
}
