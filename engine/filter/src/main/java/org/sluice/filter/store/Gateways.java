package org.sluice.filter.store;

import java.time.Duration;
import java.util.List;
import org.sluice.api.FilterException;

/** The filters that use this store, and the policies that each has in force. Thread-safe. */
public final class Gateways {
    /** How often a running filter reports. */
    public static final Duration HEARTBEAT = Duration.ofMinutes(1);

    private static final Duration LISTED = Duration.ofDays(1);

    private final Database database;
    private final AuditChain audit;

    /**
     * A policy set as one gateway has it.
     *
     * @param since when it came into force there
     * @param problems why the folder's present files were refused; empty if they are the ones in force
     */
    public record Policies(String digest, String since, List<String> titles, List<String> problems) {}

    public record Gateway(String name, String seen, Policies policies) {
        public boolean isRunning() {
            return seen.compareTo(Times.ago(HEARTBEAT.multipliedBy(3))) > 0;
        }
    }

    Gateways(Database database, AuditChain audit) {
        this.database = database;
        this.audit = audit;
    }

    /** Audits a set that is not the one which this gateway last reported, even before a restart. */
    public void report(String name, Policies policies) throws FilterException {
        database.write(sql -> {
            List<String> before = sql.texts("SELECT digest FROM gateway WHERE name = ?", name);
            if (!before.contains(policies.digest)) {
                String note = "%s in force on %s since %s%s"
                        .formatted(
                                String.join(", ", policies.titles),
                                name,
                                Times.shown(policies.since),
                                before.isEmpty() ? "" : ", in place of " + before.getFirst());
                audit.append(sql, AuditEntry.of("policy_change", AuditEntry.SLUICE, note, policies.digest));
            }
            return sql.update(
                    "INSERT INTO gateway (name, seen, digest, policies) VALUES (?, ?, ?, ?) ON CONFLICT (name) DO"
                        + " UPDATE SET seen = excluded.seen, digest = excluded.digest, policies = excluded.policies",
                    name,
                    Times.now(),
                    policies.digest,
                    Json.write(policies));
        });
    }

    /** Those that have reported within a day. */
    public List<Gateway> list() throws FilterException {
        return database.read(sql -> sql.list(
                "SELECT name, seen, policies FROM gateway WHERE seen > ? ORDER BY name",
                row -> new Gateway(row.getString(1), row.getString(2), Json.read(row.getString(3), Policies.class)),
                Times.ago(LISTED)));
    }
}
