package org.sluice.bench;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** An SMTP server on loopback that notes when mail for each recipient arrives, and keeps nothing of it. */
final class NextHop implements Closeable {
    private final ServerSocket server = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
    private final Map<String, CompletableFuture<Long>> arrivals = new ConcurrentHashMap<>();

    NextHop() throws IOException {
        Thread.ofPlatform().daemon().start(this::accept);
    }

    int port() {
        return server.getLocalPort();
    }

    /** Completes with {@link System#nanoTime} when an address first gets mail. Bounces do not count. */
    CompletableFuture<Long> arrival(String address) {
        return arrivals.computeIfAbsent(address, key -> new CompletableFuture<>());
    }

    private void accept() {
        try {
            while (true) {
                Socket client = server.accept();
                Thread.startVirtualThread(() -> converse(client));
            }
        } catch (IOException e) {
            if (!server.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void converse(Socket client) {
        try (SmtpLine line = new SmtpLine(client)) {
            line.write("220 sink");
            String recipient = "";
            for (String command = line.read(); !command.equals("QUIT"); command = line.read()) {
                if (command.startsWith("RCPT")) {
                    recipient = command.substring(command.indexOf('<') + 1, command.indexOf('>'));
                } else if (command.equals("DATA")) {
                    line.write("354 go on");
                    boolean bounce = false;
                    for (String text = line.read(); !text.equals("."); text = line.read()) {
                        bounce |= text.startsWith("The next mail server did not take");
                    }
                    if (!bounce) {
                        arrival(recipient).complete(System.nanoTime());
                    }
                }
                line.write(command.startsWith("EHLO") ? "250-sink\r\n250 8BITMIME" : "250 ok");
            }
            line.write("221 bye");
        } catch (IOException e) {
            System.err.println("The next hop lost a connection: " + e);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
