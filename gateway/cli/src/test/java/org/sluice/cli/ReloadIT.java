package org.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sluice.core.config.PolicyFolder;

/** Edits the policy folder of a running gateway. */
class ReloadIT {
    private static Path policies;
    private static DemoNextHop nextHop;
    private static Server server;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        policies = Files.createDirectory(folder.resolve("policies"));
        write(policies, 1);
        Endpoint endpoint = Endpoint.freeOnLoopback();
        nextHop = new DemoNextHop(endpoint);
        nextHop.start();
        server = new Server(folder, endpoint, "--policies", policies);
    }

    @AfterAll
    static void stop() {
        server.close();
        nextHop.stop();
    }

    @Test
    void aHotwordRuleChangesWhatHappensToAMessage() throws Exception {
        String message = "Subject: x\n\nTraining SSN 536-90-4399\n";
        assertThat(actionOn(message, "before@outside.test")).isEqualTo("tag");

        Files.writeString(policies.resolve("tuning.json"), """
            {"ruleSet": [{"infoTypes": [{"name": "US_SOCIAL_SECURITY_NUMBER"}], "rules": [{"hotwordRule": {
              "hotwordRegex": {"pattern": "Training"}, "proximity": {"windowBefore": 20},
              "likelihoodAdjustment": {"fixedLikelihood": "VERY_UNLIKELY"}}}]}]}
            """);
        String digest = PolicyFolder.load(policies).digest();
        await().atMost(Server.PATIENCE).until(() -> server.log().contains("Policies " + digest));
        assertThat(actionOn(message, "after@outside.test")).isNull();
        assertThat(actionOn(message.replace("Training", "My"), "real@outside.test"))
                .isEqualTo("tag");
    }

    /** A message that met a part of a set of two files would show it in its headers. */
    @Test
    void everyMessageMeetsOneWholeSet() throws Exception {
        AtomicBoolean sending = new AtomicBoolean(true);
        try (ExecutorService clients = Executors.newCachedThreadPool()) {
            Callable<Integer> client = () -> {
                int sent = 0;
                for (; sending.get(); sent++) {
                    assertThat(server.send("a@corp.test", "Subject: x\n\nSSN 536-90-4399\n", "b@outside.test"))
                            .startsWith("250");
                    Thread.sleep(100);
                }
                return sent;
            };
            List<Future<Integer>> load = List.of(clients.submit(client), clients.submit(client));
            try {
                awaitVersion(nextHop, 1);
                write(policies, 2);
                awaitVersion(nextHop, 2);

                Files.writeString(policies.resolve("A.toml"), policy("A", 3));
                Files.writeString(policies.resolve("B.toml"), policy("B", 3).substring(0, 40));
                await().atMost(Server.PATIENCE).until(() -> server.health().contains("degraded"));
                assertThat(server.health()).startsWith("200").contains("B.toml:");
                assertThat(server.log()).contains("The edited policies are refused", "B.toml:");

                write(policies, 4);
                awaitVersion(nextHop, 4);
                await().atMost(Server.PATIENCE).until(() -> server.health().contains("\"up\""));
            } finally {
                sending.set(false);
            }
            int sent = load.getFirst().get() + load.getLast().get();
            await().atMost(Server.PATIENCE).until(() -> versions(nextHop).size() == sent);
            assertThat(versions(nextHop)).containsOnly("1 1", "2 2", "4 4");
            assertThat(server.log())
                    .contains("(policies " + PolicyFolder.load(policies).digest() + ")");
            await().atMost(Server.PATIENCE)
                    .until(() -> !nextHop.mailOf("audit@corp.test").isEmpty());
        }
    }

    private static String actionOn(String message, String recipient) throws Exception {
        server.send("a@corp.test", message, recipient);
        await().atMost(Server.PATIENCE).until(() -> !nextHop.mailOf(recipient).isEmpty());
        return nextHop.mailOf(recipient).getFirst().getHeader("X-Sluice-Action", ",");
    }

    private static void write(Path policies, int version) throws IOException {
        for (String name : List.of("A", "B")) {
            Files.writeString(policies.resolve(name + ".toml"), policy(name, version));
        }
    }

    private static String policy(String name, int version) {
        return "custom_policies = [{ name = '%s', required_scanners = ['ssn'], add_headers.X-%s = %d%s }]"
                .formatted(name, name, version, version == 4 ? ", notify = 'audit@corp.test'" : "");
    }

    private static void awaitVersion(DemoNextHop nextHop, int version) {
        await().atMost(Server.PATIENCE).until(() -> versions(nextHop).contains(version + " " + version));
    }

    private static List<String> versions(DemoNextHop nextHop) throws Exception {
        List<String> versions = new ArrayList<>();
        for (MimeMessage message : nextHop.mailOf("b@outside.test")) {
            versions.add(message.getHeader("X-A", ",") + " " + message.getHeader("X-B", ","));
        }
        return versions;
    }
}
