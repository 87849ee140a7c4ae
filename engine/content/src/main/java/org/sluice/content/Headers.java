package org.sluice.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The header block of a message or MIME part, with each field's byte offsets. It runs to the first empty line; a line
 * in it that is no field is kept as one without a name.
 */
final class Headers {
    private static final int MOST_FIELDS = 1 << 20;

    private final Slice entity;
    private final List<Field> fields = new ArrayList<>();
    private final int end;
    private final int bodyStart;
    private final boolean cut;

    /** One field with its continuation lines. {@code valueEnd} is before the final line break and {@code end} after. */
    record Field(String name, int start, int valueStart, int valueEnd, int end) {}

    Headers(Slice entity) {
        this(entity, MOST_FIELDS);
    }

    /** What follows the last field that is allowed counts as the body. */
    Headers(Slice entity, int mostFields) {
        this.entity = entity;
        int at = 0;
        while (!endsHeader(at) && fields.size() < mostFields) {
            int next = entity.nextLine(at);
            while (entity.at(next) == ' ' || entity.at(next) == '\t') {
                next = entity.nextLine(next);
            }
            fields.add(field(at, next));
            at = next;
        }
        boolean headless = !fields.isEmpty()
                && fields.getFirst().name.isEmpty()
                && !entity.startsWith("From ", 0)
                && fields.stream()
                        .noneMatch(field -> field.name.toLowerCase(Locale.ROOT).startsWith("content-t"));
        if (headless) {
            fields.clear();
        }
        this.end = headless ? 0 : at;
        this.cut = !headless && !endsHeader(at);
        this.bodyStart = headless || cut ? end : entity.nextLine(at);
    }

    private boolean endsHeader(int line) {
        return line == entity.length() || entity.at(line) == '\r' || entity.at(line) == '\n';
    }

    boolean isCut() {
        return cut;
    }

    private Field field(int start, int next) {
        int nameEnd = start;
        while (entity.at(nameEnd) > ' ' && entity.at(nameEnd) < 127 && entity.at(nameEnd) != ':') {
            nameEnd++;
        }
        int colon = skipBlanks(nameEnd);
        int valueEnd = entity.beforeLineBreak(next);
        if (nameEnd == start || entity.at(colon) != ':') {
            return new Field("", start, start, valueEnd, next);
        }
        return new Field(entity.slice(start, nameEnd).latin1(), start, skipBlanks(colon + 1), valueEnd, next);
    }

    private int skipBlanks(int from) {
        int at = from;
        while (entity.at(at) == ' ' || entity.at(at) == '\t') {
            at++;
        }
        return at;
    }

    List<Field> fields() {
        return fields;
    }

    /** Where the last field ends. */
    int end() {
        return end;
    }

    int bodyStart() {
        return bodyStart;
    }

    @Nullable
    Field first(String name) {
        return fields.stream()
                .filter(field -> field.name.equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    Slice value(Field field) {
        return entity.slice(field.valueStart, field.valueEnd);
    }

    /** The undecoded value of the first field of this name, one character for each byte; empty if there is none. */
    String raw(String name) {
        Field field = first(name);
        return field == null
                ? ""
                : value(field).head(HeaderReader.LONGEST_FIELD).latin1().strip();
    }
}
