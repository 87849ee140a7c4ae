package org.sluice.filter.store;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.sluice.api.FilterException;
import org.sluice.core.text.Ids;

/** Reads, checks and exports the audit records. Thread-safe. */
public final class Audit {
    // How many sequence numbers one statement covers: few enough that SQLite's writers hardly wait for it.
    static final int WINDOW = 5000;

    private final Database database;
    private final AuditChain chain;

    /** Opens the place that an export goes to. It is not called for an export that is refused. */
    public interface Destination {
        Writer open() throws IOException;
    }

    Audit(Database database, AuditChain chain) {
        this.database = database;
        this.chain = chain;
    }

    /** Newest first, from before a sequence number. */
    public List<AuditRecord> latest(AuditQuery query, long before, int most) throws FilterException {
        List<AuditRecord> records = new ArrayList<>();
        Sql.Where where = query.where().and("sequence < ?", before);
        for (AuditRow row : database.read(sql -> AuditRow.select(sql, where, "sequence DESC LIMIT " + most))) {
            records.add(row.parsed());
        }
        return records;
    }

    /** Writes the records oldest first, and returns how many. The act is audited. */
    public long export(AuditQuery query, AuditFormat format, String actor, Destination destination)
            throws FilterException, IOException {
        query.where();
        long last = database.write(sql -> {
            long highest = sql.number("SELECT max(sequence) FROM audit");
            chain.append(sql, AuditEntry.of("export", actor, "as " + Ids.of(format)));
            return highest;
        });
        Writer out = destination.open();
        format.begin(out);
        long written = 0;
        for (long from = database.read(sql -> sql.number("SELECT min(sequence) FROM audit"));
                from <= last;
                from += WINDOW) {
            Sql.Where where = query.where().and("sequence BETWEEN ? AND ?", from, Math.min(last, from + WINDOW - 1));
            for (AuditRow row : database.read(sql -> AuditRow.select(sql, where, "sequence"))) {
                format.write(row.parsed(), out);
                written++;
            }
        }
        out.flush();
        return written;
    }

    /** Walks the whole chain. {@code expected} is the {@link AuditCheck#last} of an earlier check, or empty. */
    public AuditCheck verify(String expected) throws FilterException {
        return AuditCheck.of(database, chain, expected);
    }
}
