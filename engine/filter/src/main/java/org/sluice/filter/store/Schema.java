package org.sluice.filter.store;

import java.sql.SQLException;
import java.util.Map;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.sluice.api.FilterException;

/** The store's format version, and the migrations that lead to it. */
final class Schema {
    /** The number of the last migration. */
    static final int VERSION = 1;

    private static final String HISTORY = "schema_history";
    private static final Map<String, String> SQLITE_TYPES =
            Map.of("bytes", "BLOB", "sortable", "TEXT", "row_number", "INTEGER");
    private static final Map<String, String> POSTGRES_TYPES =
            Map.of("bytes", "BYTEA", "sortable", "TEXT COLLATE \"C\"", "row_number", "BIGINT");

    private Schema() {}

    /** Zero for a database that was never set up. Asking takes far less time than starting Flyway. */
    static long versionOf(Sql sql, boolean postgres) throws SQLException, FilterException {
        long tables = sql.number(
                postgres ? "SELECT count(to_regclass(?))" : "SELECT count(*) FROM sqlite_master WHERE name = ?",
                HISTORY);
        return tables == 0 ? 0 : sql.number("SELECT max(CAST(version AS INTEGER)) FROM " + HISTORY + " WHERE success");
    }

    static void migrate(DataSource source, boolean postgres) throws SQLException {
        try {
            Flyway.configure(Schema.class.getClassLoader())
                    .dataSource(source)
                    .table(HISTORY)
                    .locations("classpath:org/sluice/filter/store/migrations")
                    .placeholders(postgres ? POSTGRES_TYPES : SQLITE_TYPES)
                    .failOnMissingLocations(true)
                    .loggers("slf4j")
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            String problem = String.valueOf(e.getMessage());
            throw new SQLException(
                    problem.contains("non-empty schema")
                            ? "it has other tables; give Sluice an empty database or schema"
                            : problem,
                    e.getCause());
        }
    }
}
