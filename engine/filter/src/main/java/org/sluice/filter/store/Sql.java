package org.sluice.filter.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.api.FilterException;

/** Statements with parameters, on one connection. */
final class Sql {
    private final Connection connection;

    interface RowReader<T> {
        T read(ResultSet row) throws SQLException, FilterException;
    }

    /** Conditions that must all hold, with their parameters. */
    static final class Where {
        private final List<String> conditions = new ArrayList<>(List.of("1 = 1"));
        private final List<Object> parameters = new ArrayList<>();

        Where and(String condition, Object... values) {
            conditions.add(condition);
            parameters.addAll(List.of(values));
            return this;
        }

        /** Adds a condition with one parameter, unless that is empty. */
        Where given(String condition, String value) {
            return value.isEmpty() ? this : and(condition, value);
        }

        /** The text is taken as it is, wildcards and all. */
        Where containing(String column, String text) {
            return and(column + " LIKE ? ESCAPE '!'", "%" + text.replaceAll("[!%_]", "!$0") + "%");
        }

        String text() {
            return " WHERE " + String.join(" AND ", conditions);
        }

        Object[] parameters() {
            return parameters.toArray();
        }
    }

    Sql(Connection connection) {
        this.connection = connection;
    }

    /** Text as both databases give it back: PostgreSQL refuses NUL, and UTF-8 has no lone surrogates. */
    static String storable(String text) {
        return new String(text.replace('\0', ' ').getBytes(UTF_8), UTF_8);
    }

    /** Entries in lower case, for a column in which {@link #entry} finds one whole. */
    static String entries(Stream<String> entries) {
        return entries.map(entry -> entry.toLowerCase(Locale.ROOT)).collect(Collectors.joining(" ", " ", " "));
    }

    static String entry(String entry) {
        return entries(Stream.of(entry));
    }

    /** Returns how many rows changed. */
    int update(String sql, Object... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, parameters);
            return statement.executeUpdate();
        }
    }

    <T> List<T> list(String sql, RowReader<T> reader, Object... parameters) throws SQLException, FilterException {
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

    <T> Optional<T> first(String sql, RowReader<T> reader, Object... parameters) throws SQLException, FilterException {
        return list(sql, reader, parameters).stream().findFirst();
    }

    List<String> texts(String sql, Object... parameters) throws SQLException, FilterException {
        return list(sql, row -> row.getString(1), parameters);
    }

    /** Zero for no row, or a null. */
    long number(String sql, Object... parameters) throws SQLException, FilterException {
        return first(sql, row -> row.getLong(1), parameters).orElse(0L);
    }

    private static void bind(PreparedStatement statement, Object... parameters) throws SQLException {
        for (int index = 0; index < parameters.length; index++) {
            statement.setObject(
                    index + 1, parameters[index] instanceof String text ? storable(text) : parameters[index]);
        }
    }
}
