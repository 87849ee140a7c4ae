package org.sluice.filter.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.SQLException;
import org.sluice.api.FilterException;
import org.sluice.core.text.Ids;

/**
 * The encrypted side of the quarantine. Content is bound to the whole of its case, so that editing the database can
 * neither send a message somewhere else nor change why it was held.
 */
final class HeldContent {
    private final Keyring keys;

    /** What sealed bytes are, and their column. A redacted copy takes the original's place. */
    enum Form {
        DOSSIER("dossier"),
        ORIGINAL("message"),
        REDACTED("message");

        private final String column;

        Form(String column) {
            this.column = column;
        }

        private String label(String details) {
            return Ids.of(this) + "\n" + details;
        }
    }

    private record Sealed(int keyNumber, String details) {}

    HeldContent(Keyring keys) {
        this.keys = keys;
    }

    static void insert(Sql sql, Secret key, Case held, Dossier dossier, byte[] message) throws SQLException {
        String details = Json.write(held);
        sql.update(
                "INSERT INTO quarantine_content (id, details, dossier, message) VALUES (?, ?, ?, ?)",
                held.id(),
                details,
                key.seal(Form.DOSSIER.label(details), Json.write(dossier).getBytes(UTF_8)),
                key.seal(Form.ORIGINAL.label(details), message));
    }

    static void delete(Sql sql, String id) throws SQLException {
        sql.update("DELETE FROM quarantine_content WHERE id = ?", id);
    }

    byte[] open(Sql sql, String id, Form form) throws SQLException, FilterException {
        Sealed sealed = sealed(sql, id);
        byte[] bytes = sql.first(
                        "SELECT " + form.column + " FROM quarantine_content WHERE id = ?", row -> row.getBytes(1), id)
                .orElseThrow(() -> gone(id));
        return keys.get(sql, sealed.keyNumber)
                .open(form.label(sealed.details), bytes)
                .orElseThrow(() -> new Refusal("message " + id + " was changed in the store, and cannot be opened"));
    }

    Dossier dossier(Sql sql, String id) throws SQLException, FilterException {
        return Json.read(new String(open(sql, id, Form.DOSSIER), UTF_8), Dossier.class);
    }

    void replaceWithRedacted(Sql sql, String id, byte[] copy) throws SQLException, FilterException {
        Sealed sealed = sealed(sql, id);
        sql.update(
                "UPDATE quarantine_content SET message = ? WHERE id = ?",
                keys.get(sql, sealed.keyNumber).seal(Form.REDACTED.label(sealed.details), copy),
                id);
    }

    private static Sealed sealed(Sql sql, String id) throws SQLException, FilterException {
        return sql.first(
                        "SELECT key_number, details FROM quarantine JOIN quarantine_content USING (id) WHERE id = ?",
                        row -> new Sealed(row.getInt(1), row.getString(2)),
                        id)
                .orElseThrow(() -> gone(id));
    }

    private static Refusal gone(String id) {
        return new Refusal("the content of message " + id + " is gone");
    }
}
