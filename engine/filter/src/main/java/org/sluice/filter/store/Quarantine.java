package org.sluice.filter.store;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.sluice.api.FilterException;
import org.sluice.api.Message;

/**
 * Held mail. A message goes from held to deleted, or to released and then sent. Its row outlives its content, so that
 * a mail server that offers it again after a crash does not have it held again. Thread-safe.
 */
public final class Quarantine {
    private static final Duration LEASE = Duration.ofMinutes(1);

    private final Database database;
    private final StoreKey key;

    /** A held message in the clear. */
    public record Opened(Case held, Message message) {}

    Quarantine(Database database, StoreKey key) {
        this.database = database;
        this.key = key;
    }

    static boolean holdsAny(Database.Transaction transaction) throws SQLException, FilterException {
        return !transaction
                .query("SELECT id FROM quarantine_message LIMIT 1", row -> true)
                .isEmpty();
    }

    void hold(Database.Transaction transaction, Case held, byte[] message) throws SQLException {
        if (transaction.update(
                "INSERT INTO quarantine (id, time, state, details) VALUES (?, ?, 'held', ?) ON CONFLICT (id) DO"
                        + " NOTHING",
                held.id(),
                held.time(),
                Json.write(held))) {
            transaction.update(
                    "INSERT INTO quarantine_message (id, sealed) VALUES (?, ?)",
                    held.id(),
                    key.seal(label(held), message));
        }
    }

    /** What waits for a decision, oldest first. */
    public List<Case> list() throws FilterException {
        return database.transact(transaction -> transaction.query(
                "SELECT details FROM quarantine WHERE state = 'held' ORDER BY time, id",
                row -> Json.read(row.getString(1), Case.class)));
    }

    public Case get(String id) throws FilterException {
        return database.transact(transaction -> held(transaction, id));
    }

    /** The original, values and all. The act is audited. */
    public byte[] reveal(String id, String actor) throws FilterException {
        return database.transact(transaction -> {
            Case held = held(transaction, id);
            Audit.review(transaction, "reveal", actor, held);
            return open(transaction, held).message.bytes();
        });
    }

    /** Marks a message for the mail server to send, having checked that it can be decrypted. */
    public Case release(String id, String actor) throws FilterException {
        return database.transact(transaction -> {
            Case held = open(transaction, held(transaction, id)).held;
            transaction.update("UPDATE quarantine SET state = 'released' WHERE id = ?", id);
            Audit.review(transaction, "release", actor, held);
            return held;
        });
    }

    public Case delete(String id, String actor) throws FilterException {
        return database.transact(transaction -> {
            Case held = held(transaction, id);
            erase(transaction, id, "deleted");
            Audit.review(transaction, "delete", actor, held);
            return held;
        });
    }

    /** Takes a released message for sending. If {@link #markSent} does not follow, it is on offer again in a minute. */
    public Optional<Opened> takeReleased() throws FilterException {
        long now = System.currentTimeMillis();
        // The lease is committed by itself, so that a message that will not open does not hold up the others.
        List<String> taken = database.transact(transaction -> transaction.query(
                "UPDATE quarantine SET leased_until = ? WHERE id = (SELECT id FROM quarantine"
                        + " WHERE state = 'released' AND leased_until <= ? ORDER BY time LIMIT 1) RETURNING details",
                row -> row.getString(1),
                now + LEASE.toMillis(),
                now));
        return taken.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        database.transact(transaction -> open(transaction, Json.read(taken.getFirst(), Case.class))));
    }

    public void markSent(String id) throws FilterException {
        database.transact(transaction -> erase(transaction, id, "sent"));
    }

    private static boolean erase(Database.Transaction transaction, String id, String state) throws SQLException {
        transaction.update("DELETE FROM quarantine_message WHERE id = ?", id);
        return transaction.update("UPDATE quarantine SET state = ?, details = '' WHERE id = ?", state, id);
    }

    private static Case held(Database.Transaction transaction, String id) throws SQLException, FilterException {
        List<Case> found = transaction.query(
                "SELECT state, details FROM quarantine WHERE id = ?",
                row -> {
                    String state = row.getString(1);
                    if (!state.equals("held")) {
                        throw new FilterException(
                                "message " + id + " was already " + (state.equals("deleted") ? state : "released"));
                    }
                    return Json.read(row.getString(2), Case.class);
                },
                id);
        return found.stream().findFirst().orElseThrow(() -> new FilterException("no held message has the id " + id));
    }

    private Opened open(Database.Transaction transaction, Case held) throws SQLException, FilterException {
        byte[] sealed =
                transaction
                        .query("SELECT sealed FROM quarantine_message WHERE id = ?", row -> row.getBytes(1), held.id())
                        .stream()
                        .findFirst()
                        .orElseThrow(() -> new FilterException("the content of message " + held.id() + " is gone"));
        return new Opened(held, new Message(held.sender(), held.recipients(), key.open(label(held), sealed)));
    }

    /** Binds the content to its envelope, so that editing the database cannot send it somewhere else. */
    private static String label(Case held) {
        return held.id() + "\n" + held.sender() + "\n" + String.join("\n", held.recipients());
    }
}
