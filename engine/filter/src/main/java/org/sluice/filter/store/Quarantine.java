package org.sluice.filter.store;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.sluice.api.FilterException;
import org.sluice.core.text.Ids;

/**
 * Held mail, and the one decision that each message gets. Its row outlives its content, so that a mail server that
 * offers it again after a crash does not have it held again. Comments must come masked. Thread-safe.
 */
public final class Quarantine {
    private static final int BATCH = 100;
    private static final Duration ROW_KEPT = Duration.ofDays(30);

    private final Database database;
    private final Keyring keys;
    private final HeldContent content;
    private final AuditChain audit;
    private final Outbox outbox;

    /** Makes the copy that a redacted release sends. */
    public interface Redactor {
        byte[] copy(Case held, Dossier dossier, byte[] original) throws FilterException;
    }

    Quarantine(Database database, Keyring keys, AuditChain audit, Outbox outbox) {
        this.database = database;
        this.keys = keys;
        this.content = new HeldContent(keys);
        this.audit = audit;
        this.outbox = outbox;
    }

    void hold(Sql sql, Case held, Dossier dossier, byte[] message) throws SQLException, FilterException {
        Keyring.DataKey key = keys.newest(sql);
        int added = sql.update(
                "INSERT INTO quarantine (id, time, expires, state, key_number, severity, rules, addresses, search)"
                        + " VALUES (?, ?, ?, 'held', ?, ?, ?, ?, ?) ON CONFLICT (id) DO NOTHING",
                held.id(),
                held.time(),
                held.terms().expires(),
                key.number(),
                held.leadingRule().severity(),
                Sql.entries(held.report().ruleNames().stream()),
                held.addresses(),
                (held.id() + held.addresses() + held.subject()).toLowerCase(Locale.ROOT));
        if (added > 0) {
            HeldContent.insert(sql, key.secret(), held, dossier, message);
        }
    }

    /** A message that waits for a decision; a {@link Refusal} says what became of any other. */
    public Case get(String id) throws FilterException {
        return database.read(sql -> held(sql, id));
    }

    /** With its values. What is shown of it to a person must be {@link Dossier#masked}, or come from {@link #reveal}. */
    public Dossier dossier(String id) throws FilterException {
        return database.read(sql -> content.dossier(sql, held(sql, id).id()));
    }

    /** The passages with their values. The act is audited. */
    public Dossier reveal(String id, String actor) throws FilterException {
        return database.write(sql -> {
            audit.append(sql, AuditEntry.about(held(sql, id), "reveal", actor, "", false));
            return content.dossier(sql, id);
        });
    }

    /** The original, values and all. The act is audited. */
    public byte[] download(String id, String actor) throws FilterException {
        return database.write(sql -> {
            audit.append(sql, AuditEntry.about(held(sql, id), "download", actor, "", false));
            return content.open(sql, id, HeldContent.Form.ORIGINAL);
        });
    }

    /** Of two decisions at once, one stands and the other gets a {@link Refusal}. */
    public Case decide(String id, Decision decision, String actor, String comment) throws FilterException {
        if (decision == Decision.RELEASE_REDACTED) {
            throw new IllegalArgumentException("a redacted release needs its copy");
        }
        return database.write(sql -> {
            Case held = held(sql, id);
            if (decision.releases()) {
                content.open(sql, id, HeldContent.Form.ORIGINAL);
            }
            if (decision == Decision.OVERRIDE && !held.terms().senderMayRelease()) {
                throw new Refusal("only a reviewer can release message " + id);
            }
            return close(sql, held, decision, actor, comment);
        });
    }

    /** The copy is made outside any transaction, since reading documents takes time. */
    public Case releaseRedacted(String id, String actor, String comment, Redactor redactor) throws FilterException {
        byte[] copy = redactor.copy(
                get(id), dossier(id), database.read(sql -> content.open(sql, id, HeldContent.Form.ORIGINAL)));
        return database.write(sql -> {
            Case held = held(sql, id);
            content.replaceWithRedacted(sql, id, copy);
            return close(sql, held, Decision.RELEASE_REDACTED, actor, comment);
        });
    }

    /** Erases some of the mail whose time is up, tells its senders, and returns it. */
    public List<Case> expire() throws FilterException {
        Database.Work<List<String>> due = sql -> sql.texts(
                "SELECT id FROM quarantine WHERE state = 'held' AND expires <= ? LIMIT " + BATCH, Times.now());
        return database.read(due).isEmpty()
                ? List.of()
                : database.write(sql -> {
                    List<Case> expired = new ArrayList<>();
                    for (String id : due.run(sql)) {
                        expired.add(close(sql, held(sql, id), Decision.EXPIRE, AuditEntry.SLUICE, ""));
                    }
                    return expired;
                });
    }

    /** Erases the held mail from or to an address, and returns how much there was. Other senders are told. */
    int erase(Sql sql, String address, String actor) throws SQLException, FilterException {
        Sql.Where where = new Sql.Where().and("state = 'held'").containing("addresses", Sql.entry(address));
        List<String> ids =
                sql.texts("SELECT id FROM quarantine" + where.text() + " LIMIT " + BATCH, where.parameters());
        for (String id : ids) {
            Case held = held(sql, id);
            close(sql, held, held.sender().equalsIgnoreCase(address) ? Decision.DELETE : Decision.ERASE, actor, "");
        }
        return ids.size();
    }

    /** Drops the rows of messages that no mail server still has. */
    static void forgetOld(Sql sql) throws SQLException {
        sql.update(
                "DELETE FROM quarantine WHERE state <> 'held' AND expires < ?"
                        + " AND NOT EXISTS (SELECT 1 FROM quarantine_content c WHERE c.id = quarantine.id)",
                Times.ago(ROW_KEPT));
    }

    private Case close(Sql sql, Case held, Decision decision, String actor, String comment)
            throws SQLException, FilterException {
        sql.update(
                "UPDATE quarantine SET state = ?, rules = '', addresses = '', search = '' WHERE id = ?",
                decision.state(),
                held.id());
        audit.append(sql, AuditEntry.about(held, Ids.of(decision), actor, comment, false));
        if (decision.releases()) {
            outbox.post(sql, new Letter.Release(held, decision));
        } else {
            HeldContent.delete(sql, held.id());
        }
        if (decision.isTold(comment) && held.terms().tellsSender()) {
            outbox.post(sql, new Letter.Outcome(held, decision, comment));
        }
        return held;
    }

    private static Case held(Sql sql, String id) throws SQLException, FilterException {
        return sql.first(
                        "SELECT state, details FROM quarantine LEFT JOIN quarantine_content USING (id) WHERE id = ?",
                        row -> {
                            if (!row.getString(1).equals("held")) {
                                throw new Refusal("message " + id + " was already " + row.getString(1));
                            }
                            return Json.read(requireNonNullElse(row.getString(2), ""), Case.class);
                        },
                        id)
                .orElseThrow(() -> new Refusal("no held message has the id " + id));
    }
}
