package org.sluice.core.config;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * Keys and values as a TOML or JSON file has them, each with its line. A value is a text, a {@link Long}, a
 * {@link Double}, a {@link Boolean}, a date, a table, or a list of these.
 */
record Table(int line, Map<String, Entry> entries) {
    record Entry(int line, Object value) {}

    Table(int line) {
        this(line, new LinkedHashMap<>());
    }

    /** Adds a key on the table's own line. */
    Table with(String key, Object value) {
        entries.put(key, new Entry(line, value));
        return this;
    }

    static Table of(TomlTable toml, int line) {
        Table table = new Table(line);
        for (String key : toml.keySet()) {
            int keyLine = lineOf(toml.inputPositionOf(List.of(key)), line);
            table.entries.put(key, new Entry(keyLine, convert(requireNonNull(toml.get(List.of(key))), keyLine)));
        }
        return table;
    }

    private static Object convert(Object value, int line) {
        return switch (value) {
            case TomlTable table -> of(table, line);
            case TomlArray array ->
                IntStream.range(0, array.size())
                        .mapToObj(index -> convert(array.get(index), lineOf(array.inputPositionOf(index), line)))
                        .toList();
            default -> value;
        };
    }

    private static int lineOf(@Nullable TomlPosition position, int otherwise) {
        return position != null ? position.line() : otherwise;
    }
}
