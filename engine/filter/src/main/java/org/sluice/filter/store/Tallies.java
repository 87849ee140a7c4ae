package org.sluice.filter.store;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.sluice.api.FilterException;
import org.sluice.core.text.Ids;

/** Counts by the hour, for the overview: of each message's strictest verdict, and of rules and senders. Thread-safe. */
public final class Tallies {
    /** The verdict of a message that broke no rule. */
    public static final String CLEAN = "clean";

    static final Duration KEPT = Duration.ofDays(92);

    private final Database database;

    /** What is counted. */
    public enum Kind {
        VERDICT,
        RULE,
        SENDER
    }

    public record Total(String name, long total) {}

    public record Hour(Instant start, String verdict, long total) {}

    Tallies(Database database) {
        this.database = database;
    }

    /** The cases are one message's, mildest first. */
    static void count(Sql sql, List<Case> cases) throws SQLException {
        add(sql, Kind.VERDICT, cases.getLast().report().action(), 1);
        add(sql, Kind.SENDER, cases.getLast().sender().toLowerCase(Locale.ROOT), 1);
        for (String rule : cases.stream()
                .flatMap(decided -> decided.report().ruleNames().stream())
                .distinct()
                .toList()) {
            add(sql, Kind.RULE, rule, 1);
        }
    }

    static void forgetSender(Sql sql, String address) throws SQLException {
        sql.update("DELETE FROM tally WHERE kind = 'sender' AND name = ?", address.toLowerCase(Locale.ROOT));
    }

    static void forgetBefore(Sql sql, String time) throws SQLException {
        sql.update("DELETE FROM tally WHERE hour < ?", time);
    }

    /** Clean mail is counted in memory and added in one go, so that no message waits for the database. */
    public void countClean(long messages) throws FilterException {
        database.write(sql -> add(sql, Kind.VERDICT, CLEAN, messages));
    }

    public List<Hour> verdicts(Instant since) throws FilterException {
        return database.read(sql -> sql.list(
                "SELECT hour, name, total FROM tally WHERE kind = 'verdict' AND hour >= ?",
                row -> new Hour(Instant.parse(row.getString(1)), row.getString(2), row.getLong(3)),
                Times.of(since)));
    }

    /** Highest first. */
    public List<Total> top(Kind kind, Instant since, int most) throws FilterException {
        return database.read(sql -> sql.list(
                "SELECT name, sum(total) FROM tally WHERE kind = ? AND hour >= ? GROUP BY name ORDER BY 2 DESC, 1"
                        + " LIMIT ?",
                row -> new Total(row.getString(1), row.getLong(2)),
                Ids.of(kind),
                Times.of(since),
                most));
    }

    private static int add(Sql sql, Kind kind, String name, long count) throws SQLException {
        return sql.update(
                "INSERT INTO tally (kind, hour, name, total) VALUES (?, ?, ?, ?)"
                        + " ON CONFLICT (kind, hour, name) DO UPDATE SET total = tally.total + excluded.total",
                Ids.of(kind),
                Times.of(Instant.now().truncatedTo(ChronoUnit.HOURS)),
                name,
                count);
    }
}
