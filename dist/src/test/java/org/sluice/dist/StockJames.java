package org.sluice.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.mail.Folder;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Store;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;

/** The unmodified memory app as a process of its own, with Sluice installed as the manual says. All on loopback. */
final class StockJames implements AutoCloseable {
    private static final String PASSWORD = "password";

    private final int smtp = Unpacked.freePort();
    private final int imap = Unpacked.freePort();
    private final int admin = Unpacked.freePort();
    private final Path log;
    private final Process process;

    StockJames(Path folder, Path data, int nextHop) throws IOException {
        log = folder.resolve("log");
        Files.copy(
                Unpacked.HOME.resolve("lib/james-3.8/extensions-jars/sluice.jar"),
                Files.createDirectory(folder.resolve("extensions-jars")).resolve("sluice.jar"));
        String snippet = Files.readString(Unpacked.HOME.resolve("conf/stock-james-snippet.xml"))
                .replace(
                        "/etc/sluice/policies",
                        Unpacked.HOME.resolve("policies").toString())
                .replace("/var/lib/sluice", data.toString())
                .replace("example.org", "corp.test");
        Path conf = Files.createDirectory(folder.resolve("conf"));
        try (Stream<Path> files = Files.list(Unpacked.CHECKOUT.resolve("dist/stock-james/conf"))) {
            for (Path file : files.toList()) {
                Files.writeString(
                        conf.resolve(file.getFileName()),
                        Files.readString(file)
                                .replace("@SNIPPET@", snippet)
                                .replace("@SMTP@", "" + smtp)
                                .replace("@IMAP@", "" + imap)
                                .replace("@ADMIN@", "" + admin)
                                .replace("@NEXT_HOP@", "" + nextHop));
            }
        }
        process = Unpacked.command(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-XX:TieredStopAtLevel=1",
                        "-Dworking.directory=" + folder,
                        "-Djava.io.tmpdir=" + folder,
                        "-Dlogback.configurationFile=" + conf.resolve("logback.xml"),
                        "-cp",
                        Files.readString(Unpacked.CHECKOUT.resolve("dist/stock-james/target/classpath.txt")),
                        "org.apache.james.MemoryJamesServerMain")
                .directory(folder.toFile())
                .redirectOutput(log.toFile())
                .start();
    }

    void awaitStart() throws IOException {
        await().atMost(Unpacked.PATIENCE).until(() -> !process.isAlive() || log().contains("JAMES server started"));
        assertThat(process.isAlive()).as(log()).isTrue();
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    void addUser(String address) throws IOException {
        HttpURLConnection request = (HttpURLConnection) URI.create("http://127.0.0.1:" + admin + "/users/" + address)
                .toURL()
                .openConnection();
        request.setRequestMethod("PUT");
        request.setDoOutput(true);
        request.getOutputStream().write(("{\"password\":\"" + PASSWORD + "\"}").getBytes(UTF_8));
        assertThat(request.getResponseCode()).isEqualTo(204);
    }

    /** A local sender logs in, and any other does not. */
    void send(String sender, String message, String recipients) throws MessagingException {
        Properties properties = new Properties();
        properties.putAll(Map.of("mail.smtp.from", sender, "mail.smtp.localhost", "client.test"));
        Session session = Session.getInstance(properties);
        boolean local = sender.endsWith("@corp.test");
        try (Transport transport = session.getTransport("smtp")) {
            transport.connect("127.0.0.1", smtp, local ? sender : null, local ? PASSWORD : null);
            byte[] bytes =
                    ("From: " + sender + "\n" + message).replace("\n", "\r\n").getBytes(UTF_8);
            transport.sendMessage(
                    new MimeMessage(session, new ByteArrayInputStream(bytes)), InternetAddress.parse(recipients));
        }
    }

    /** Over IMAP. */
    List<String> inbox(String address) throws MessagingException, IOException {
        try (Store store = Session.getInstance(new Properties()).getStore("imap")) {
            store.connect("127.0.0.1", imap, address, PASSWORD);
            Folder inbox = store.getFolder("INBOX");
            inbox.open(Folder.READ_ONLY);
            List<String> messages = new ArrayList<>();
            for (jakarta.mail.Message message : inbox.getMessages()) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                message.writeTo(bytes);
                messages.add(bytes.toString(UTF_8).replace("=\r\n", ""));
            }
            return messages;
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
