package org.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifecycleIT {
    @TempDir
    Path folder;

    @Test
    void deliversAfterAKillWhatItAcceptedBeforeEvenFromAMovedFolder() throws Exception {
        Endpoint endpoint = Endpoint.freeOnLoopback();
        Path before = Files.createDirectory(folder.resolve("before"));
        try (Server server = new Server(before, endpoint)) {
            for (int number = 0; number < 10; number++) {
                assertThat(server.send(
                                "", "Subject: " + number + "\n\nCard 4539 1488 0343 6467\n", number + "@outside.test"))
                        .startsWith("250");
            }
        }
        Files.writeString(before.resolve("data/queue/messages/half-written"), "Subject: never accepted");
        DemoNextHop nextHop = new DemoNextHop(endpoint);
        nextHop.start();
        try (Server server = new Server(Files.move(before, folder.resolve("after")), endpoint)) {
            await().atMost(Server.PATIENCE)
                    .until(() -> nextHop.addressesWithMail().size() == 10);
            assertThat(nextHop.getReceivedMessages())
                    .allSatisfy(message ->
                            assertThat(message.getContent()).asString().contains("**** **** **** 6467"));
            server.awaitEmptyQueue();
            await().untilAsserted(() ->
                    assertThat(folder.resolve("after/data/queue/messages")).isEmptyDirectory());
        } finally {
            nextHop.stop();
        }
    }

    @Test
    void refusesUntrustedClientsReportsItsHealthAndStopsOnSigterm() throws Exception {
        Path config = Files.writeString(folder.resolve("sluice.toml"), "trusted_networks = ['192.0.2.0/24']");
        try (Server server = new Server(folder, Endpoint.freeOnLoopback(), "--config", config)) {
            for (String recipient : List.of("a@outside.test", "a@corp.test", "postmaster@localhost")) {
                assertThat(server.send("a@corp.test", "Subject: x\n\nx\n", recipient))
                        .startsWith("550");
            }
            assertThat(server.health()).isEqualTo("200 {\"queued\":0,\"status\":\"up\"}");
            Files.delete(folder.resolve("data/sluice.db"));
            assertThat(server.health()).startsWith("503");

            server.process.destroy();

            assertThat(server.process.waitFor()).isZero();
            assertThat(server.log()).contains("Stopping").doesNotContain("Exception");
        }
    }

    @Test
    void refusesToStartWithAWrongPolicy() throws Exception {
        Path policy = Files.writeString(folder.resolve("wrong.toml"), "[policies]\nenabled_polices = []");
        Launcher.Run run = Launcher.run(
                "serve",
                "--policies",
                folder,
                "--data",
                folder.resolve("data"),
                "--local-domain",
                "corp.test",
                "--listen",
                Endpoint.freeOnLoopback(),
                "--console",
                Endpoint.freeOnLoopback(),
                "--relay",
                Endpoint.freeOnLoopback());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .isEqualTo(
                        "sluice: " + policy + ":2: unknown key 'enabled_polices'; did you mean 'enabled_policies'?\n");
    }
}
