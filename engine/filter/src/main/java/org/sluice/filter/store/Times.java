package org.sluice.filter.store;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;

/** Times as the store keeps them, in a form that sorts as text, and as people read them. */
public final class Times {
    private static final DateTimeFormatter STORED =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);
    private static final DateTimeFormatter SHOWN = DateTimeFormatter.ofPattern(
                    "d MMM uuuu, HH:mm 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private Times() {}

    public static String of(Instant instant) {
        return STORED.format(instant);
    }

    public static String now() {
        return of(Instant.now());
    }

    public static String in(Duration time) {
        return of(Instant.now().plus(time));
    }

    public static String ago(Duration time) {
        return in(time.negated());
    }

    public static String shown(String stored) {
        return SHOWN.format(Instant.parse(stored));
    }
}
