package org.sluice.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.util.stream.Collectors;

/** Either end of an SMTP connection. Not thread-safe. */
final class SmtpLine implements Closeable {
    private final Socket socket;
    private final BufferedReader in;

    SmtpLine(Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        this.in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
    }

    String read() throws IOException {
        String line = in.readLine();
        if (line == null) {
            throw new EOFException();
        }
        return line;
    }

    void write(String line) throws IOException {
        socket.getOutputStream().write((line + "\r\n").getBytes(ISO_8859_1));
    }

    /** Sends a command, and requires a reply that lets the client go on. */
    void ask(String command) throws IOException {
        write(command);
        String reply = read();
        if (!reply.startsWith("250 ") && !reply.startsWith("354 ")) {
            throw new IOException("the gateway answered " + reply);
        }
    }

    void send(String sender, String recipient, byte[] message) throws IOException {
        ask("MAIL FROM:<" + sender + ">");
        ask("RCPT TO:<" + recipient + ">");
        ask("DATA");
        ask(new String(message, ISO_8859_1)
                .lines()
                .map(line -> line.startsWith(".") ? "." + line : line)
                .collect(Collectors.joining("\r\n", "", "\r\n.")));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
