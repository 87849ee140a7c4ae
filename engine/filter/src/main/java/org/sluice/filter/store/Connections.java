package org.sluice.filter.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;
import org.sluice.api.FilterException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteOpenMode;

/** How each database is connected to. */
final class Connections {
    private static final int BUSY_MILLISECONDS = 10_000;
    private static final int POOL_SIZE = 8;
    private static final int POOL_WAIT_MILLISECONDS = 3_000;
    private static final int CONNECT_SECONDS = 5;
    private static final int ANSWER_SECONDS = 120;

    private Connections() {}

    /** Not pooled: a connection that stayed open would go on writing to a file that someone had deleted. */
    static DataSource sqlite(Path file, SQLiteConfig.TransactionMode mode, boolean readOnly) {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(readOnly);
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

    /** What the URL says stands above these defaults. */
    static DataSource postgres(String url, @Nullable Path passwordFile) throws FilterException {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setApplicationName("sluice");
        source.setConnectTimeout(CONNECT_SECONDS);
        source.setSocketTimeout(ANSWER_SECONDS);
        source.setTcpKeepAlive(true);
        // The detail quotes rows.
        source.setLogServerErrorDetail(false);
        try {
            source.setUrl(url);
            if (passwordFile != null) {
                source.setPassword(Files.readString(passwordFile).strip());
            }
        } catch (IllegalArgumentException quotesThePassword) {
            throw new FilterException("'database' is not a valid PostgreSQL URL");
        } catch (IOException e) {
            throw new FilterException("cannot read the database's password: " + PrivateFiles.describe(e), e);
        }
        return source;
    }

    static HikariDataSource pool(DataSource source) {
        HikariConfig config = new HikariConfig();
        config.setDataSource(source);
        config.setPoolName("sluice");
        config.setMaximumPoolSize(POOL_SIZE);
        config.setMinimumIdle(0);
        config.setConnectionTimeout(POOL_WAIT_MILLISECONDS);
        config.setValidationTimeout(POOL_WAIT_MILLISECONDS / 2);
        config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
        // A gateway that freezes, or is cut off, must not keep the others from writing.
        config.setConnectionInitSql("SET idle_in_transaction_session_timeout = '30s'; SET lock_timeout = '60s'");
        return new HikariDataSource(config);
    }
}
