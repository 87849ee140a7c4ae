package org.sluice.filter.store;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import org.sluice.core.text.Spelling;

/**
 * Which audit records; an empty field asks for all.
 *
 * @param from a day in UTC, as 2026-03-01; it counts, and so does the day {@code to}
 */
public record AuditQuery(String from, String to, String policy, String sender, String event, String reference) {
    public static final AuditQuery ALL = new AuditQuery("", "", "", "", "", "");

    public static AuditQuery about(String reference) {
        return new AuditQuery("", "", "", "", "", reference);
    }

    Sql.Where where() throws Refusal {
        Sql.Where where = new Sql.Where()
                .given("time >= ?", day(from, "T00:00:00.000Z"))
                .given("time <= ?", day(to, "T23:59:59.999Z"))
                .given("lower(sender) = lower(?)", sender)
                .given("event = ?", event)
                .given("reference = ?", reference);
        if (!event.isEmpty() && !AuditEntry.EVENTS.contains(event)) {
            throw new Refusal(Spelling.unknown("event", event, AuditEntry.EVENTS));
        }
        if (!to.isEmpty() && from.compareTo(to) > 0) {
            throw new Refusal("the first day, " + from + ", is after the last, " + to);
        }
        return policy.isEmpty() ? where : where.containing("policies", Sql.entry(policy));
    }

    private static String day(String text, String time) throws Refusal {
        try {
            return text.isEmpty() ? "" : LocalDate.parse(text) + time;
        } catch (DateTimeParseException e) {
            throw new Refusal("'" + text + "' is not a day such as 2026-03-01");
        }
    }
}
