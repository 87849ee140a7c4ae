package org.sluice.cli.console;

import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sluice.api.FilterException;
import org.sluice.filter.store.Gateways;
import org.sluice.filter.store.ReviewQueue;
import org.sluice.filter.store.Store;
import org.sluice.filter.store.Tallies;
import org.sluice.filter.store.Times;

/** Verdicts over time, the rules and senders behind them, and each gateway's policies. */
record OverviewPage(Store store) {
    private static final int MOST_NAMES = 8;
    private static final List<Integer> DAYS = List.of(1, 7, 30, 90);

    void show(Visit visit) throws FilterException, IOException {
        long asked = visit.form().number("days", 0);
        int days = DAYS.stream().filter(offered -> offered == asked).findFirst().orElse(30);
        VerdictChart chart = VerdictChart.of(days);
        List<Tallies.Hour> hours = store.tallies().verdicts(chart.start());
        long judged = hours.stream().mapToLong(Tallies.Hour::total).sum();
        long clean = hours.stream()
                .filter(hour -> hour.verdict().equals(Tallies.CLEAN))
                .mapToLong(Tallies.Hour::total)
                .sum();
        List<Gateways.Gateway> gateways = store.gateways().list();
        Map<String, Object> model = new HashMap<>(chart.model(hours));
        model.putAll(Map.of(
                "atOverview", true,
                "ranges",
                        DAYS.stream()
                                .map(range -> Map.of(
                                        "days",
                                        range,
                                        "label",
                                        range == 1 ? "24 hours" : range + " days",
                                        "chosen",
                                        range == days))
                                .toList(),
                "judged", Wording.number(judged),
                "violating", Wording.number(judged - clean),
                "waiting", Wording.number(store.queue().count(ReviewQueue.Query.ALL)),
                "oldest",
                        store.queue().page(ReviewQueue.Query.ALL, 0, 1).stream()
                                .map(held -> Wording.distance(held.time()))
                                .findFirst()
                                .orElse("–"),
                "rankings",
                        List.of(
                                ranking("Rules that fire most", Tallies.Kind.RULE, chart.start()),
                                ranking("Senders who break rules most", Tallies.Kind.SENDER, chart.start())),
                "gateways", gateways.stream().map(OverviewPage::gateway).toList(),
                "refused",
                        gateways.stream()
                                .anyMatch(gateway -> gateway.isRunning()
                                        && !gateway.policies().problems().isEmpty()),
                "differing",
                        gateways.stream()
                                        .filter(Gateways.Gateway::isRunning)
                                        .map(gateway -> gateway.policies().digest())
                                        .distinct()
                                        .count()
                                > 1));
        visit.show(200, "overview", "Overview", model);
    }

    private Map<String, Object> ranking(String heading, Tallies.Kind kind, Instant since) throws FilterException {
        List<Tallies.Total> totals = store.tallies().top(kind, since, MOST_NAMES);
        return Map.of(
                "heading",
                heading,
                "entries",
                totals.stream()
                        .map(entry -> Map.of(
                                "name", Wording.sender(entry.name()),
                                "total", Wording.number(entry.total()),
                                "width",
                                        VerdictChart.percent((double) entry.total()
                                                / totals.getFirst().total())))
                        .toList());
    }

    private static Map<String, Object> gateway(Gateways.Gateway gateway) {
        Gateways.Policies policies = gateway.policies();
        return Map.of(
                "name", gateway.name(),
                "silent", gateway.isRunning() ? "" : Wording.distance(gateway.seen()),
                "titles", String.join(", ", policies.titles()),
                "digest", policies.digest(),
                "since", Times.shown(policies.since()),
                "problems", String.join("\n", policies.problems()));
    }
}
