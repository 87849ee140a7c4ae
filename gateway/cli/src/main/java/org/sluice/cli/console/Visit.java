package org.sluice.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.filter.store.Reviewer;

/** One request and its answer. Every answer has the same strict security headers. */
final class Visit {
    static final String SESSION = "sluice_session";
    static final int MOST_UPLOAD_BYTES = 25 << 20;

    private static final int MOST_FORM_BYTES = 64 << 10;
    private static final Map<String, String> SECURITY_HEADERS = Map.of(
            "Content-Security-Policy",
                    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; form-action 'self';"
                            + " base-uri 'none'; frame-ancestors 'none'",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "no-referrer",
            "Cross-Origin-Opener-Policy", "same-origin",
            "Cross-Origin-Resource-Policy", "same-origin",
            "Cache-Control", "no-store");

    private final HttpExchange exchange;
    private final boolean secure;
    private @Nullable Form form;
    private @Nullable Reviewer reviewer;

    Visit(HttpExchange exchange, boolean secure) {
        this.exchange = exchange;
        this.secure = secure;
        SECURITY_HEADERS.forEach(exchange.getResponseHeaders()::set);
    }

    static String url(String path, Map<String, String> query) {
        return query.isEmpty()
                ? path
                : query.entrySet().stream()
                        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                        .collect(Collectors.joining("&", path + "?", ""));
    }

    /** What a form must send back to show that it came from a page served to the holder of this cookie. */
    static String formToken(String cookie) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(("form " + cookie).getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** HEAD counts as GET. */
    String method() {
        return isHead() ? "GET" : exchange.getRequestMethod();
    }

    boolean isPost() {
        return method().equals("POST");
    }

    String path() {
        return exchange.getRequestURI().getRawPath();
    }

    /** The path with its query. */
    String target() {
        String query = exchange.getRequestURI().getRawQuery();
        return query == null ? path() : path() + "?" + query;
    }

    /** The second segment of the path: a message's id, a sender's token or an asset's name. */
    String subject() {
        return path().split("/", -1)[2];
    }

    String header(String name) {
        return requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
    }

    InetAddress client() {
        return exchange.getRemoteAddress().getAddress();
    }

    String cookie(String name) {
        String start = cookieName(name) + "=";
        return Stream.of(header("Cookie").split(";", -1))
                .map(String::strip)
                .filter(cookie -> cookie.startsWith(start))
                .map(cookie -> cookie.substring(start.length()))
                .findFirst()
                .orElse("");
    }

    /** The posted fields, or else the query's. Only a signed-in reviewer can make the server read much. */
    Form form() throws IOException {
        if (form == null && !isPost()) {
            form = Form.ofEncoded(requireNonNullElse(exchange.getRequestURI().getRawQuery(), ""));
        } else if (form == null) {
            boolean uploads = mayDecide() && header("Content-Type").startsWith("multipart/form-data");
            int most = MOST_FORM_BYTES + (uploads ? MOST_UPLOAD_BYTES : 0);
            byte[] body = exchange.getRequestBody().readNBytes(most + 1);
            if (body.length > most) {
                if (uploads) {
                    // A browser shows no answer until it has sent everything.
                    exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
                }
                throw new Denial(
                        413,
                        "That is too large",
                        uploads
                                ? "The console takes up to " + (MOST_UPLOAD_BYTES >> 20)
                                        + " MB. Use sluice scan for more."
                                : "Go back and shorten the text.");
            }
            form = uploads ? Form.ofMultipart(body, header("Content-Type")) : Form.ofEncoded(new String(body, UTF_8));
        }
        return form;
    }

    void requireFormToken(String cookie) throws IOException {
        if (cookie.isEmpty()
                || !MessageDigest.isEqual(
                        form().get("token").getBytes(UTF_8), formToken(cookie).getBytes(UTF_8))) {
            throw new Denial(
                    403,
                    "That form is out of date",
                    "Go back, reload the page, and try again. Cookies must be allowed.");
        }
    }

    void signedInAs(Reviewer signedIn) {
        reviewer = signedIn;
    }

    /** The signed-in person's name, for the audit records. */
    String actor() {
        return requireNonNull(reviewer).name();
    }

    boolean mayDecide() {
        return reviewer != null && reviewer.role() == Reviewer.Role.REVIEWER;
    }

    void setHeader(String name, String value) {
        exchange.getResponseHeaders().set(name, value);
    }

    /** An empty value removes the cookie. */
    void setCookie(String name, String value) {
        exchange.getResponseHeaders()
                .add(
                        "Set-Cookie",
                        cookieName(name) + "=" + value + "; Path=/; HttpOnly; SameSite=Lax" + (secure ? "; Secure" : "")
                                + (value.isEmpty() ? "; Max-Age=0" : ""));
    }

    void show(int status, String view, String title, Map<String, ?> model) throws IOException {
        Map<String, Object> page = new HashMap<>(Map.of(
                "title",
                title,
                "user",
                reviewer == null ? "" : reviewer.name(),
                "mayDecide",
                mayDecide(),
                "token",
                reviewer == null ? "" : formToken(cookie(SESSION))));
        page.putAll(model);
        send(status, "text/html; charset=utf-8", Views.render(view, page));
    }

    void fail(int status, String title, String explanation) throws IOException {
        if (exchange.getResponseCode() > 0) {
            throw new IOException("the answer had begun, and is cut off");
        }
        show(status, "message-only", title, Map.of("explanation", explanation));
    }

    void redirect(String target) throws IOException {
        setHeader("Location", target);
        exchange.sendResponseHeaders(303, -1);
    }

    void send(int status, String type, String text) throws IOException {
        byte[] body = isHead() ? new byte[0] : text.getBytes(UTF_8);
        setHeader("Content-Type", type);
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
    }

    /** Begins a file that the browser saves and never shows. The name must be Sluice's own text. */
    OutputStream download(String name) throws IOException {
        setHeader("Content-Type", "application/octet-stream");
        setHeader("Content-Disposition", "attachment; filename=\"" + name + "\"");
        exchange.sendResponseHeaders(200, 0);
        return exchange.getResponseBody();
    }

    private boolean isHead() {
        return exchange.getRequestMethod().equals("HEAD");
    }

    /** With the prefix, a browser takes the cookie only from this very host. */
    private String cookieName(String name) {
        return secure ? "__Host-" + name : name;
    }
}
