package org.sluice.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sluice.api.FilterException;
import org.sluice.core.text.Ids;
import org.sluice.filter.store.Audit;
import org.sluice.filter.store.AuditEntry;
import org.sluice.filter.store.AuditFormat;
import org.sluice.filter.store.AuditQuery;
import org.sluice.filter.store.AuditRecord;
import org.sluice.filter.store.Refusal;
import org.sluice.filter.store.Times;

/** The audit records, newest first, and their export. */
record AuditPage(Audit audit) {
    private static final int PAGE_SIZE = 50;
    private static final List<String> FILTERS = List.of("from", "to", "policy", "sender", "event");

    void show(Visit visit) throws FilterException, IOException {
        Form form = visit.form();
        List<AuditRecord> found;
        try {
            found = audit.latest(query(form), form.number("before", Long.MAX_VALUE), PAGE_SIZE + 1);
        } catch (Refusal refusal) {
            throw Denial.badRequest(Wording.sentence(refusal));
        }
        List<AuditRecord> records = found.subList(0, Math.min(PAGE_SIZE, found.size()));
        Map<String, String> older = form.given(FILTERS);
        Map<String, Object> model = new HashMap<>(Map.of(
                "atAudit",
                true,
                "events",
                Wording.options(AuditEntry.EVENTS.stream(), form.get("event")),
                "records",
                records.stream().map(AuditPage::row).toList(),
                "any",
                !records.isEmpty(),
                "newest",
                form.get("before").isEmpty() ? "" : Visit.url("/audit", older)));
        FILTERS.forEach(name -> model.put(name, form.get(name)));
        if (found.size() > PAGE_SIZE) {
            older.put("before", Long.toString(records.getLast().sequence()));
            model.put("older", Visit.url("/audit", older));
        }
        visit.show(200, "audit", "Audit records", model);
    }

    void export(Visit visit) throws FilterException, IOException {
        AuditFormat format = visit.form().get("format").equals("csv") ? AuditFormat.CSV : AuditFormat.JSONL;
        audit.export(
                query(visit.form()),
                format,
                visit.actor(),
                () -> new OutputStreamWriter(visit.download("sluice-audit." + Ids.of(format)), UTF_8));
    }

    static Map<String, Object> row(AuditRecord record) {
        AuditEntry entry = record.entry();
        return Map.of(
                "sequence", record.sequence(),
                "when", Times.shown(record.time()),
                "event", entry.event().replace('_', ' '),
                "actor", entry.actor(),
                "reference", entry.reference(),
                "about", entry.subject(),
                "parties", Wording.sender(entry.sender()) + " → " + String.join(", ", entry.recipients()),
                "fired", String.join(", ", entry.ruleNames()),
                "comment", entry.comment(),
                "note", entry.details().note());
    }

    private static AuditQuery query(Form form) {
        return new AuditQuery(
                form.get("from"), form.get("to"), form.get("policy"), form.get("sender"), form.get("event"), "");
    }
}
