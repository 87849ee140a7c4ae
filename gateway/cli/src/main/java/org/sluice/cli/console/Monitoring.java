package org.sluice.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.api.FilterException;
import org.sluice.filter.Exposition;
import org.sluice.filter.FilterStatus;
import org.sluice.filter.store.Gateways;
import org.sluice.filter.store.ReviewQueue;
import org.sluice.filter.store.Store;

/** Health checks and metrics. Anyone gets a status; its reasons are for monitors, since they name files and hosts. */
final class Monitoring {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final long LEAST_FREE_BYTES = 1 << 20;

    private final Path data;
    private final @Nullable String token;
    private volatile @Nullable Watched watched;

    private record Watched(Store store, @Nullable LongSupplier queued) {
        boolean hasStopped() {
            return queued != null && queued.getAsLong() < 0;
        }
    }

    Monitoring(Path data, @Nullable String token) {
        this.data = data;
        this.token = token;
    }

    void watch(Store store, @Nullable LongSupplier queued) {
        watched = new Watched(store, queued);
    }

    /** A proxy on this machine makes every caller look local, but says that it is one. */
    boolean admits(Visit visit) {
        return token != null
                ? MessageDigest.isEqual(
                        visit.header("Authorization").getBytes(UTF_8), ("Bearer " + token).getBytes(UTF_8))
                : visit.client().isLoopbackAddress()
                        && Stream.of("Forwarded", "X-Forwarded-For", "X-Real-IP")
                                .allMatch(name -> visit.header(name).isEmpty());
    }

    /** Fails only when a restart would help, which it would not while the store is away. */
    void live(Visit visit) throws IOException {
        Watched now = watched;
        boolean stopped = now != null && now.hasStopped();
        send(visit, stopped ? 503 : 200, Map.of("status", stopped ? "down" : "up"));
    }

    /** Refused policy edits make the status "degraded" but leave it 200, since the last good set still filters. */
    void health(Visit visit) throws IOException {
        Watched now = watched;
        String problem = now == null
                ? "it is starting"
                : now.hasStopped() ? "the relay is not running" : storeProblem(now.store);
        Map<String, Object> fields = new TreeMap<>(
                problem.isEmpty() ? Map.of("status", "up") : Map.of("status", "down", "problem", problem));
        if (now != null && now.queued != null && !now.hasStopped()) {
            fields.put("queued", now.queued.getAsLong());
        }
        policies()
                .filter(policies -> problem.isEmpty() && !policies.problems().isEmpty())
                .ifPresent(policies -> fields.putAll(Map.of(
                        "status", "degraded",
                        "problem", "the edited policies are refused, and the last good ones stay in force",
                        "policies", policies)));
        if (!admits(visit)) {
            fields.keySet().retainAll(Set.of("status"));
        }
        send(visit, problem.isEmpty() ? 200 : 503, fields);
    }

    void policies(Visit visit) throws IOException {
        Optional<Gateways.Policies> policies = policies();
        send(
                visit,
                policies.isPresent() ? 200 : 503,
                policies.isPresent()
                        ? Map.of("policies", policies.get())
                        : Map.of("problem", "the filter is not running"));
    }

    /** The filter's own counts come through its status file. The rest is measured now. */
    void metrics(Visit visit) throws IOException {
        Watched now = watched;
        Optional<FilterStatus> filter = now == null ? Optional.empty() : FilterStatus.read(data);
        PrometheusRegistry gauges = new PrometheusRegistry();
        if (Files.isDirectory(data)) {
            gauge(
                    gauges,
                    "sluice_disk_free_bytes",
                    "Room on the data folder's disk.",
                    data.toFile().getUsableSpace());
        }
        gauge(
                gauges,
                "sluice_store_up",
                "1 if mail can be held now.",
                now != null && measure(now.store, gauges) ? 1 : 0);
        if (now != null && now.queued != null && !now.hasStopped()) {
            gauge(
                    gauges,
                    "sluice_queue_messages",
                    "Messages that wait to be judged or delivered.",
                    now.queued.getAsLong());
        }
        filter.ifPresent(status -> {
            gauge(
                    gauges,
                    "sluice_policy_problems",
                    "Mistakes in the policy folder, whose last good set is in force.",
                    status.policies().problems().size());
            gauge(
                    gauges,
                    "sluice_filter_report_age_seconds",
                    "Time since the filter reported its counts.",
                    secondsSince(status.time()));
        });
        visit.send(
                200,
                Exposition.CONTENT_TYPE,
                Exposition.of(gauges) + filter.map(FilterStatus::metrics).orElse(""));
    }

    /** Returns whether the store is ready. */
    private boolean measure(Store store, PrometheusRegistry gauges) {
        try {
            gauge(
                    gauges,
                    "sluice_quarantine_messages",
                    "Messages that wait for a decision.",
                    store.queue().count(ReviewQueue.Query.ALL));
            gauge(
                    gauges,
                    "sluice_quarantine_oldest_seconds",
                    "How long the oldest has waited.",
                    store.queue().page(ReviewQueue.Query.ALL, 0, 1).stream()
                            .mapToLong(held -> secondsSince(held.time()))
                            .sum());
            gauge(
                    gauges,
                    "sluice_outbox_messages",
                    "Released messages, notices and digests that wait for a gateway.",
                    store.outbox().size());
            return storeProblem(store).isEmpty();
        } catch (FilterException down) {
            return false;
        }
    }

    private String storeProblem(Store store) {
        try {
            store.requireReady();
            return Files.isDirectory(data) && data.toFile().getUsableSpace() < LEAST_FREE_BYTES
                    ? "the disk of " + data + " is full"
                    : "";
        } catch (FilterException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private Optional<Gateways.Policies> policies() {
        return watched == null ? Optional.empty() : FilterStatus.read(data).map(FilterStatus::policies);
    }

    private static long secondsSince(String time) {
        return Duration.between(Instant.parse(time), Instant.now()).toSeconds();
    }

    private static void gauge(PrometheusRegistry registry, String name, String help, long value) {
        Gauge.builder()
                .name(name)
                .help(help)
                .withoutExemplars()
                .register(registry)
                .set((double) value);
    }

    private static void send(Visit visit, int status, Map<String, Object> fields) throws IOException {
        visit.send(status, "application/json", JSON.writeValueAsString(fields) + "\n");
    }
}
