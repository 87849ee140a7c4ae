package org.sluice.cli.console;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.api.FilterException;
import org.sluice.core.text.Ids;
import org.sluice.filter.judge.Report;
import org.sluice.filter.review.ReviewDesk;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Decision;
import org.sluice.filter.store.Refusal;
import org.sluice.filter.store.ReviewQueue;
import org.sluice.filter.store.Times;

/** The mail that waits, and decisions on several messages at once. */
record QueuePage(ReviewQueue queue, ReviewDesk review) {
    private static final int PAGE_SIZE = 50;
    private static final List<String> FILTERS = List.of("q", "rule", "severity", "order");
    private static final Map<String, String> DONE = Map.of(
            "release",
            "Released %s.",
            "release_redacted",
            "Released %s with the values removed.",
            "reject",
            "Rejected %s.");

    /** Back to the queue, as it was filtered, with word of what was done. */
    static void report(Visit visit, Decision decision, long done, long skipped) throws IOException {
        Map<String, String> query = visit.form().given(FILTERS);
        query.putAll(Map.of("done", Ids.of(decision), "count", Long.toString(done), "skipped", Long.toString(skipped)));
        query.putAll(visit.form().given(List.of("page")));
        visit.redirect(Visit.url("/", query));
    }

    void show(Visit visit) throws FilterException, IOException {
        Form form = visit.form();
        ReviewQueue.Query query = new ReviewQueue.Query(
                form.get("q"),
                form.get("rule"),
                form.get("severity"),
                form.get("order").equals("newest"));
        long total = queue.count(query);
        long pages = Math.max(1, Math.ceilDiv(total, PAGE_SIZE));
        long page = Math.clamp(form.number("page", 1), 1, pages);
        List<Case> cases = queue.page(query, (page - 1) * PAGE_SIZE, PAGE_SIZE);
        List<String> rules = queue.rules();
        Stream<String> choices = Stream.of(
                        rules.stream().map(rule -> rule.replaceFirst("/.*", "")),
                        rules.stream(),
                        Stream.of(query.rule()))
                .flatMap(names -> names)
                .filter(name -> !name.isEmpty());
        Map<String, Object> model = new HashMap<>(Map.of(
                "atQueue", true,
                "q", query.words(),
                "rules", Wording.options(choices.distinct().sorted(), query.rule()),
                "severities", Wording.options(Stream.of("critical", "high", "medium", "low"), query.severity()),
                "newest", query.newestFirst(),
                "filtered", !(query.words() + query.rule() + query.severity()).isEmpty(),
                "kept",
                        form.given(FILTERS).entrySet().stream()
                                .map(field -> Map.of("name", field.getKey(), "value", field.getValue()))
                                .toList(),
                "total", Wording.count(total, "message"),
                "any", !cases.isEmpty(),
                "messages", cases.stream().map(QueuePage::row).toList()));
        model.putAll(Map.of(
                "page",
                page,
                "position",
                "Page " + Wording.number(page) + " of " + Wording.number(pages),
                "paged",
                pages > 1,
                "previous",
                page > 1 ? link(form, page - 1) : "",
                "next",
                page < pages ? link(form, page + 1) : "",
                "done",
                DONE.getOrDefault(form.get("done"), "").formatted(Wording.count(form.number("count", 0), "message")),
                "skipped",
                form.number("skipped", 0) == 0 ? "" : Wording.count(form.number("skipped", 0), "message")));
        visit.show(200, "queue", "Held mail", model);
    }

    /** A message that someone else has decided meanwhile is passed over. */
    void decide(Visit visit) throws FilterException, IOException {
        Form form = visit.form();
        Decision decision = form.decision(Decision.RELEASE, Decision.REJECT);
        List<String> ids = form.all("id").stream().distinct().toList();
        if (ids.isEmpty()) {
            throw new Denial(400, "Nothing is selected", "Go back and tick the messages to decide on.");
        }
        ReviewDesk.checkLength(form.get("comment"));
        int skipped = 0;
        for (String id : ids) {
            try {
                review.decide(id, decision, visit.actor(), form.get("comment"));
            } catch (Refusal notWaiting) {
                skipped++;
            }
        }
        report(visit, decision, ids.size() - skipped, skipped);
    }

    private static String link(Form form, long page) {
        Map<String, String> query = form.given(FILTERS);
        query.put("page", Long.toString(page));
        return Visit.url("/", query);
    }

    private static Map<String, Object> row(Case held) {
        return Map.of(
                "id", held.id(),
                "subject", held.subject(),
                "sender", Wording.sender(held.sender()),
                "recipient", held.recipients().getFirst(),
                "others", held.recipients().size() - 1,
                "reason",
                        held.leadingRule().description().isEmpty()
                                ? held.leadingRule().ruleName()
                                : held.leadingRule().description(),
                "policies",
                        held.report().violations().stream()
                                .map(Report.Breach::title)
                                .distinct()
                                .collect(Collectors.joining(", ")),
                "severity", held.leadingRule().severity(),
                "time", Times.shown(held.time()),
                "age", Wording.distance(held.time()));
    }
}
