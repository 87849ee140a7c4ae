package org.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.sluice.cli.console.Client;
import org.sluice.filter.testing.Programs;

/** The gateway runs in a mount namespace of its own, with its store and its queue on two small file systems in memory. */
@Execution(ExecutionMode.CONCURRENT)
class FullDiskIT {
    private static final String MOUNTS = """
        mkdir "$0" "$0.plugin" && mount -t tmpfs -o size=4m store "$0" && mkdir "$0/queue" "$0/plugin" &&
        mount -t tmpfs -o size=100m queue "$0/queue" && mount --bind "$0.plugin" "$0/plugin" && exec "$@"
        """;

    @TempDir
    Path folder;

    @Test
    void keepsOrRefusesMailWhileTheDiskIsFullAndThenGoesOn() throws Exception {
        Programs.need(
                new ProcessBuilder(Stream.concat(isolated("probe").stream(), Stream.of("true"))
                                        .toList())
                                .start()
                                .waitFor()
                        == 0,
                "this system gives no private mount namespaces");
        Endpoint relay = Endpoint.freeOnLoopback();
        DemoNextHop nextHop = new DemoNextHop(relay);
        nextHop.start();
        try (Server server = new Server(isolated("data"), folder, relay)) {
            Path data = Path.of("/proc/" + server.process.pid() + "/root" + folder.resolve("data"));
            Path inStore = fill(data, 4);
            assertThat(server.send("pat@corp.test", "Subject: x\n\n" + Cluster.HEALTH, "held@outside.test"))
                    .startsWith("250");
            assertThat(server.send("pat@corp.test", "Subject: x\n\nHello\n", "clean@outside.test"))
                    .startsWith("250");
            await().atMost(Server.PATIENCE)
                    .until(() -> server.log().contains("Mail is kept in the queue")
                            && !nextHop.addressesWithMail().isEmpty());
            assertThat(server.health()).startsWith("503").contains("is full");
            assertThat(nextHop.addressesWithMail()).containsExactly("clean@outside.test");

            Path inQueue = fill(data.resolve("queue"), 100);
            assertThat(Files.size(inQueue) + Files.size(data.resolve("queue/journal/db-1.log")))
                    .as("the journal had taken its room beforehand")
                    .isLessThan(100 << 20);
            assertThat(server.send("pat@corp.test", "Subject: x\n\n" + "Hello\n".repeat(5000), "refused@outside.test"))
                    .startsWith("4");
            Files.delete(inQueue);
            Files.delete(inStore);

            assertThat(server.send("pat@corp.test", "Subject: x\n\nHello\n", "after@outside.test"))
                    .startsWith("250");
            await().atMost(Server.PATIENCE)
                    .until(() -> !nextHop.mailOf("pat@corp.test").isEmpty());
            server.awaitEmptyQueue();
            assertThat(nextHop.addressesWithMail())
                    .containsOnly("clean@outside.test", "after@outside.test", "pat@corp.test");
            assertThat(new Client(server.console.toString()).get("/metrics").body())
                    .contains("sluice_quarantine_messages 1.0", "sluice_store_up 1.0");
        } finally {
            nextHop.stop();
        }
    }

    private List<String> isolated(String data) {
        return List.of(
                Programs.find("unshare").toString(),
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                MOUNTS,
                folder.resolve(data).toString());
    }

    /** Writes no more than the file system should hold, in case it is not the small one. */
    private static Path fill(Path disk, int megabytes) {
        Path filler = disk.resolve("filler");
        assertThatThrownBy(() -> Files.write(filler, new byte[(megabytes << 20) + 1]))
                .isInstanceOf(IOException.class);
        return filler;
    }
}
