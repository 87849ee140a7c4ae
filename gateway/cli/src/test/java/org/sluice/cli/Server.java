package org.sluice.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** A running {@code ./sluice serve} on loopback. */
final class Server implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(90);

    final Endpoint listen = Endpoint.freeOnLoopback();
    final Endpoint console = Endpoint.freeOnLoopback();
    final Process process;
    private final Path log;

    Server(Path folder, Endpoint nextHop, Object... more) throws IOException {
        this(List.of(), folder, nextHop, more);
    }

    /** The wrapper is a command that runs the one after it. */
    Server(List<String> wrapper, Path folder, Endpoint nextHop, Object... more) throws IOException {
        log = folder.resolve("log");
        Object[] arguments = {
            "serve",
            "--data",
            folder.resolve("data"),
            "--local-domain",
            "corp.test",
            "--listen",
            listen,
            "--console",
            console,
            "--relay",
            nextHop
        };
        ProcessBuilder command = Launcher.command(
                Stream.concat(Stream.of(arguments), Stream.of(more)).toArray());
        process = command.command(Stream.concat(wrapper.stream(), command.command().stream())
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().atMost(PATIENCE).until(() -> !process.isAlive() || log().contains("Taking mail"));
        assertThat(process.isAlive()).as(log()).isTrue();
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    String health() throws IOException {
        HttpURLConnection connection = (HttpURLConnection)
                URI.create("http://" + console + "/health").toURL().openConnection();
        int status = connection.getResponseCode();
        try (InputStream in = status == 200 ? connection.getInputStream() : connection.getErrorStream()) {
            return status + " " + new String(in.readAllBytes(), UTF_8).strip();
        }
    }

    void awaitEmptyQueue() {
        await().atMost(PATIENCE).until(() -> health().contains("\"queued\":0"));
    }

    /** Speaks SMTP by hand, so that no library tidies the message. Returns the first refusal, or the last reply. */
    String send(String sender, String message, String... recipients) throws IOException {
        List<String> commands = new ArrayList<>(List.of("EHLO client.corp.test", "MAIL FROM:<" + sender + ">"));
        Stream.of(recipients).forEach(recipient -> commands.add("RCPT TO:<" + recipient + ">"));
        commands.add("DATA");
        commands.add(message.replace("\n.", "\n..").replace("\n", "\r\n") + ".");
        try (Socket socket = new Socket(listen.host(), listen.port())) {
            BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
            String reply = reply(in);
            for (Iterator<String> next = commands.iterator();
                    next.hasNext() && reply.charAt(0) < '4';
                    reply = reply(in)) {
                socket.getOutputStream().write((next.next() + "\r\n").getBytes(UTF_8));
            }
            return reply;
        }
    }

    private static String reply(BufferedReader in) throws IOException {
        String line = in.readLine();
        return line.charAt(3) == '-' ? reply(in) : line;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
