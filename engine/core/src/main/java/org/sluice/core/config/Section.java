package org.sluice.core.config;

import java.util.Collection;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Spelling;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/**
 * A table being read. A wrong value is noted in {@link Problems} and replaced by a harmless one, so that reading goes
 * on. {@link #refuseUnreadKeys} then reports each key that nothing asked for, so no setting is silently ignored.
 */
public final class Section {
    private final String file;
    private final Table table;
    private final Problems problems;
    private final Set<String> asked = new TreeSet<>();
    private final IdentityHashMap<Table, Section> children = new IdentityHashMap<>();

    Section(String file, Table table, Problems problems) {
        this.file = file;
        this.table = table;
        this.problems = problems;
    }

    public static Section parse(String file, String text, Problems problems) {
        TomlParseResult result = Toml.parse(text);
        result.errors().forEach(error -> {
            String message = String.valueOf(error.getMessage());
            problems.addSyntaxError(
                    file,
                    error.position().line(),
                    message + (message.contains("escape sequence") ? "; put a pattern in 'single quotes'" : ""));
        });
        return new Section(file, result.hasErrors() ? new Table(1) : Table.of(result, 1), problems);
    }

    public boolean has(String key) {
        asked.add(key);
        return table.entries().containsKey(key);
    }

    public Set<String> keys() {
        return table.entries().keySet();
    }

    public String string(String key) {
        require(key);
        return string(key, "");
    }

    public String string(String key, String otherwise) {
        return value(key, String.class, "text in quotes").orElse(otherwise);
    }

    /** A text, number, flag or date, as text. */
    public String scalar(String key) {
        Object value = value(key, Object.class, "").orElse("");
        if (value instanceof Table || value instanceof List) {
            problem(key, "'" + key + "' must be text, a number or a date");
        }
        return value.toString();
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
            problem(
                    key,
                    "'" + key + "' must be a number from 0 to 1"
                            + (value > 1 && value <= 100 ? ", such as " + value / 100 : ""));
        }
        return value;
    }

    public List<String> strings(String key) {
        return items(key, String.class, "a list of texts in quotes");
    }

    /** One text or a list of them. Where the key is given, there must be at least one, and none blank. */
    List<String> oneOrMore(String key) {
        Object given = value(key, Object.class, "").orElse(null);
        List<String> texts = given instanceof String text ? List.of(text) : strings(key);
        if (List.of().equals(given) || texts.stream().anyMatch(String::isBlank)) {
            problem(key, "'" + key + "' is empty, or has an empty entry; fill it or leave it out");
        }
        return texts.stream().filter(text -> !text.isBlank()).toList();
    }

    public <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
        return value(key, String.class, "text in quotes").flatMap(id -> constant(key, id, type));
    }

    public <E extends Enum<E>> Set<E> choices(String key, Class<E> type) {
        Set<E> chosen = EnumSet.noneOf(type);
        oneOrMore(key).forEach(id -> constant(key, id, type).ifPresent(chosen::add));
        return chosen;
    }

    /** The table under a key; an empty one if there is none. */
    public Section table(String key) {
        return child(value(key, Table.class, "a table").orElseGet(() -> new Table(lineOf(key))));
    }

    public List<Section> tables(String key) {
        return items(key, Table.class, "a list of tables, each under [[" + key + "]]").stream()
                .map(this::child)
                .toList();
    }

    /** A list of tables in which a text stands for a table that has only that text, under {@code textKey}. */
    List<Section> tablesOrTexts(String key, String textKey) {
        return items(key, Object.class, "a list").stream()
                .map(item -> child(item instanceof Table given ? given : new Table(lineOf(key)).with(textKey, item)))
                .toList();
    }

    /** A table that the file does not spell out, whose problems are this file's. */
    Section implied(Table made) {
        return new Section(file, made, problems);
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

    /** A complaint about a name that some file should define. It is dropped while a file cannot be parsed. */
    void undefined(String key, String message) {
        if (!problems.hasSyntaxError()) {
            problem(key, message);
        }
    }

    String file() {
        return file;
    }

    /** A table whose keys another reader checks. */
    Table foreign(String key) {
        return value(key, Table.class, "a table").orElseGet(() -> new Table(lineOf(key)));
    }

    /** As {@code file:line}. */
    String place(String key) {
        return file + ":" + lineOf(key);
    }

    public void refuseUnreadKeys() {
        keys().stream().filter(key -> !asked.contains(key)).forEach(key -> unknown(key, "key", key, asked));
        children.values().forEach(Section::refuseUnreadKeys);
    }

    /** The keys that were asked for and not given, here and below: with those given, all that the readers know. */
    Stream<String> absentKeys() {
        return Stream.concat(
                asked.stream().filter(key -> !keys().contains(key)),
                children.values().stream().flatMap(Section::absentKeys));
    }

    int lineOf(String key) {
        Table.Entry entry = table.entries().get(key);
        return entry != null ? entry.line() : table.line();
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
        List<?> items = value(key, List.class, expected).orElse(List.of());
        if (!items.stream().allMatch(type::isInstance)) {
            problem(key, "'" + key + "' must be " + expected);
            return List.of();
        }
        return items.stream().map(type::cast).toList();
    }

    private <T> Optional<T> value(String key, Class<T> type, String expected) {
        asked.add(key);
        Optional<Object> value = Optional.ofNullable(table.entries().get(key)).map(Table.Entry::value);
        if (value.isPresent() && !type.isInstance(value.get())) {
            problem(key, "'" + key + "' must be " + expected);
        }
        return value.filter(type::isInstance).map(type::cast);
    }

    private Section child(Table childTable) {
        return children.computeIfAbsent(childTable, key -> new Section(file, key, problems));
    }
}
