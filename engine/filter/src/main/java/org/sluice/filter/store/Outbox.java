package org.sluice.filter.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.sluice.api.FilterException;

/**
 * Letters that wait for any gateway. One takes a lease on a letter, queues it, and confirms; if it dies between, the
 * lease runs out and another sends the letter. Letters are sealed, so a row written by hand releases nothing.
 */
public final class Outbox {
    private static final Duration LEASE = Duration.ofMinutes(1);

    private final Database database;
    private final Keyring keys;
    private final HeldContent content;
    private final AuditChain audit;

    /** A letter that one gateway has the lease on. */
    public record Leased(String id, Letter letter) {}

    Outbox(Database database, Keyring keys, AuditChain audit) {
        this.database = database;
        this.keys = keys;
        this.content = new HeldContent(keys);
        this.audit = audit;
    }

    void post(Sql sql, Letter letter) throws SQLException, FilterException {
        String id = UUID.randomUUID().toString();
        Keyring.DataKey key = keys.newest(sql);
        sql.update(
                "INSERT INTO outbox (id, time, addresses, key_number, letter) VALUES (?, ?, ?, ?, ?)",
                id,
                Times.now(),
                switch (letter) {
                    case Letter.Release release -> release.held().addresses();
                    case Letter.Outcome outcome -> outcome.held().addresses();
                    case Letter.Digest digest -> Sql.entry(digest.address());
                },
                key.number(),
                key.secret().seal(label(id), Json.write(letter).getBytes(UTF_8)));
    }

    /** Posts a digest to each reviewer with an address, if mail waits and no gateway has done so for this long. */
    public void postDigests(Duration interval) throws FilterException {
        Chore chore = new Chore("digest", interval);
        Database.Work<List<String>> due = sql -> !chore.isDue(sql)
                        || sql.texts("SELECT id FROM quarantine WHERE state = 'held' LIMIT 1")
                                .isEmpty()
                ? List.of()
                : sql.texts("SELECT DISTINCT email FROM reviewer WHERE role = 'reviewer' AND email <> ''");
        if (!database.read(due).isEmpty()) {
            database.write(sql -> {
                for (String address : due.run(sql)) {
                    post(sql, new Letter.Digest(address));
                }
                return chore.markDone(sql);
            });
        }
    }

    /** The lease is committed by itself, so that a letter that will not open does not hold up the others. */
    public Optional<Leased> take(String gateway) throws FilterException {
        Database.Work<Optional<String>> next = sql -> sql.first(
                "SELECT id FROM outbox WHERE leased_until <= ? ORDER BY leased_until, time LIMIT 1",
                row -> row.getString(1),
                Times.now());
        if (database.read(next).isEmpty()) {
            return Optional.empty();
        }
        Optional<String> taken = database.write(sql -> {
            // A gateway that lacks the newest key could send a letter but never confirm it.
            keys.newest(sql);
            Optional<String> id = next.run(sql);
            if (id.isPresent()) {
                sql.update(
                        "UPDATE outbox SET leased_until = ?, leased_by = ? WHERE id = ?",
                        Times.in(LEASE),
                        gateway,
                        id.get());
            }
            return id;
        });
        return taken.isEmpty()
                ? Optional.empty()
                : database.read(sql -> letter(sql, taken.get())).map(letter -> new Leased(taken.get(), letter));
    }

    /** What a release sends. */
    public byte[] messageOf(Letter.Release release) throws FilterException {
        return database.read(sql -> content.open(
                sql,
                release.held().id(),
                release.decision() == Decision.RELEASE_REDACTED
                        ? HeldContent.Form.REDACTED
                        : HeldContent.Form.ORIGINAL));
    }

    /** Notes that the mail server has a letter. For a release, this erases the held copy and audits the delivery. */
    public Optional<Letter> confirm(String id) throws FilterException {
        return database.write(sql -> {
            Optional<Letter> letter = letter(sql, id);
            if (letter.orElse(null) instanceof Letter.Release release) {
                HeldContent.delete(sql, release.held().id());
                audit.append(sql, AuditEntry.about(release.held(), "deliver", AuditEntry.SLUICE, "", true));
            }
            sql.update("DELETE FROM outbox WHERE id = ?", id);
            return letter;
        });
    }

    public long size() throws FilterException {
        return database.read(sql -> sql.number("SELECT count(*) FROM outbox"));
    }

    long sizeFor(String address) throws FilterException {
        Sql.Where where = new Sql.Where().containing("addresses", Sql.entry(address));
        return database.read(sql -> sql.number("SELECT count(*) FROM outbox" + where.text(), where.parameters()));
    }

    private Optional<Letter> letter(Sql sql, String id) throws SQLException, FilterException {
        return sql.first(
                "SELECT key_number, letter FROM outbox WHERE id = ?",
                row -> {
                    byte[] json = keys.get(sql, row.getInt(1))
                            .open(label(id), row.getBytes(2))
                            .orElseThrow(() -> new FilterException("outbox entry " + id + " was changed in the store"));
                    return Json.read(new String(json, UTF_8), Letter.class);
                },
                id);
    }

    private static String label(String id) {
        return "letter " + id;
    }
}
