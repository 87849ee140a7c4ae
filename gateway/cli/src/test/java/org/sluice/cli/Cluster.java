package org.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.sluice.content.worker.PrivateFolder;
import org.sluice.filter.store.Reviewer;
import org.sluice.filter.store.Store;
import org.sluice.filter.testing.Postgres;

/** Two gateways on one PostgreSQL, each with its own next hop. Tests share it, since it takes long to start. */
final class Cluster {
    static final String HEALTH = "Patient Dana Whitfield, MRN 48213377, was diagnosed with diabetes.\n";
    static final String PASSWORD = "correct horse battery";

    private static Cluster shared;

    final Postgres postgres = Postgres.shared();
    final String url = postgres.newSchema();
    final Path folder = Files.createTempDirectory("sluice-cluster");
    final List<Node> nodes = List.of(new Node("a"), new Node("b"));
    final Store store;

    /** A gateway and its next hop. */
    final class Node {
        final String name;
        final Endpoint relay = Endpoint.freeOnLoopback();
        final DemoNextHop nextHop = new DemoNextHop(relay);
        volatile Server server;

        private Node(String name) throws IOException {
            this.name = name;
            nextHop.start();
        }

        Node running() throws IOException {
            if (server == null || !server.process.isAlive()) {
                server = new Server(
                        Files.createDirectories(folder.resolve(name)),
                        relay,
                        "--config",
                        folder.resolve("sluice.toml"));
            }
            return this;
        }

        /** Sends mail that is held, from a sender of its own, and returns the notice. */
        MimeMessage hold(String headers, String recipient) throws IOException {
            String sender = "to-" + recipient.replace("outside", "corp");
            assertThat(server.send(sender, headers + "\n\n" + HEALTH, recipient))
                    .startsWith("250");
            return awaitMail(sender, 1).getFirst();
        }
    }

    private Cluster() throws Exception {
        Runtime.getRuntime().addShutdownHook(new Thread(this::remove));
        Files.writeString(folder.resolve("password"), Postgres.PASSWORD);
        Files.writeString(folder.resolve("sluice.toml"), """
            database = "%s"
            database_password_file = "password"
            key_file = "shared.key"
            policies = "policies"
            """.formatted(url));
        Files.writeString(
                Files.createDirectory(folder.resolve("policies")).resolve("policies.toml"),
                "policies = { enabled_policies = ['hipaa'], sender_release = true }");
        // At once, so that they race to set the store up.
        try (ExecutorService starters = Executors.newCachedThreadPool()) {
            for (Future<Node> started : starters.invokeAll(
                    nodes.stream().<Callable<Node>>map(node -> node::running).toList())) {
                started.get();
            }
        }
        store = Store.open(Config.load(folder.resolve("sluice.toml")).store(folder));
        store.reviewers().add(new Reviewer("rita", Reviewer.Role.REVIEWER, ""), PASSWORD, false, "admin");
    }

    static synchronized Cluster shared() throws Exception {
        if (shared == null) {
            shared = new Cluster();
        }
        return shared;
    }

    static String referenceIn(MimeMessage notice) throws Exception {
        return notice.getMessageID().replaceAll("<sluice\\.|@.*", "");
    }

    List<MimeMessage> mailOf(String address) {
        return nodes.stream()
                .flatMap(node -> node.nextHop.mailOf(address).stream())
                .toList();
    }

    List<MimeMessage> awaitMail(String address, int count) {
        return await().atMost(Server.PATIENCE).until(() -> mailOf(address), mail -> mail.size() >= count);
    }

    /** Waits until nothing more can arrive. */
    void settle() throws Exception {
        await().atMost(Server.PATIENCE)
                .ignoreExceptions()
                .until(() -> store.outbox().size() == 0);
        nodes.stream().filter(node -> node.server.process.isAlive()).forEach(node -> node.server.awaitEmptyQueue());
    }

    List<String> query(String sql) throws SQLException {
        return Postgres.query(url, sql);
    }

    private void remove() {
        nodes.stream().filter(node -> node.server != null).forEach(node -> node.server.close());
        PrivateFolder.delete(folder);
    }
}
