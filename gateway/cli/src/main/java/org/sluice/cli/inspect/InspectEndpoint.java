package org.sluice.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.sluice.core.inspect.InvalidRequestException;
import org.sluice.filter.judge.Faults;

/** {@code POST /v2/projects/{id}[/locations/{l}]/content:inspect} behind a bearer token, with Google's error format. */
public final class InspectEndpoint implements HttpHandler {
    private static final Pattern ROUTE = Pattern.compile("/v2/projects/[^/]+(/locations/[^/]+)?/content:inspect");
    private static final int MOST_REQUEST_BYTES = 16 << 20;
    // Requests share the mail server's heap and cores.
    private static final int MOST_AT_ONCE = 2;

    private final ContentInspection inspection;
    private final byte[] authorization;
    private final Semaphore places = new Semaphore(MOST_AT_ONCE, true);

    public InspectEndpoint(ContentInspection inspection, String token) {
        this.inspection = inspection;
        this.authorization = token.getBytes(UTF_8);
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String given = requireNonNullElse(exchange.getRequestHeaders().getFirst("Authorization"), "");
            if (!given.regionMatches(true, 0, "Bearer ", 0, "Bearer ".length())
                    || !MessageDigest.isEqual(
                            given.substring("Bearer ".length()).strip().getBytes(UTF_8), authorization)) {
                exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
                refuse(exchange, 401, "UNAUTHENTICATED", "the request has no valid bearer token");
            } else if (!exchange.getRequestMethod().equals("POST")
                    || !ROUTE.matcher(exchange.getRequestURI().getPath()).matches()) {
                refuse(exchange, 404, "NOT_FOUND", "only POST /v2/projects/{id}/content:inspect is here");
            } else {
                answer(exchange);
            }
        }
    }

    private void answer(HttpExchange exchange) throws IOException {
        places.acquireUninterruptibly();
        try {
            send(exchange, 200, inspection.answer(body(exchange)));
        } catch (InvalidRequestException e) {
            refuse(exchange, 400, "INVALID_ARGUMENT", String.valueOf(e.getMessage()));
        } catch (RuntimeException | VirtualMachineError fault) {
            Faults.log("Inspecting content failed", fault);
            refuse(exchange, 500, "INTERNAL", "Sluice met a fault");
        } finally {
            places.release();
        }
    }

    private static String body(HttpExchange exchange) throws InvalidRequestException {
        boolean zipped = "gzip".equalsIgnoreCase(exchange.getRequestHeaders().getFirst("Content-Encoding"));
        try {
            byte[] bytes = (zipped ? new GZIPInputStream(exchange.getRequestBody()) : exchange.getRequestBody())
                    .readNBytes(MOST_REQUEST_BYTES + 1);
            if (bytes.length > MOST_REQUEST_BYTES) {
                throw new InvalidRequestException("the request is larger than " + (MOST_REQUEST_BYTES >> 20) + " MB");
            }
            return new String(bytes, UTF_8);
        } catch (IOException e) {
            throw new InvalidRequestException("the request's body is cut short or damaged");
        }
    }

    private static void refuse(HttpExchange exchange, int code, String status, String message) throws IOException {
        ObjectNode response = JsonNodeFactory.instance.objectNode();
        response.putObject("error").put("code", code).put("message", message).put("status", status);
        send(exchange, code, response.toPrettyString());
    }

    private static void send(HttpExchange exchange, int code, String json) throws IOException {
        byte[] body = exchange.getRequestMethod().equals("HEAD") ? new byte[0] : (json + "\n").getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", "application/json; charset=UTF-8");
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        exchange.sendResponseHeaders(code, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
    }
}
