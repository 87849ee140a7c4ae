package org.sluice.cli.console;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.sluice.filter.store.Refusal;

/** Numbers, times and problems as the pages word them. */
final class Wording {
    private static final int HOURS_SHOWN = 48;

    private Wording() {}

    static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    static String count(long number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** How far a stored time is from now, either way. */
    static String distance(String time) {
        Duration distance = Duration.between(Instant.parse(time), Instant.now()).abs();
        if (distance.toHours() >= HOURS_SHOWN) {
            return count(distance.plusHours(12).toDays(), "day");
        }
        return distance.toHours() > 0 ? distance.toHours() + " h" : Math.max(1, distance.toMinutes()) + " min";
    }

    static String sentence(Refusal refusal) {
        String why = String.valueOf(refusal.getMessage());
        return why.substring(0, 1).toUpperCase(Locale.ROOT) + why.substring(1) + ".";
    }

    static String sender(String address) {
        return address.isEmpty() ? "<>" : address;
    }

    /** The entries of a drop-down list. */
    static List<Map<String, Object>> options(Stream<String> values, String chosen) {
        return values.map(value -> Map.<String, Object>of("value", value, "chosen", value.equals(chosen)))
                .toList();
    }
}
