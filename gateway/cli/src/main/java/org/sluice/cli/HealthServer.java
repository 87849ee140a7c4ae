package org.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.sluice.filter.PolicyStatus;
import org.sluice.filter.store.Store;

/**
 * Answers {@code GET /health}: 200 while mail can be taken and held, and 503 before, after, or without the store.
 * Refused policy edits make the status "degraded" but leave it 200, since the last good set still filters.
 * {@code /health/policies} tells which set that is.
 */
final class HealthServer implements Closeable {
    private final HttpServer server;
    private final Path data;
    private volatile @Nullable Gateway gateway;

    HealthServer(Endpoint endpoint, Path data) throws IOException {
        this.data = data;
        try {
            this.server = HttpServer.create(endpoint.socketAddress(), 0);
        } catch (IOException e) {
            throw Gateway.cannotListen(endpoint, e);
        }
        server.createContext("/", this::answer);
        server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
        server.start();
    }

    void watch(Gateway started) {
        gateway = started;
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            Optional<PolicyStatus> policies = gateway == null ? Optional.empty() : PolicyStatus.read(data);
            if (path.equals("/health/policies")) {
                send(
                        exchange,
                        policies.isPresent() ? 200 : 503,
                        policies.<Map<String, Object>>map(status -> Map.of("policies", status))
                                .orElse(Map.of("problem", "the filter is not running")));
                return;
            }
            if (!path.equals("/health")) {
                send(exchange, 404, Map.of("error", "only /health and /health/policies are here"));
                return;
            }
            Gateway watched = gateway;
            long queued = watched == null ? -1 : watched.queued();
            String problem = queued < 0
                    ? "the relay is not running"
                    : Store.isWritable(data) ? "" : "the store cannot be written";
            if (problem.isEmpty()
                    && policies.isPresent()
                    && !policies.get().problems().isEmpty()) {
                send(
                        exchange,
                        200,
                        Map.of(
                                "status",
                                "degraded",
                                "queued",
                                queued,
                                "problem",
                                "the edited policies are refused, and the last good ones stay in force",
                                "policies",
                                policies.get()));
            } else if (problem.isEmpty()) {
                send(exchange, 200, Map.of("status", "up", "queued", queued));
            } else {
                send(exchange, 503, Map.of("status", "down", "problem", problem));
            }
        }
    }

    private static void send(HttpExchange exchange, int status, Map<String, Object> fields) throws IOException {
        byte[] body = exchange.getRequestMethod().equals("HEAD")
                ? new byte[0]
                : Output.jsonLine(new TreeMap<>(fields)).getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", "application/json");
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
