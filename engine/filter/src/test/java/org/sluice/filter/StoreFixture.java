package org.sluice.filter;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.sluice.api.FilterException;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;
import org.sluice.content.Limits;
import org.sluice.content.worker.WorkerPool;
import org.sluice.filter.judge.Domains;
import org.sluice.filter.review.ReviewDesk;
import org.sluice.filter.store.AuditFormat;
import org.sluice.filter.store.AuditQuery;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.ReviewQueue;
import org.sluice.filter.store.Store;
import org.sluice.filter.store.StoreLocation;
import org.sluice.filter.testing.Postgres;

/** A filter and a reviewer's way into its store. Each test runs on SQLite and on PostgreSQL. */
@ParameterizedClass
@ValueSource(strings = {"SQLite", "PostgreSQL"})
abstract class StoreFixture extends FilterFixture {
    static final Message HELD = message("Subject: Referral\nX-Sluice-Action: allow", HEALTH, OUTSIDER);

    @Parameter
    String database;

    MailFilter filter;
    Store store;
    ReviewDesk review;

    @BeforeEach
    void start() throws Exception {
        if (database.equals("PostgreSQL")) {
            parameters.put("database", Postgres.shared().newSchema());
            parameters.put(
                    "databasePasswordFile",
                    Files.writeString(folder.resolve("password"), Postgres.PASSWORD + "\n")
                            .toString());
        }
        parameters.put("consoleUrl", "https://sluice.corp.test/");
        connect();
    }

    @AfterEach
    void stop() {
        if (filter != null) {
            filter.close();
            store.close();
        }
    }

    /** Starts again with one more parameter. */
    void restartWith(String name, Object value) throws FilterException {
        stop();
        parameters.put(name, value.toString());
        connect();
    }

    private void connect() throws FilterException {
        filter = open();
        store = Store.open(location());
        review = new ReviewDesk(
                store.quarantine(),
                Path.of(parameters.get("policies")),
                new WorkerPool(folder.resolve("no-worker"), Limits.parse(Map.of()), 1),
                new Domains(List.of("corp.test"), List.of()));
    }

    StoreLocation location() {
        return StoreLocation.of(data(), parameters);
    }

    /** Filters a message that is new to the store, and returns its reference. */
    String send(Message message) throws FilterException {
        return filter.filter(UUID.randomUUID().toString(), message)
                .outcomes()
                .getLast()
                .reference();
    }

    List<Message> outgoing() throws FilterException {
        return outgoing(filter);
    }

    List<Case> waiting() throws FilterException {
        return store.queue().page(ReviewQueue.Query.ALL, 0, 100);
    }

    List<String> events() throws SQLException {
        return query("SELECT event || ' ' || actor FROM audit WHERE event <> 'policy_change' ORDER BY sequence");
    }

    String export(AuditQuery query, AuditFormat format) throws Exception {
        StringWriter out = new StringWriter();
        store.audit().export(query, format, "auditor", () -> out);
        return out.toString();
    }
}
