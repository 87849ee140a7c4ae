package org.sluice.filter.store;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.sluice.api.FilterException;

/** Adds records at the end of the audit chain, and takes old ones off its start. */
final class AuditChain {
    static final int PRUNE_BATCH = 1000;

    private final Keyring keys;

    /** A record's place in the chain. */
    record Link(long sequence, String hash) {}

    /** The last record that retention has removed, and the last one written. */
    record Ends(Link start, Link end) {
        private String signature(Secret key) {
            return key.sign("audit ends", start.sequence, start.hash, end.sequence, end.hash);
        }
    }

    AuditChain(Keyring keys) {
        this.keys = keys;
    }

    void setUp(Sql sql) throws SQLException, FilterException {
        store(sql, new Ends(new Link(0, ""), new Link(0, "")));
    }

    /** Empty if they are gone or were edited. */
    Optional<Ends> ends(Sql sql) throws SQLException, FilterException {
        List<Optional<Ends>> rows = sql.list(
                "SELECT start_sequence, start_hash, end_sequence, end_hash, key_number, signature FROM audit_ends",
                row -> {
                    Ends ends = new Ends(
                            new Link(row.getLong(1), row.getString(2)), new Link(row.getLong(3), row.getString(4)));
                    String signature = row.getString(6);
                    return keys.find(sql, row.getInt(5))
                            .filter(key -> ends.signature(key).equals(signature))
                            .map(key -> ends);
                });
        return rows.size() == 1 ? rows.getFirst() : Optional.empty();
    }

    boolean append(Sql sql, AuditEntry entry) throws SQLException, FilterException {
        return appendOnce(sql, UUID.randomUUID().toString(), entry);
    }

    /** Returns false, and adds nothing, if a record was added with this {@code once} before. */
    boolean appendOnce(Sql sql, String once, AuditEntry entry) throws SQLException, FilterException {
        long highest = sql.number("SELECT max(sequence) FROM audit");
        // Tampering must not stop the mail, nor be mended by it: a record that follows nothing shows it for good.
        Ends ends = ends(sql).orElse(new Ends(new Link(0, ""), new Link(highest, "broken")));
        AuditRow row =
                AuditRow.of(entry, once, Math.max(highest, ends.end.sequence) + 1, ends.end.hash, keys.newest(sql));
        boolean added = row.insert(sql);
        if (added) {
            store(sql, new Ends(ends.start, new Link(row.sequence(), row.hash())));
        }
        return added;
    }

    boolean follows(Sql sql, AuditRow row, Link previous) throws SQLException, FilterException {
        return row.sequence() == previous.sequence + 1
                && keys.find(sql, row.keyNumber())
                        .filter(key -> row.follows(previous.hash, key))
                        .isPresent();
    }

    /** Removes some records from before a time, and returns how many. It stops at one that was tampered with. */
    long prune(Sql sql, String before) throws SQLException, FilterException {
        Optional<Ends> ends = ends(sql);
        if (ends.isEmpty()) {
            return 0;
        }
        Link start = ends.get().start;
        for (AuditRow row : AuditRow.select(sql, new Sql.Where(), "sequence LIMIT " + PRUNE_BATCH)) {
            if (row.facts().time().compareTo(before) >= 0 || !follows(sql, row, start)) {
                break;
            }
            start = new Link(row.sequence(), row.hash());
        }
        long removed = start.sequence - ends.get().start.sequence;
        if (removed > 0) {
            sql.update("DELETE FROM audit WHERE sequence <= ?", start.sequence);
            store(sql, new Ends(start, ends.get().end));
            append(
                    sql,
                    AuditEntry.of(
                            "retention",
                            AuditEntry.SLUICE,
                            "removed records %d to %d, from before %s"
                                    .formatted(start.sequence - removed + 1, start.sequence, before)));
        }
        return removed;
    }

    private void store(Sql sql, Ends ends) throws SQLException, FilterException {
        Keyring.DataKey key = keys.newest(sql);
        sql.update("DELETE FROM audit_ends");
        sql.update(
                "INSERT INTO audit_ends (start_sequence, start_hash, end_sequence, end_hash, key_number, signature)"
                        + " VALUES (?, ?, ?, ?, ?, ?)",
                ends.start.sequence,
                ends.start.hash,
                ends.end.sequence,
                ends.end.hash,
                key.number(),
                ends.signature(key.secret()));
    }
}
