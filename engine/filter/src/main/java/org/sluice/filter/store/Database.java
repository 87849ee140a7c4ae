package org.sluice.filter.store;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.sluice.api.FilterException;
import org.sqlite.SQLiteConfig.TransactionMode;

/**
 * SQLite or PostgreSQL, which servers and the command line use at once. On both, one transaction writes at a time: the
 * audit chain needs that order, and what a transaction has read then stays true until it commits. Thread-safe.
 */
final class Database implements AutoCloseable {
    private static final Duration REST = Duration.ofSeconds(1);

    private final StoreLocation location;
    private final DataSource source;
    // Threads queue here rather than in SQLite, which would poll, or for the pool's connections.
    private final Lock writing = new ReentrantLock(true);
    private final AtomicReference<@Nullable Outage> outage = new AtomicReference<>();

    interface Work<T> {
        T run(Sql sql) throws SQLException, FilterException;
    }

    private record Outage(String problem, Instant nextTry) {}

    /** A SQLite file must exist. */
    Database(StoreLocation location, boolean readOnly) throws FilterException {
        this.location = location;
        try {
            this.source = location.url() == null
                    ? Connections.sqlite(location.databaseFile(), TransactionMode.IMMEDIATE, readOnly)
                    : Connections.pool(Connections.postgres(location.url(), location.passwordFile()));
        } catch (HikariPool.PoolInitializationException e) {
            throw failure(e);
        }
    }

    long version() throws FilterException {
        return read(sql -> Schema.versionOf(sql, isPostgres()));
    }

    void migrate() throws FilterException {
        try {
            // Without the pool's time limits, since a migration may take long.
            Schema.migrate(
                    location.url() == null
                            ? Connections.sqlite(location.databaseFile(), TransactionMode.DEFERRED, false)
                            : Connections.postgres(location.url(), location.passwordFile()),
                    isPostgres());
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Each statement sees what was committed before it. With SQLite, writers wait for it, so it should be short. */
    <T> T read(Work<T> work) throws FilterException {
        try (Connection connection = connect()) {
            return work.run(new Sql(connection));
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Runs work and commits it to disk, all or nothing. */
    <T> T write(Work<T> work) throws FilterException {
        writing.lock();
        try (Connection connection = connect()) {
            connection.setAutoCommit(false);
            Sql sql = new Sql(connection);
            if (isPostgres()) {
                sql.update("LOCK TABLE audit_ends IN EXCLUSIVE MODE");
            }
            T result = work.run(sql);
            connection.setAutoCommit(true);
            return result;
        } catch (SQLException e) {
            throw failure(e);
        } finally {
            writing.unlock();
        }
    }

    /** Fails if a write plainly would, without making one. */
    void requireWritable() throws FilterException {
        if (isPostgres()) {
            if (read(sql -> sql.texts("SHOW transaction_read_only")).contains("on")) {
                throw new FilterException(location + ": the database is read-only");
            }
        } else if (!Files.isWritable(location.databaseFile())) {
            throw new FilterException(location + ": is missing or cannot be written");
        }
    }

    /** While the server is away, one thread at a time waits for it. The rest fail at once, and go on to clean mail. */
    private Connection connect() throws SQLException {
        Outage known = outage.get();
        if (known != null
                && (Instant.now().isBefore(known.nextTry)
                        || !outage.compareAndSet(known, new Outage(known.problem, Instant.MAX)))) {
            throw new SQLException(known.problem);
        }
        Outage found = null;
        try {
            return source.getConnection();
        } catch (SQLException e) {
            found = isPostgres() ? new Outage(describe(e), Instant.now().plus(REST)) : null;
            throw e;
        } finally {
            outage.set(found);
        }
    }

    private boolean isPostgres() {
        return location.url() != null;
    }

    private FilterException failure(Exception fault) {
        return new FilterException(location + ": " + describe(fault), fault);
    }

    /** The pool and Flyway wrap the driver's words in their own. */
    private static String describe(Throwable fault) {
        return fault.getCause() instanceof SQLException cause
                ? describe(cause)
                : String.valueOf(fault.getMessage()).lines().findFirst().orElse("");
    }

    @Override
    public void close() {
        if (source instanceof HikariDataSource pool) {
            pool.close();
        }
    }
}
