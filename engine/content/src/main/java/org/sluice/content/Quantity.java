package org.sluice.content;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of number that a limit is written in. */
enum Quantity {
    COUNT("a whole number"),
    SIZE("a size in bytes, KB, MB or GB"),
    TIME("a time in seconds, or in ms, s, min or h,");

    private static final Pattern NUMBER_AND_UNIT = Pattern.compile("(\\d{1,13}(?:\\.\\d{1,3})?) *([a-z]*)");

    private final String description;

    Quantity(String description) {
        this.description = description;
    }

    /** A setting in bytes or milliseconds, or as a count. */
    long parse(Map<String, String> settings, String name, String least, String most) {
        String text = requireNonNull(settings.get(name));
        long value = value(text);
        if (value < value(least) || value > value(most)) {
            throw new IllegalArgumentException(
                    name + " must be " + description + " from " + least + " to " + most + ", not '" + text + "'");
        }
        return value;
    }

    /** Zero for what is no such quantity. */
    private long value(String text) {
        Matcher match = NUMBER_AND_UNIT.matcher(text.strip().replace("_", "").toLowerCase(Locale.ROOT));
        if (!match.matches() || (this == COUNT && text.contains("."))) {
            return 0;
        }
        return (long) (Double.parseDouble(match.group(1)) * unit(match.group(2)));
    }

    private double unit(String name) {
        return switch (this) {
            case COUNT -> name.isEmpty() ? 1 : 0;
            case SIZE ->
                switch (name) {
                    case "", "b" -> 1;
                    case "k", "kb", "kib" -> 1 << 10;
                    case "m", "mb", "mib" -> 1 << 20;
                    case "g", "gb", "gib" -> 1 << 30;
                    default -> 0;
                };
            case TIME ->
                switch (name) {
                    case "ms" -> 1;
                    case "", "s" -> 1000;
                    case "m", "min" -> 60_000;
                    case "h" -> 3_600_000;
                    default -> 0;
                };
        };
    }
}
