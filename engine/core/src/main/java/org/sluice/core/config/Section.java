package org.sluice.core.config;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.sluice.core.text.Ids;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * A TOML table being read. A wrong value is noted in {@link Problems} and replaced by a harmless one, so that reading
 * goes on. {@link #refuseUnreadKeys} then reports each key that nothing asked for, so no setting is silently ignored.
 */
public final class Section {
    private static final TomlTable EMPTY = Toml.parse("");

    private final String file;
    private final int line;
    private final TomlTable table;
    private final Problems problems;
    private final Set<String> asked = new TreeSet<>();
    private final List<Section> children = new ArrayList<>();

    private Section(String file, int line, TomlTable table, Problems problems) {
        this.file = file;
        this.line = line;
        this.table = table;
        this.problems = problems;
    }

    public static Section parse(String file, String text, Problems problems) {
        TomlParseResult result = Toml.parse(text);
        result.errors()
                .forEach(error -> problems.add(file, error.position().line(), String.valueOf(error.getMessage())));
        return new Section(file, 1, result.hasErrors() ? EMPTY : result, problems);
    }

    public boolean has(String key) {
        asked.add(key);
        return table.get(List.of(key)) != null;
    }

    public Set<String> keys() {
        return table.keySet();
    }

    public String string(String key) {
        require(key);
        return string(key, "");
    }

    public String string(String key, String otherwise) {
        return value(key, String.class, "text in quotes").orElse(otherwise);
    }

    public boolean flag(String key, boolean otherwise) {
        return value(key, Boolean.class, "true or false").orElse(otherwise);
    }

    public int integer(String key, int least, int otherwise) {
        long value = value(key, Long.class, "a whole number").orElse((long) otherwise);
        if (value < least || value > Integer.MAX_VALUE) {
            problem(key, "'" + key + "' must be between " + least + " and " + Integer.MAX_VALUE);
            return otherwise;
        }
        return (int) value;
    }

    public double fraction(String key) {
        require(key);
        return fraction(key, 0);
    }

    public double fraction(String key, double otherwise) {
        double value = value(key, Number.class, "a number from 0 to 1")
                .map(Number::doubleValue)
                .orElse(otherwise);
        if (!(value >= 0 && value <= 1)) {
            problem(key, "'" + key + "' must be a number from 0 to 1");
        }
        return value;
    }

    public List<String> strings(String key) {
        return items(key, String.class, "a list of texts in quotes");
    }

    public <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
        return value(key, String.class, "text in quotes").flatMap(id -> constant(key, id, type));
    }

    public <E extends Enum<E>> Set<E> choices(String key, Class<E> type) {
        Set<E> chosen = EnumSet.noneOf(type);
        strings(key).forEach(id -> constant(key, id, type).ifPresent(chosen::add));
        return chosen;
    }

    /** The table under a key; an empty one if there is none. */
    public Section table(String key) {
        return child(lineOf(key), value(key, TomlTable.class, "a table").orElse(EMPTY));
    }

    public List<Section> tables(String key) {
        List<TomlTable> tables = items(key, TomlTable.class, "a list of tables, each under [[" + key + "]]");
        List<Section> sections = new ArrayList<>();
        for (TomlTable item : tables) {
            TomlPosition position = requireNonNull(table.getArray(List.of(key))).inputPositionOf(sections.size());
            sections.add(child(position != null ? position.line() : line, item));
        }
        return sections;
    }

    public void require(String key) {
        if (!has(key)) {
            problem(key, "'" + key + "' is missing");
        }
    }

    public void problem(String key, String message) {
        problems.add(file, lineOf(key), message);
    }

    void unknown(String key, String kind, String given, Collection<String> known) {
        problem(key, Spelling.unknown(kind, given, known));
    }

    public void refuseUnreadKeys() {
        keys().stream().filter(key -> !asked.contains(key)).forEach(key -> unknown(key, "key", key, asked));
        children.forEach(Section::refuseUnreadKeys);
    }

    private <E extends Enum<E>> Optional<E> constant(String key, String id, Class<E> type) {
        Set<E> all = EnumSet.allOf(type);
        Optional<E> constant = all.stream()
                .filter(candidate -> candidate.name().equalsIgnoreCase(id))
                .findFirst();
        if (constant.isEmpty()) {
            unknown(key, key, id, all.stream().map(Ids::of).toList());
        }
        return constant;
    }

    private <T> List<T> items(String key, Class<T> type, String expected) {
        List<Object> items =
                value(key, TomlArray.class, expected).map(TomlArray::toList).orElse(List.of());
        if (!items.stream().allMatch(type::isInstance)) {
            problem(key, "'" + key + "' must be " + expected);
            return List.of();
        }
        return items.stream().map(type::cast).toList();
    }

    private <T> Optional<T> value(String key, Class<T> type, String expected) {
        asked.add(key);
        Optional<Object> value = Optional.ofNullable(table.get(List.of(key)));
        if (value.isPresent() && !type.isInstance(value.get())) {
            problem(key, "'" + key + "' must be " + expected);
        }
        return value.filter(type::isInstance).map(type::cast);
    }

    private Section child(int childLine, TomlTable childTable) {
        Section child = new Section(file, childLine, childTable, problems);
        children.add(child);
        return child;
    }

    private int lineOf(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position != null ? position.line() : line;
    }
}
