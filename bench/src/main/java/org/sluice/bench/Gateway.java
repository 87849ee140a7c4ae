package org.sluice.bench;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code sluice serve} in a 512 MB heap, with a {@link NextHop}. Every message has made-up envelope addresses of its
 * own, and is done when it, or the notice about it, reaches the next hop.
 */
final class Gateway implements Closeable {
    private static final int CONNECTIONS = 8;
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    final Path data = Files.createTempDirectory("data");
    final Path temporary = Files.createTempDirectory("tmp");
    final Process process;

    private final NextHop nextHop = new NextHop();
    private final int port = freePort();
    private final AtomicInteger sent = new AtomicInteger();

    /** Without {@code filters}, the same relay has a matcher that gives the mailet no mail. */
    Gateway(boolean filters) throws IOException, InterruptedException {
        Path james = Home.copy(
                "conf/james",
                "mailetcontainer.xml",
                "match=\"All\"(?= class=\"org.sluice.mailet.Sluice\")",
                filters ? "$0" : "match=\"RecipientIs=nobody@outside.example\"");
        Path conf = Files.createTempDirectory("conf");
        Files.move(james, conf.resolve("james"));
        Path config =
                Files.writeString(conf.resolve("sluice.toml"), """
                    listen = '127.0.0.1:%d'
                    relay = '127.0.0.1:%d'
                    console = '127.0.0.1:%d'
                    local_domains = ['inside.example']
                    data = '%s'
                    """.formatted(port, nextHop.port(), freePort(), data));
        Path log = Files.createTempFile("gateway", ".log");
        ProcessBuilder command = Home.sluice("-Xmx512m", "serve", "--config", config.toString());
        command.environment().put("TMPDIR", temporary.toString());
        process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        while (!Files.readString(log).contains("Taking mail")) {
            if (process.waitFor(200, TimeUnit.MILLISECONDS)) {
                throw new IOException("the gateway did not start: " + Files.readString(log));
            }
        }
    }

    SmtpLine connect() throws IOException {
        SmtpLine line = new SmtpLine(new Socket(InetAddress.getLoopbackAddress(), port));
        line.read();
        line.ask("HELO bench");
        return line;
    }

    /** Completes with the milliseconds from the first command until the message is done. */
    CompletableFuture<Double> send(SmtpLine line, byte[] message) throws IOException {
        int number = sent.incrementAndGet();
        String sender = number + "@inside.example";
        String recipient = number + "@outside.example";
        long start = System.nanoTime();
        line.send(sender, recipient, message);
        return nextHop.arrival(recipient)
                .applyToEither(nextHop.arrival(sender), arrived -> (arrived - start) / 1e6)
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    /** Sends over several connections as fast as they take it, and returns the seconds until all is done. */
    double flood(List<byte[]> messages) throws InterruptedException, ExecutionException {
        Queue<byte[]> left = new ConcurrentLinkedQueue<>(messages);
        Callable<Long> client = () -> {
            List<CompletableFuture<Double>> pending = new ArrayList<>();
            try (SmtpLine line = connect()) {
                for (byte[] message = left.poll(); message != null; message = left.poll()) {
                    pending.add(send(line, message));
                }
            }
            pending.forEach(CompletableFuture::join);
            return System.nanoTime();
        };
        long start = System.nanoTime();
        long end = start;
        try (ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS)) {
            for (Future<Long> finish : clients.invokeAll(Collections.nCopies(CONNECTIONS, client))) {
                end = Math.max(end, finish.get());
            }
        }
        return (end - start) / 1e9;
    }

    /** How many messages reached their recipients. */
    long delivered() {
        return IntStream.rangeClosed(1, sent.get())
                .filter(number -> nextHop.arrival(number + "@outside.example").isDone())
                .count();
    }

    /** Of the server and its workers. */
    double processorSeconds() {
        return Stream.concat(Stream.of(process.toHandle()), process.children())
                        .flatMap(handle -> handle.info().totalCpuDuration().stream())
                        .mapToLong(Duration::toMillis)
                        .sum()
                / 1e3;
    }

    private static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().join();
        nextHop.close();
    }
}
