package org.sluice.filter;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How long things last.
 *
 * @param hold until held mail expires
 * @param link until a sender's link does
 * @param digest between two digests; empty for none
 * @param audit until an audit record is removed; empty for never
 */
public record Schedule(Duration hold, Duration link, Optional<Duration> digest, Optional<Duration> audit) {
    public static final Set<String> PARAMETERS = Set.of("holdTime", "linkTime", "digestInterval", "auditRetention");

    private static final Pattern PERIOD = Pattern.compile("([1-9]\\d{0,5}) *(s|min|h|hours?|d|days?|years?)");
    // So that "6 years" is never less than six years of the calendar.
    private static final Duration YEAR = Duration.ofDays(366);
    private static final Duration LONGEST = YEAR.multipliedBy(100);

    /** From the mailet's parameters. Throws {@link IllegalArgumentException}, naming the one that is wrong. */
    public static Schedule parse(Map<String, String> parameters) {
        return new Schedule(
                period("holdTime", parameters.getOrDefault("holdTime", "30 days"), ""),
                period("linkTime", parameters.getOrDefault("linkTime", "7 days"), ""),
                periodOr("never", "digestInterval", parameters.getOrDefault("digestInterval", "4 h")),
                periodOr("forever", "auditRetention", parameters.getOrDefault("auditRetention", "6 years")));
    }

    private static Optional<Duration> periodOr(String word, String name, String text) {
        return text.equals(word) ? Optional.empty() : Optional.of(period(name, text, ", or \"" + word + "\""));
    }

    private static Duration period(String name, String text, String alternative) {
        Matcher parts = PERIOD.matcher(text.strip());
        if (parts.matches()) {
            Duration unit = switch (parts.group(2).charAt(0)) {
                case 's' -> Duration.ofSeconds(1);
                case 'm' -> Duration.ofMinutes(1);
                case 'h' -> Duration.ofHours(1);
                case 'd' -> Duration.ofDays(1);
                default -> YEAR;
            };
            Duration period = unit.multipliedBy(Long.parseLong(parts.group(1)));
            if (period.compareTo(LONGEST) <= 0) {
                return period;
            }
        }
        throw new IllegalArgumentException(
                "'" + name + "' must be a number with s, min, h, days or years, up to 100 years" + alternative
                        + ", not '" + text + "'");
    }
}
