package org.sluice.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sluice.api.FilterException;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;
import org.sluice.content.Limits;
import org.sluice.content.worker.WorkerPool;
import org.sluice.filter.SluiceFactory;
import org.sluice.filter.judge.Domains;
import org.sluice.filter.store.Reviewer;
import org.sluice.filter.store.Store;
import org.sluice.filter.store.StoreLocation;

/** The console beside a real filter, on SQLite, as {@code sluice console} runs it. */
class ConsoleTest {
    private static final String PASSWORD = "correct horse battery";
    private static final String HEALTH = "Patient Dana Whitfield, MRN 48213377, was diagnosed with diabetes.";
    private static final String TOKEN = "0123456789abcdef";
    private static final Path POLICIES = Path.of(System.getProperty("sluice.home"), "policies");

    @TempDir
    static Path folder;

    private static MailFilter filter;
    private static Store store;
    private static Console console;
    private static Client reviewer;
    private static Client auditor;

    @BeforeAll
    static void start() throws Exception {
        filter = new SluiceFactory()
                .open(
                        Map.of("policies", POLICIES.toString(), "data", folder.toString(), "localDomains", "corp.test"),
                        Set.of(),
                        folder.resolve("no-worker"));
        store = Store.open(StoreLocation.in(folder));
        store.reviewers().add(new Reviewer("rita", Reviewer.Role.REVIEWER, ""), PASSWORD, false, "admin");
        store.reviewers().add(new Reviewer("al", Reviewer.Role.AUDITOR, ""), PASSWORD, false, "admin");
        console = console(false, null);
        console.open(store, null);
        reviewer = client(console).signIn("Rita", PASSWORD);
        auditor = client(console).signIn("al", PASSWORD);
    }

    @AfterAll
    static void stop() {
        console.close();
        store.close();
        filter.close();
    }

    @Test
    void opensOnlyTheseRoutesToAnyoneAndOnlyTheseActsToAuditors() {
        assertThat(console.routes())
                .filteredOn(route -> route.access() == Route.Access.ANYONE)
                .extracting(Route::path)
                .containsOnly("/login", "/assets/*", "/health", "/health/ready", "/health/live");
        assertThat(console.routes())
                .filteredOn(route -> route.access() == Route.Access.SIGNED_IN
                        && route.method().equals("POST"))
                .extracting(Route::path)
                .containsOnly("/logout", "/audit/export");
    }

    @Test
    void everyRouteRefusesACallerWithoutTheRight() throws Exception {
        String id = hold("Guarded");
        String last = store.audit().verify("").last();
        Client stranger = client(console);
        stranger.get("/login");
        for (Route route : console.routes()) {
            String path = route.path()
                    .replace("*", route.access() == Route.Access.SENDER ? id + "-9999999999-" + "0".repeat(32) : id);
            String fields = "id=" + id + "&reason=Because&text=x&decision="
                    + (route.access() == Route.Access.SENDER ? "withdraw" : "release");
            boolean posts = route.method().equals("POST");
            HttpResponse<String> refused =
                    posts ? stranger.post(path, fields) : stranger.get(path, "X-Forwarded-For", "192.0.2.1");
            switch (route.access()) {
                case ANYONE -> assertThat(refused.body()).doesNotContain("Guarded");
                case SENDER -> assertThat(refused.statusCode()).as(path).isEqualTo(403);
                case MONITOR -> assertThat(refused.statusCode()).as(path).isEqualTo(401);
                case SIGNED_IN, REVIEWER ->
                    assertThat(refused.headers().firstValue("Location").orElseThrow())
                            .as(path)
                            .startsWith("/login");
            }
            if (route.access() == Route.Access.REVIEWER) {
                assertThat((posts ? auditor.post(path, fields) : auditor.get(path)).statusCode())
                        .as(path)
                        .isEqualTo(403);
            }
            if (posts) {
                assertThat(reviewer.send("POST", path, fields).statusCode())
                        .as(path + " without its token")
                        .isEqualTo(403);
                assertThat(reviewer.post(path, fields, "Sec-Fetch-Site", "same-site")
                                .statusCode())
                        .as(path + " from another site")
                        .isEqualTo(403);
            }
            assertThat(refused.headers().firstValue("Content-Security-Policy").orElseThrow())
                    .startsWith("default-src 'none'")
                    .doesNotContain("unsafe");
        }
        assertThat(reviewer.get("/messages/" + id + "/decide?decision=release").statusCode())
                .isEqualTo(405);
        assertThat(store.audit().verify("").last()).isEqualTo(last);
    }

    @Test
    void masksAMessageUntilAReviewerAsksAndShowsAnAuditorNoText() throws Exception {
        String id = hold("Masked");
        String path = "/messages/" + id;
        assertThat(reviewer.get(path).body())
                .contains("was diagnosed with")
                .doesNotContain("Whitfield", "48213377", "diabetes");
        assertThat(auditor.get(path).body())
                .contains("hipaa/")
                .doesNotContain("was diagnosed with", "Whitfield", "name=\"decision\"");

        assertThat(page(reviewer.post(path + "/reveal", ""))
                        .select(".passage pre")
                        .text())
                .isEqualTo(HEALTH);
        HttpResponse<String> download = reviewer.post(path + "/download", "");

        assertThat(download.body()).endsWith(HEALTH);
        assertThat(download.headers().firstValue("Content-Disposition"))
                .contains("attachment; filename=\"" + id + ".eml\"");
        assertThat(page(auditor.get(path)).select(".history li").eachText())
                .map(line -> line.replaceAll("\\d.*", "").strip())
                .containsExactly("quarantine by sluice", "reveal by rita", "download by rita");
    }

    @Test
    void pagesASearchAndDecidesSeveralAtOnce() throws Exception {
        for (int number = 0; number < 52; number++) {
            hold("Batch");
        }
        Document first = page(reviewer.get("/?q=batch"));
        assertThat(first.select("tbody tr")).hasSize(50);
        List<String> ids = page(reviewer.get(first.select("a[rel=next]").attr("href")))
                .select("input[name=id]")
                .eachAttr("value");
        assertThat(ids)
                .hasSize(2)
                .doesNotContainAnyElementsOf(first.select("input[name=id]").eachAttr("value"));

        HttpResponse<String> decided =
                reviewer.post("/decide", "q=batch&page=2&decision=reject&id=gone&id=" + String.join("&id=", ids));

        Document after =
                page(reviewer.get(decided.headers().firstValue("Location").orElseThrow()));
        assertThat(after.text()).contains("Rejected 2 messages.", "Passed over 1 message", "50 messages found");
        assertThat(reviewer.post("/messages/" + ids.getFirst() + "/decide", "decision=release")
                        .body())
                .contains("was already rejected");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        GET  | /?page=99999999999999999999&q=%00%22%3E&rule=%25 |                   | 200 | No held mail matches
        GET  | /messages/unknown                                |                   | 404 | No such message
        GET  | /assets/top.html                                 |                   | 404 | No such file
        GET  | /v2/projects/x/content:inspect                   |                   | 404 | No such page
        GET  | /audit?from=yesterday                            |                   | 400 | is not a day
        GET  | /overview?days=-1                                |                   | 200 | Messages judged
        POST | /decide                                          | decision=release  | 400 | Nothing is selected
        POST | /decide                                          | decision=override | 400 | no decision
        POST | /decide                                          | id=%zz            | 400 | not encoded properly
        POST | /try                                             | text=+            | 400 | Paste some text
        POST | /try                                             | text=x&to=nobody  | 400 | one mail address
        POST | /try                         | text=SSN+536-90-4399&to=a@corp.test   | 200 | delivered as it is
        POST | /try                                             | text=SSN+536-90-4399 | 200 | with the values removed
        POST | /audit/export                                    | format=csv        | 200 | reviewer_add
        """)
    void answersOddAndOrdinaryRequests(String method, String path, String fields, int status, String words)
            throws Exception {
        HttpResponse<String> response = method.equals("GET") ? reviewer.get(path) : reviewer.post(path, fields);

        assertThat(response.body()).contains(words);
        assertThat(response.statusCode()).isEqualTo(status);
    }

    @Test
    void guardsItsCookiesAndTokensBehindAProxy() throws Exception {
        try (Console guarded = console(true, Files.writeString(folder.resolve("token"), TOKEN + "\n"))) {
            Client client = client(guarded);
            assertThat(client.get("/health/ready").statusCode()).isEqualTo(503);
            assertThat(client.get("/health/live").statusCode()).isEqualTo(200);
            guarded.open(store, () -> 7);

            assertThat(client.get("/health/ready").body()).isEqualTo("{\"status\":\"up\"}\n");
            assertThat(client.get("/metrics").statusCode()).isEqualTo(401);
            assertThat(client.get("/metrics", "Authorization", "Bearer " + TOKEN)
                            .body())
                    .contains("sluice_queue_messages 7.0", "sluice_store_up 1.0", "sluice_verdicts_total{");
            String inspect = "/v2/projects/x/content:inspect";
            String request = "{\"item\":{\"value\":\"SSN"
                    + " 536-90-4399\"},\"inspectConfig\":{\"infoTypes\":[{\"name\":\"US_SOCIAL_SECURITY_NUMBER\"}]}}";
            assertThat(client.send("POST", inspect, request).statusCode()).isEqualTo(401);
            assertThat(client.send("POST", inspect, request, "Authorization", "Bearer " + TOKEN)
                            .body())
                    .contains("\"likelihood\"");

            client.get("/login");
            HttpResponse<String> signedIn =
                    client.post("/login", "name=al&next=//elsewhere.test&password=" + PASSWORD.replace(' ', '+'));
            assertThat(signedIn.headers().firstValue("Location")).contains("/");
            assertThat(signedIn.headers().firstValue("Set-Cookie").orElseThrow())
                    .startsWith("__Host-")
                    .contains("HttpOnly", "SameSite", "Secure");
            client.get("/");
            Client thief = client.at("127.0.0.1:" + guarded.port());
            client.post("/logout", "");
            assertThat(thief.get("/").statusCode()).isEqualTo(303);
        }
    }

    @Test
    void refusesAShortToken() {
        assertThatThrownBy(() -> console(false, Files.writeString(folder.resolve("short"), TOKEN.substring(1))))
                .hasMessageContainingAll("inspect_token_file", "at least 16");
    }

    private static Console console(boolean secure, Path tokenFile) throws Exception {
        WorkerPool workers = new WorkerPool(folder.resolve("no-worker"), Limits.parse(Map.of()), 1);
        return new Console(
                new InetSocketAddress("127.0.0.1", 0),
                new Console.Options(
                        folder,
                        POLICIES,
                        new Domains(List.of("corp.test"), List.of()),
                        workers,
                        secure,
                        tokenFile,
                        tokenFile));
    }

    private static Client client(Console server) {
        return new Client("127.0.0.1:" + server.port());
    }

    private static String hold(String subject) throws FilterException {
        Message message = new Message(
                "pat@corp.test",
                List.of("lab@outside.test"),
                ("Subject: " + subject + "\r\n\r\n" + HEALTH).getBytes(UTF_8));
        return filter.filter(UUID.randomUUID().toString(), message)
                .outcomes()
                .getFirst()
                .reference();
    }

    private static Document page(HttpResponse<String> response) {
        assertThat(response.statusCode()).isEqualTo(200);
        return Jsoup.parse(response.body());
    }
}
