package org.sluice.filter.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.sluice.api.FilterException;

/** Takes one address out of the store. It works in short transactions, and can be run again if it was cut off. */
public final class Erasure {
    private static final String ERASED = "(erased)";

    private final Database database;
    private final Keyring keys;
    private final AuditChain chain;
    private final Quarantine quarantine;
    private final Outbox outbox;

    /**
     * What an erasure did.
     *
     * @param leaving released messages and notices with the address that are still to be sent
     */
    public record Result(long messages, long auditRecords, long leaving) {}

    Erasure(Database database, Keyring keys, AuditChain chain, Quarantine quarantine, Outbox outbox) {
        this.database = database;
        this.keys = keys;
        this.chain = chain;
        this.quarantine = quarantine;
        this.outbox = outbox;
    }

    /** The act is audited, without the address. */
    public Result purge(String address, boolean keepAudit, String actor) throws FilterException {
        long messages = 0;
        for (int erased; (erased = database.write(sql -> quarantine.erase(sql, address, actor))) > 0; ) {
            messages += erased;
        }
        long records = keepAudit ? 0 : eraseFromAudit(address);
        String note = "erased one address: %d held messages, %d audit records".formatted(messages, records);
        database.write(sql -> {
            Tallies.forgetSender(sql, address);
            return chain.append(sql, AuditEntry.of("purge", actor, note));
        });
        return new Result(messages, records, outbox.sizeFor(address));
    }

    private long eraseFromAudit(String address) throws FilterException {
        // Whole, so that ann@example.org leaves joann@example.org alone.
        Pattern mention = Pattern.compile(
                "(?iu)(?<![\\p{L}\\d._+-])" + Pattern.quote(address) + "(?![\\p{L}\\d_-]|\\.[\\p{L}\\d])");
        long last = database.read(sql -> sql.number("SELECT max(sequence) FROM audit"));
        long changed = 0;
        for (long from = database.read(sql -> sql.number("SELECT min(sequence) FROM audit"));
                from <= last;
                from += Audit.WINDOW) {
            Sql.Where window = new Sql.Where().and("sequence >= ? AND sequence < ?", from, from + Audit.WINDOW);
            Database.Work<List<AuditRow>> naming =
                    sql -> naming(AuditRow.select(sql, window, "sequence"), address, mention);
            // Most windows have none, and looking does not keep mail from being recorded.
            if (!database.read(naming).isEmpty()) {
                changed += database.write(sql -> {
                    int count = 0;
                    for (AuditRow row : naming.run(sql)) {
                        count += erase(sql, row, address);
                    }
                    return count;
                });
            }
        }
        return changed;
    }

    private static List<AuditRow> naming(List<AuditRow> rows, String address, Pattern mention) throws FilterException {
        List<AuditRow> naming = new ArrayList<>();
        for (AuditRow row : rows) {
            AuditRow.People people = row.people();
            if (people.sender().equalsIgnoreCase(address)
                    || people.recipientList().stream().anyMatch(address::equalsIgnoreCase)
                    || mention.matcher(people.subject() + " " + people.comment())
                            .find()) {
                naming.add(row);
            }
        }
        return naming;
    }

    /** The subject and comment go too, since they are about the person. */
    private int erase(Sql sql, AuditRow row, String address) throws SQLException, FilterException {
        AuditRow.People before = row.people();
        UnaryOperator<String> hide = other -> other.equalsIgnoreCase(address) ? ERASED : other;
        AuditRow.People after = new AuditRow.People(
                hide.apply(before.sender()),
                Json.write(before.recipientList().stream().map(hide).toList()),
                ERASED,
                before.comment().isEmpty() ? "" : ERASED);
        Secret key = keys.get(sql, row.keyNumber());
        return sql.update(
                "UPDATE audit SET sender = ?, recipients = ?, subject = ?, comment = ?, people_hash = ? WHERE sequence"
                        + " = ?",
                after.sender(),
                after.recipients(),
                after.subject(),
                after.comment(),
                // A record that was tampered with must not come out of this sound.
                row.hasItsPeople(key) ? after.hash(key, row.hash()) : "",
                row.sequence());
    }
}
