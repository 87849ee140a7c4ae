package org.sluice.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** A caller of the console without a browser. It keeps its cookies, and follows no redirect. */
public final class Client {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final Pattern TOKEN = Pattern.compile("name=\"token\" value=\"(\\w+)\"");

    private final String root;
    private final Map<String, String> cookies = new HashMap<>();
    private String token = "";

    public Client(String hostAndPort) {
        this.root = "http://" + hostAndPort;
    }

    public Client signIn(String name, String password) throws Exception {
        get("/login");
        assertThat(post("/login", "name=" + name + "&password=" + URLEncoder.encode(password, UTF_8))
                        .statusCode())
                .isEqualTo(303);
        get("/");
        return this;
    }

    /** The same session, at another console. */
    public Client at(String hostAndPort) {
        Client other = new Client(hostAndPort);
        other.cookies.putAll(cookies);
        other.token = token;
        return other;
    }

    public HttpResponse<String> get(String path, String... headers) throws Exception {
        return send("GET", path, "", headers);
    }

    /** With the token of the last page that had one. */
    public HttpResponse<String> post(String path, String fields, String... headers) throws Exception {
        return send("POST", path, "token=" + token + "&" + fields, headers);
    }

    public HttpResponse<String> send(String method, String path, String body, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(root + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Cookie", String.join("; ", cookies.values()));
        HttpResponse<String> response = HTTP.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
        response.headers()
                .allValues("Set-Cookie")
                .forEach(cookie -> cookies.put(cookie.split("=")[0], cookie.split(";")[0]));
        TOKEN.matcher(response.body()).results().findFirst().ifPresent(found -> token = found.group(1));
        return response;
    }
}
