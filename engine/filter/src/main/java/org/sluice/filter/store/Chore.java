package org.sluice.filter.store;

import java.sql.SQLException;
import java.time.Duration;
import org.sluice.api.FilterException;

/** A job that one gateway does for all, no more often than its interval. */
record Chore(String name, Duration interval) {
    boolean isDue(Sql sql) throws SQLException, FilterException {
        return sql.number("SELECT count(*) FROM chore WHERE name = ? AND done > ?", name, Times.ago(interval)) == 0;
    }

    int markDone(Sql sql) throws SQLException {
        return sql.update(
                "INSERT INTO chore (name, done) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET done = excluded.done",
                name,
                Times.now());
    }
}
