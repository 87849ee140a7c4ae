package org.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.sluice.cli.console.Client;
import org.sluice.filter.store.Decision;
import org.sluice.filter.store.ReviewQueue;
import org.sluice.filter.store.Reviewer;
import org.sluice.filter.testing.Postgres;

@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private Cluster cluster;
    private Cluster.Node a;
    private Cluster.Node b;

    @BeforeEach
    void start() throws Exception {
        cluster = Cluster.shared();
        a = cluster.nodes.getFirst().running();
        b = cluster.nodes.getLast().running();
    }

    @Test
    void deliversOnceWhatTwoReviewersReleaseAtOnce() throws Exception {
        cluster.store
                .reviewers()
                .add(new Reviewer("rob", Reviewer.Role.REVIEWER, ""), Cluster.PASSWORD, false, "admin");
        List<Client> reviewers = List.of(signIn(a, "rita"), signIn(b, "rob"));
        String id = Cluster.referenceIn(a.hold("Subject: x", "race@outside.test"));
        CyclicBarrier start = new CyclicBarrier(2);

        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            assertThat(threads.invokeAll(reviewers.stream()
                            .<Callable<Integer>>map(reviewer -> () -> {
                                start.await();
                                return reviewer.post("/messages/" + id + "/decide", "decision=release")
                                        .statusCode();
                            })
                            .toList()))
                    .extracting(Future::get)
                    .containsExactlyInAnyOrder(303, 409);
        }

        cluster.settle();
        assertThat(cluster.mailOf("race@outside.test")).hasSize(1);
    }

    @Test
    void keepsMailWaitingWhileTheDatabaseIsDown() throws Exception {
        Client reviewer = signIn(a, "rita");
        cluster.postgres.stop();
        try {
            assertThat(a.server.send("down@corp.test", "Subject: x\n\n" + Cluster.HEALTH, "held@outside.test"))
                    .startsWith("250");
            assertThat(b.server.send("down@corp.test", "Subject: x\n\nSSN 536-90-4399\n", "redacted@outside.test"))
                    .startsWith("250");
            assertThat(a.server.send("down@corp.test", "Subject: x\n\nHello\n", "clean@outside.test"))
                    .startsWith("250");
            cluster.awaitMail("clean@outside.test", 1);
            await().atMost(Server.PATIENCE)
                    .until(() -> a.server.log().contains("Mail is kept in the queue")
                            && b.server.log().contains("Mail is kept in the queue"));

            assertThat(a.server.health()).startsWith("503");
            assertThat(reviewer.get("/health/live").statusCode()).isEqualTo(200);
            assertThat(reviewer.get("/metrics").body()).contains("sluice_store_up 0.0");
            assertThat(reviewer.get("/").body()).contains("The store is not available");
            assertThat(Stream.of("held@outside.test", "redacted@outside.test", "down@corp.test")
                            .map(cluster::mailOf))
                    .allMatch(List::isEmpty);
        } finally {
            cluster.postgres.start();
        }

        // New mail has James look at its delayed mail sooner.
        await().atMost(Server.PATIENCE).pollInterval(Duration.ofSeconds(1)).until(() -> {
            for (Cluster.Node node : cluster.nodes) {
                node.server.send("", "Subject: x\n\nHello\n", "clean@outside.test");
            }
            return cluster.mailOf("down@corp.test").size() >= 2;
        });
        cluster.settle();
        assertThat(cluster.mailOf("held@outside.test")).isEmpty();
        assertThat(cluster.store.queue().count(new ReviewQueue.Query("held@outside.test", "", "", false)))
                .isOne();
        assertThat(cluster.mailOf("redacted@outside.test"))
                .singleElement()
                .satisfies(mail -> assertThat(mail.getContent()).asString().contains("***-**-****"));
        assertThat(a.server.log()).contains("Mail is recorded again").doesNotContain("Exception", Postgres.PASSWORD);
    }

    /** Last, since a later test would have to start the gateway again. */
    @Test
    @Order(Integer.MAX_VALUE)
    void sendsThroughTheOtherGatewayWhatOneHeldAndWasKilledReleasing() throws Exception {
        List<String> ids = List.of(
                Cluster.referenceIn(a.hold("Subject: x", "taken@outside.test")),
                Cluster.referenceIn(a.hold("Subject: x", "later@outside.test")));
        // Only gateway a can take a lease, and then it stops at reading the message.
        cluster.query("CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''not yours''; END'");
        cluster.query("CREATE TRIGGER only_a BEFORE UPDATE ON outbox FOR EACH ROW WHEN (NEW.leased_by LIKE '%/b/data')"
                + " EXECUTE FUNCTION refuse()");
        cluster.query("ALTER TABLE outbox ALTER leased_until SET DEFAULT '2999'");
        cluster.store.quarantine().decide(ids.getFirst(), Decision.RELEASE, "rita", "");
        cluster.query("ALTER TABLE outbox ALTER leased_until SET DEFAULT ''");
        try (Connection blocker = DriverManager.getConnection(cluster.url, "sluice", Postgres.PASSWORD)) {
            blocker.setAutoCommit(false);
            blocker.createStatement().execute("LOCK TABLE quarantine_content");
            cluster.query("UPDATE outbox SET leased_until = ''");
            await().atMost(Server.PATIENCE)
                    .until(() -> !cluster.query("SELECT id FROM outbox WHERE leased_by <> ''")
                            .isEmpty());
            a.server.close();
        }
        cluster.query("DROP TRIGGER only_a ON outbox");
        assertThat(cluster.mailOf("taken@outside.test")).isEmpty();

        // As the lease's minute would.
        cluster.query("UPDATE outbox SET leased_until = ''");
        assertThat(signIn(b, "rita")
                        .post("/messages/" + ids.getLast() + "/decide", "decision=release")
                        .statusCode())
                .isEqualTo(303);

        cluster.settle();
        for (String recipient : List.of("taken@outside.test", "later@outside.test")) {
            assertThat(b.nextHop.mailOf(recipient))
                    .singleElement()
                    .satisfies(mail ->
                            assertThat(mail.getContent().toString().strip()).isEqualTo(Cluster.HEALTH.strip()));
        }
        assertThat(cluster.store.audit().verify("").problems()).isEmpty();
    }

    private static Client signIn(Cluster.Node node, String name) throws Exception {
        return new Client(node.server.console.toString()).signIn(name, Cluster.PASSWORD);
    }
}
