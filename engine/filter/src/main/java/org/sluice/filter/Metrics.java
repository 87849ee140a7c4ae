package org.sluice.filter;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.sluice.api.FilterException;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.policy.Action;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Unscanned;
import org.sluice.filter.judge.Inspection;
import org.sluice.filter.judge.Ruling;
import org.sluice.filter.store.Tallies;

/** What one filter has done since it started. Counting touches only memory. Thread-safe. */
final class Metrics {
    private static final double NANOSECONDS = 1e9;

    private final PrometheusRegistry registry = new PrometheusRegistry();
    private final Counter verdicts =
            counter("sluice_verdicts_total", "Messages judged, by their strictest action.", "action");
    private final Counter violations =
            counter("sluice_violations_total", "Messages that broke a rule.", "policy", "rule");
    private final Counter unscanned = counter("sluice_parts_not_scanned_total", "Parts that were not read.", "reason");
    private final Counter postponed =
            counter("sluice_postponed_total", "Times that a message could not be judged or recorded, and waited.");
    private final Histogram latency = Histogram.builder()
            .name("sluice_judge_seconds")
            .help("Time to read, judge and record a message.")
            .classicOnly()
            .classicUpperBounds(.001, .0025, .005, .01, .025, .05, .1, .25, .5, 1, 2.5, 5, 10, 30, 60, 180)
            .withoutExemplars()
            .register(registry);
    private final AtomicLong untalliedClean = new AtomicLong();

    Metrics(WorkerPool workers) {
        CounterWithCallback.builder()
                .name("sluice_worker_restarts_total")
                .help("Document workers that died or were ended.")
                .callback(report -> report.call((double) workers.restarts()))
                .register(registry);
        Stream.of(Action.values()).forEach(action -> verdicts.initLabelValues(Ids.of(action)));
        Stream.of(Unscanned.Reason.values()).forEach(reason -> unscanned.initLabelValues(Ids.of(reason)));
    }

    /** The rulings are one message's, mildest first. */
    void judged(Inspection inspection, List<Ruling> rulings, long nanoseconds) {
        verdicts.labelValues(Ids.of(rulings.getLast().action())).inc();
        latency.observe(nanoseconds / NANOSECONDS);
        inspection
                .evidence()
                .unscanned()
                .forEach(part -> unscanned.labelValues(Ids.of(part.reason())).inc());
        List<List<String>> rules = rulings.stream()
                .flatMap(ruling -> ruling.verdict().violations().stream())
                .map(violation ->
                        List.of(violation.policy().name(), violation.rule().id()))
                .distinct()
                .toList();
        rules.forEach(
                rule -> violations.labelValues(rule.getFirst(), rule.getLast()).inc());
        if (rules.isEmpty()) {
            untalliedClean.incrementAndGet();
        }
    }

    void postponed() {
        postponed.inc();
    }

    /** Adds the clean messages since the last time to the overview's counts. */
    void tallyClean(Tallies tallies) throws FilterException {
        long messages = untalliedClean.get();
        if (messages > 0) {
            tallies.countClean(messages);
            untalliedClean.addAndGet(-messages);
        }
    }

    String text() {
        return Exposition.of(registry);
    }

    private Counter counter(String name, String help, String... labels) {
        return Counter.builder()
                .name(name)
                .help(help)
                .labelNames(labels)
                .withoutExemplars()
                .register(registry);
    }
}
