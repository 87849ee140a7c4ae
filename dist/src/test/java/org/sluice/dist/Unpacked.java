package org.sluice.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Comparator;
import java.util.stream.Stream;

/** The archive, unpacked once outside the checkout, under a path with spaces. */
final class Unpacked {
    static final Path CHECKOUT = Path.of(System.getProperty("sluice.home"));
    static final Path HOME = unpack();
    static final Duration PATIENCE = Duration.ofSeconds(120);

    record Run(int status, String output) {}

    private Unpacked() {}

    static Run sluice(Object... arguments) throws IOException, InterruptedException {
        return run(command(Stream.concat(Stream.of(HOME.resolve("sluice")), Stream.of(arguments))
                .toArray()));
    }

    static ProcessBuilder command(Object... words) {
        ProcessBuilder command =
                new ProcessBuilder(Stream.of(words).map(String::valueOf).toList());
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("SLUICE_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        // No class cache is made, and so none is left in the home folder.
        command.environment().put("XDG_CACHE_HOME", "/dev/null");
        return command.directory(new File("/")).redirectErrorStream(true);
    }

    static Run run(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), output);
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static Path unpack() {
        try {
            Path folder = Files.createTempDirectory("sluice archive ");
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder)));
            Run tar = run(command("tar", "-xzf", System.getProperty("sluice.archive"), "-C", folder));
            assertThat(tar.status).as(tar.output).isZero();
            try (Stream<Path> tops = Files.list(folder)) {
                return tops.findFirst().orElseThrow();
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static void delete(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
