package org.sluice.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sluice.cli.console.Client;
import org.sluice.filter.testing.Programs;

/** SMTP into the bundled James, through the plugin, and on to GreenMail. */
class GatewayIT {
    private static final String HEALTH = "Patient Dana Whitfield, MRN 48213377, was diagnosed with diabetes.\n";

    @TempDir
    static Path folder;

    private static DemoNextHop nextHop;
    private static Server server;

    private final String name = UUID.randomUUID().toString().replaceAll("[^a-f]", "");
    private final String sender = "from-" + name + "@corp.test";
    private final String outsider = name + "@outside.test";

    @BeforeAll
    static void start() throws IOException {
        Endpoint endpoint = Endpoint.freeOnLoopback();
        nextHop = new DemoNextHop(endpoint);
        nextHop.start();
        server = new Server(folder, endpoint);
    }

    @AfterAll
    static void stopAndLookForValues() throws IOException {
        server.close();
        nextHop.stop();
        for (Path file : List.of(folder.resolve("log"), folder.resolve("data/sluice.db"))) {
            assertThat(Files.readString(file, ISO_8859_1))
                    .doesNotContain("4539 1488", "536-90-4399", "48213377", "Whitfield");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "preamble\n--b  \nContent-Type:text/plain\n\n.dot and space \n--b\n\n\n--b--\nepilogue\n",
                "--b\n\nno closing boundary\n",
                "no boundary at all\n",
                "--b\nContent-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: 8bit\n\nGrüße\n--b--\n",
                "--b\nContent-Type: multipart/alternative\n\nno boundary parameter\n--b--\n"
            })
    void deliversCleanMailByteForByte(String body) throws Exception {
        send(
                "Message-ID: <1@corp.test>\n"
                        + "X-Sluice-Action: forged\n"
                        + "Bcc: a@corp.test\n"
                        + "Content-Type: multipart/mixed; boundary=b\n\n"
                        + body,
                outsider);

        MimeMessage got = only(outsider);
        assertThat(body(got)).isEqualTo(body.strip());
        assertThat(got.getMessageID()).isEqualTo("<1@corp.test>");
        assertThat(got.getHeader("X-Sluice-Action")).isNull();
        assertThat(got.getHeader("Bcc")).isNull();
        assertThat(nextHop.mailOf(sender)).isEmpty();
    }

    @Test
    void keepsASubjectThatCameAsRawUtf8() throws Exception {
        send("Subject: Grüße aus Köln\n\nHello\n", outsider);
        assertThat(only(outsider).getHeader("Subject")[0])
                .isIn("Grüße aus Köln", new String("Grüße aus Köln".getBytes(UTF_8), ISO_8859_1));
    }

    @Test
    void tags() throws Exception {
        send("Subject: x\n\nDE89 3704 0044 0532 0130 00\n", outsider);
        assertThat(only(outsider).getHeader("X-Sluice-Action")).containsExactly("tag");
        assertThat(body(only(outsider))).isEqualTo("DE89 3704 0044 0532 0130 00");
    }

    @Test
    void redactsForOutsidersOnly() throws Exception {
        String colleague = name + "@corp.test";
        send("Subject: x\n\nSSN 536-90-4399\n", outsider, colleague);
        assertThat(body(only(outsider))).isEqualTo("SSN ***-**-****");
        assertThat(body(only(colleague))).isEqualTo("SSN 536-90-4399");
        assertThat(only(sender).getSubject()).startsWith("Delivered with data removed");
    }

    @Test
    void blocks() throws Exception {
        send("Subject: x\n\n4539 1488 0343 6467 CVV 737\n", outsider);
        assertThat(nextHop.mailOf(outsider)).isEmpty();
        assertThat(only(sender).getSubject()).startsWith("Not delivered");
    }

    @Test
    void holdsUntilReleased() throws Exception {
        send("Subject: x\n\n" + HEALTH, outsider);
        assertThat(nextHop.mailOf(outsider)).isEmpty();
        String id = only(sender).getMessageID().replaceAll("<sluice\\.|@.*", "");
        assertThat(quarantine("list", "--format", "json").out()).contains("\"id\":\"" + id + "\"", outsider);
        assertThat(quarantine("show", id).out())
                .contains("hipaa/patient_health_information")
                .doesNotContain("Whitfield");

        assertThat(quarantine("release", id).status()).isZero();

        await().atMost(Server.PATIENCE).until(() -> !nextHop.mailOf(outsider).isEmpty());
        server.awaitEmptyQueue();
        assertThat(body(only(outsider))).isEqualTo(HEALTH.strip());
        assertThat(nextHop.mailOf(sender)).hasSize(1);
        assertThat(quarantine("delete", id).err()).contains("already released");
    }

    @Test
    void loadsSqliteOnceForThePluginAndTheConsole() throws Exception {
        Path maps = Path.of("/proc/" + server.process.pid() + "/maps");
        Programs.need(Files.exists(maps), "this system has no /proc");

        assertThat(Files.readAllLines(maps).stream()
                        .filter(line -> line.contains("sqlitejdbc"))
                        .map(line -> line.substring(line.indexOf('/')))
                        .distinct())
                .hasSize(1);
    }

    @Test
    void servesAConsoleBesideARunningFilter() throws Exception {
        Files.writeString(folder.resolve("token"), "0123456789abcdef");
        Path config = Files.writeString(folder.resolve("console.toml"), "data = 'data'\ninspect_token_file = 'token'");
        Endpoint address = Endpoint.freeOnLoopback();
        Process console = Launcher.command("console", "--config", config, "--listen", address)
                .start();
        try {
            Client client = new Client(address.toString());
            await().atMost(Server.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> client.get("/health").statusCode() == 200);

            assertThat(client.get("/login").body()).contains("There is no account yet");
            assertThat(client.get("/metrics").body())
                    .contains("sluice_verdicts_total{")
                    .doesNotContain("sluice_queue_messages");
            assertThat(client.send("POST", "/v2/projects/x/content:inspect", "{}")
                            .statusCode())
                    .isEqualTo(401);
        } finally {
            console.destroy();
        }
        assertThat(console.waitFor()).isZero();
    }

    @Test
    void bouncesALoopWithoutTheOriginal() throws Exception {
        send("Received: by somewhere\n".repeat(60) + "Subject: 536-90-4399\n\nSSN 536-90-4399\n", outsider);
        assertThat(nextHop.mailOf(outsider)).isEmpty();
        assertThat(only(sender).getSubject() + body(only(sender)))
                .contains("Undelivered mail", outsider)
                .doesNotContain("4399");
    }

    @Test
    void saysInOneLineThatAPortOrTheDataFolderIsInUse() throws Exception {
        Endpoint free = Endpoint.freeOnLoopback();
        for (Endpoint listen : List.of(server.listen, free)) {
            Launcher.Run run = Launcher.run(
                    "serve",
                    "--data",
                    folder.resolve("data"),
                    "--local-domain",
                    "corp.test",
                    "--listen",
                    listen,
                    "--console",
                    Endpoint.freeOnLoopback(),
                    "--relay",
                    "127.0.0.1:" + nextHop.getSmtp().getPort());
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err().strip())
                    .hasLineCount(1)
                    .contains(listen.equals(free) ? "in use by another gateway" : "cannot listen on " + listen);
        }
    }

    private void send(String message, String... recipients) throws IOException {
        assertThat(server.send(sender, message, recipients)).startsWith("250");
        server.awaitEmptyQueue();
    }

    private static Launcher.Run quarantine(Object... arguments) throws Exception {
        return Launcher.run(
                Stream.concat(Stream.of("quarantine", "--data", folder.resolve("data")), Stream.of(arguments))
                        .toArray());
    }

    private static MimeMessage only(String address) {
        assertThat(nextHop.mailOf(address)).hasSize(1);
        return nextHop.mailOf(address).getFirst();
    }

    private static String body(MimeMessage message) throws Exception {
        return new String(message.getRawInputStream().readAllBytes(), UTF_8)
                .replace("\r\n", "\n")
                .strip();
    }
}
