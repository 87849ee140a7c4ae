package org.sluice.filter.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sluice.api.FilterException;

/**
 * The result of walking the audit chain.
 *
 * @param last the newest record, as {@code sequence:hash}
 * @param problems empty if no record was edited, added or removed
 */
public record AuditCheck(long records, String last, List<String> problems) {
    private static final int BATCH = 1000;
    private static final int MOST_PROBLEMS = 100;

    /** Reads in batches, so that mail is recorded meanwhile. {@code expected} is an earlier {@link #last}, or empty. */
    static AuditCheck of(Database database, AuditChain chain, String expected) throws FilterException {
        Optional<AuditChain.Ends> ends = database.read(chain::ends);
        Walk walk = new Walk(chain, ends.map(AuditChain.Ends::start).orElse(null), expected);
        boolean more = true;
        while (more) {
            more = database.read(walk::nextBatch);
        }
        if (!database.read(chain::ends).map(AuditChain.Ends::start).equals(ends.map(AuditChain.Ends::start))) {
            // Retention removed records from under the walk.
            return of(database, chain, expected);
        }
        return walk.finish(ends);
    }

    private static final class Walk {
        private final AuditChain chain;
        private final String expected;
        private final List<String> problems = new ArrayList<>();
        private AuditChain.@Nullable Link previous;
        private long position = Long.MIN_VALUE;
        private long records;
        private boolean metExpected;

        Walk(AuditChain chain, AuditChain.@Nullable Link start, String expected) {
            this.chain = chain;
            this.previous = start;
            this.expected = expected;
            this.metExpected = expected.isEmpty();
        }

        boolean nextBatch(Sql sql) throws SQLException, FilterException {
            List<AuditRow> rows =
                    AuditRow.select(sql, new Sql.Where().and("sequence > ?", position), "sequence LIMIT " + BATCH);
            for (AuditRow row : rows) {
                if (previous != null && row.sequence() > previous.sequence() + 1) {
                    missing(previous.sequence() + 1, row.sequence() - 1);
                } else if (previous != null && !chain.follows(sql, row, previous)) {
                    problems.add("record " + row.sequence() + " was edited, or does not follow the one before it");
                }
                previous = new AuditChain.Link(row.sequence(), row.hash());
                metExpected |= last().equals(expected);
                position = row.sequence();
                records++;
            }
            return rows.size() == BATCH;
        }

        AuditCheck finish(Optional<AuditChain.Ends> ends) {
            long reached = previous == null ? 0 : previous.sequence();
            if (ends.isEmpty()) {
                problems.addFirst("the signed note of where the chain starts and ends was edited or removed");
            } else if (reached < ends.get().end().sequence()) {
                missing(reached + 1, ends.get().end().sequence());
            }
            if (!metExpected) {
                problems.addFirst(
                        "the expected record " + expected + " is not in the chain: the store was put back to an"
                                + " earlier state, or retention has removed the record");
            }
            List<String> listed = new ArrayList<>(problems.subList(0, Math.min(MOST_PROBLEMS, problems.size())));
            if (listed.size() < problems.size()) {
                listed.add("and " + (problems.size() - listed.size()) + " more");
            }
            return new AuditCheck(records, last(), listed);
        }

        private String last() {
            return previous == null ? "" : previous.sequence() + ":" + previous.hash();
        }

        private void missing(long from, long to) {
            problems.add(
                    from == to ? "record " + from + " was removed" : "records " + from + " to " + to + " were removed");
        }
    }
}
