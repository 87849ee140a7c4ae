package org.sluice.filter.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.sluice.api.FilterException;

/**
 * An audit record as its columns have it, which is what is signed. The chained hash covers what happened. The people
 * have a hash of their own that is tied to it, so that an erasure can take them out and leave the chain whole.
 */
record AuditRow(long sequence, Facts facts, People people, int keyNumber, String hash, String peopleHash) {
    static final String COLUMNS = "sequence, once, time, event, actor, reference, policies, details,"
            + " sender, recipients, subject, comment, key_number, hash, people_hash";

    record Facts(
            String once, String time, String event, String actor, String reference, String policies, String details) {
        String hash(Secret key, long sequence, String previous) {
            return key.sign("audit", previous, sequence, once, time, event, actor, reference, policies, details);
        }
    }

    record People(String sender, String recipients, String subject, String comment) {
        String hash(Secret key, String recordHash) {
            return key.sign("audit people", recordHash, sender, recipients, subject, comment);
        }

        List<String> recipientList() throws FilterException {
            return List.of(Json.read(recipients, String[].class));
        }
    }

    static AuditRow of(AuditEntry entry, String once, long sequence, String previous, Keyring.DataKey key) {
        Facts facts = new Facts(
                once,
                Times.now(),
                entry.event(),
                entry.actor(),
                entry.reference(),
                Sql.entries(entry.details().violations().stream()
                        .map(AuditEntry.Fired::policy)
                        .distinct()),
                Json.write(entry.details()));
        People people = new People(entry.sender(), Json.write(entry.recipients()), entry.subject(), entry.comment());
        String hash = facts.hash(key.secret(), sequence, previous);
        return new AuditRow(sequence, facts, people, key.number(), hash, people.hash(key.secret(), hash));
    }

    static List<AuditRow> select(Sql sql, Sql.Where where, String order) throws SQLException, FilterException {
        return sql.list(
                "SELECT " + COLUMNS + " FROM audit" + where.text() + " ORDER BY " + order,
                AuditRow::read,
                where.parameters());
    }

    private static AuditRow read(ResultSet row) throws SQLException {
        return new AuditRow(
                row.getLong("sequence"),
                new Facts(
                        row.getString("once"),
                        row.getString("time"),
                        row.getString("event"),
                        row.getString("actor"),
                        row.getString("reference"),
                        row.getString("policies"),
                        row.getString("details")),
                new People(
                        row.getString("sender"),
                        row.getString("recipients"),
                        row.getString("subject"),
                        row.getString("comment")),
                row.getInt("key_number"),
                row.getString("hash"),
                row.getString("people_hash"));
    }

    /** Returns false if there is a record with the same {@code once}. */
    boolean insert(Sql sql) throws SQLException {
        return sql.update(
                        "INSERT INTO audit (" + COLUMNS + ") VALUES (?" + ", ?".repeat(14)
                                + ") ON CONFLICT (once) DO NOTHING",
                        sequence,
                        facts.once,
                        facts.time,
                        facts.event,
                        facts.actor,
                        facts.reference,
                        facts.policies,
                        facts.details,
                        people.sender,
                        people.recipients,
                        people.subject,
                        people.comment,
                        keyNumber,
                        hash,
                        peopleHash)
                > 0;
    }

    boolean follows(String previous, Secret key) {
        return hash.equals(facts.hash(key, sequence, previous)) && hasItsPeople(key);
    }

    boolean hasItsPeople(Secret key) {
        return peopleHash.equals(people.hash(key, hash));
    }

    AuditRecord parsed() throws FilterException {
        return new AuditRecord(
                sequence,
                facts.time,
                new AuditEntry(
                        facts.event,
                        facts.actor,
                        facts.reference,
                        people.sender,
                        people.recipientList(),
                        people.subject,
                        people.comment,
                        Json.read(facts.details, AuditEntry.Details.class)),
                hash);
    }
}
