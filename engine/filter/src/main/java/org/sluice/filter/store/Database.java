package org.sluice.filter.store;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.sluice.api.FilterException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteOpenMode;

/**
 * The SQLite file, which the server and the command line use at once. Each transaction opens it anew: a connection
 * that stayed open would go on writing to a file that someone had deleted.
 */
final class Database {
    private static final int BUSY_MILLISECONDS = 10_000;

    private final Path file;
    private final DataSource source;

    interface Work<T> {
        T run(Transaction transaction) throws SQLException, FilterException;
    }

    interface RowReader<T> {
        T read(ResultSet row) throws SQLException, FilterException;
    }

    /** Opens a file that exists, and brings its schema up to date. */
    Database(Path file) throws FilterException {
        this.file = file;
        this.source = source(file, SQLiteConfig.TransactionMode.IMMEDIATE);
        try {
            Flyway.configure(Database.class.getClassLoader())
                    .dataSource(source(file, SQLiteConfig.TransactionMode.DEFERRED))
                    .locations("classpath:org/sluice/filter/store/migrations")
                    .failOnMissingLocations(true)
                    .loggers("slf4j")
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            throw new FilterException(
                    file + ": " + requireNonNullElse(e.getCause(), e).getMessage(), e);
        }
    }

    private static DataSource source(Path file, SQLiteConfig.TransactionMode mode) {
        SQLiteConfig config = new SQLiteConfig();
        config.resetOpenMode(SQLiteOpenMode.CREATE);
        // With a deleted journal, a commit would be durable only once the folder was synced too.
        config.setJournalMode(SQLiteConfig.JournalMode.TRUNCATE);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setPragma(SQLiteConfig.Pragma.SECURE_DELETE, "true");
        config.setBusyTimeout(BUSY_MILLISECONDS);
        config.setTransactionMode(mode);
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl("jdbc:sqlite:" + file.toUri());
        return source;
    }

    /** Runs work and commits it to disk. Threads queue here rather than in SQLite, which would poll. */
    synchronized <T> T transact(Work<T> work) throws FilterException {
        try (Connection connection = source.getConnection()) {
            connection.setAutoCommit(false);
            T result = work.run(new Transaction(connection));
            connection.setAutoCommit(true);
            return result;
        } catch (SQLException e) {
            throw new FilterException(file + ": " + e.getMessage(), e);
        }
    }

    /** Statements with parameters. */
    static final class Transaction {
        private final Connection connection;

        private Transaction(Connection connection) {
            this.connection = connection;
        }

        /** Returns whether any row changed. */
        boolean update(String sql, Object... parameters) throws SQLException {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                bind(statement, parameters);
                return statement.executeUpdate() > 0;
            }
        }

        <T> List<T> query(String sql, RowReader<T> reader, Object... parameters) throws SQLException, FilterException {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                bind(statement, parameters);
                List<T> results = new ArrayList<>();
                try (ResultSet rows = statement.executeQuery()) {
                    while (rows.next()) {
                        results.add(reader.read(rows));
                    }
                }
                return results;
            }
        }

        private static void bind(PreparedStatement statement, Object... parameters) throws SQLException {
            for (int index = 0; index < parameters.length; index++) {
                statement.setObject(index + 1, parameters[index]);
            }
        }
    }
}
