package org.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.subethamail.smtp.auth.EasyAuthenticationHandlerFactory;
import org.subethamail.smtp.auth.LoginFailedException;
import org.subethamail.smtp.server.SMTPServer;

/** A gateway with STARTTLS on both sides, before a next hop that insists on TLS and a login. */
class TransportIT {
    private static final String PASSWORD = "a, ${b} <c>";
    private static final char[] STORE_SECRET = "secret".toCharArray();
    private static final List<String> DELIVERED = new CopyOnWriteArrayList<>();

    @TempDir
    static Path folder;

    private static SSLContext tls;
    private static SMTPServer nextHop;
    private static Server server;
    private static int port;

    @BeforeAll
    static void start() throws Exception {
        tls = certify();
        port = Endpoint.freeOnLoopback().port();
        nextHop = SMTPServer.port(port)
                .bindAddress(InetAddress.getLoopbackAddress())
                .hostName("localhost")
                .startTlsSocketFactory(tls)
                .enableTLS()
                .requireTLS()
                .requireAuth()
                .authenticationHandlerFactory(new EasyAuthenticationHandlerFactory((user, password, context) -> {
                    if (!user.equals("sluice") || !password.equals(PASSWORD)) {
                        throw new LoginFailedException();
                    }
                }))
                .messageHandler((context, from, to, data) -> DELIVERED.add(to + " " + new String(data, UTF_8)))
                .build();
        nextHop.start();
        Files.writeString(folder.resolve("password"), PASSWORD + "\r\n");
        Path config = Files.writeString(folder.resolve("sluice.toml"), """
            tls_certificate = "cert.pem"
            tls_key = "key.pem"
            relay_ca_file = "cert.pem"
            relay_user = "sluice"
            relay_password_file = "password"
            limits.max_message_size = "64 KB"
            """);
        server = new Server(folder, new Endpoint("localhost", port), "--config", config);
    }

    @AfterAll
    static void stop() {
        server.close();
        nextHop.stop();
    }

    @Test
    void takesMailOverTlsAndKeepsItWhileTheLoginIsRefused() throws Exception {
        Files.writeString(folder.resolve("password"), "expired");
        Properties properties = new Properties();
        properties.putAll(Map.of(
                "mail.smtp.host", "localhost",
                "mail.smtp.localhost", "localhost",
                "mail.smtp.port", server.listen.port(),
                "mail.smtp.from", "a@corp.test",
                "mail.smtp.starttls.required", "true",
                "mail.smtp.ssl.socketFactory", tls.getSocketFactory()));
        Transport.send(
                new MimeMessage(
                        Session.getInstance(properties),
                        new ByteArrayInputStream("Subject: x\r\n\r\nSSN 536-90-4399\r\n".getBytes(UTF_8))),
                InternetAddress.parse("b@outside.test"));
        await().atMost(Server.PATIENCE).until(() -> server.log().contains("The next hop takes no mail: 535"));

        Files.writeString(folder.resolve("password"), PASSWORD + "\r\n");

        await().atMost(Server.PATIENCE).until(() -> DELIVERED.size() == 2);
        assertThat(DELIVERED)
                .anySatisfy(
                        mail -> assertThat(mail).startsWith("b@outside.test").contains("***-**-****"));
        assertThat(server.log()).doesNotContain(PASSWORD, "expired");
    }

    @Test
    void refusesAMessagePastTheSizeLimit() throws IOException {
        assertThat(server.send("a@corp.test", "Subject: x\n\n" + "a line of text\n".repeat(5000), "c@outside.test"))
                .startsWith("552");
    }

    @Test
    void refusesANextHopWithAnUnknownCertificateOrAnotherName() throws Exception {
        assertThat(reach("relay = 'localhost:%d'\nrelay_ca_file = 'cert.pem'")).isEmpty();
        assertThat(reach("relay = 'localhost:%d'")).isEmpty();
        assertThat(reach("relay = 'localhost:%d'\nrelay_tls = 'verified'")).contains("certification path");
        assertThat(reach("relay = '127.0.0.1:%d'\nrelay_ca_file = 'cert.pem'")).contains("verify identity");
    }

    @Test
    void sendsNoPasswordUnverified() {
        assertThatThrownBy(() -> reach("relay_user = 'a'\nrelay_tls = 'opportunistic'"))
                .hasMessageContainingAll("give both 'relay_user' and 'relay_password_file'", "must be \"verified\"");
    }

    private static String reach(String settings) throws Exception {
        Config config = Config.load(Files.writeString(folder.resolve("other.toml"), settings.formatted(port)));
        try {
            Gateway.checkNextHop(config);
            return "";
        } catch (IOException e) {
            return e.getMessage();
        }
    }

    /** Writes a self-signed certificate for localhost with its key, and returns a context that shows and trusts it. */
    private static SSLContext certify() throws Exception {
        Path file = folder.resolve("store.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "a",
                        "-keyalg",
                        "RSA",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=dns:localhost",
                        "-keystore",
                        file.toString(),
                        "-storepass",
                        new String(STORE_SECRET))
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), STORE_SECRET);
        writePem("cert.pem", "CERTIFICATE", store.getCertificate("a").getEncoded());
        writePem("key.pem", "PRIVATE KEY", store.getKey("a", STORE_SECRET).getEncoded());
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, STORE_SECRET);
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    private static void writePem(String name, String kind, byte[] der) throws IOException {
        Files.writeString(
                folder.resolve(name),
                "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
                        .formatted(kind, Base64.getMimeEncoder().encodeToString(der)));
    }
}
