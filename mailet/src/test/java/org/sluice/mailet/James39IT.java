package org.sluice.mailet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.mailet.AttributeName;
import org.apache.mailet.Mail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class James39IT {
    private static final String OUTSIDER = "someone@outside.test";
    private static final String COLLEAGUE = "colleague@corp.test";
    private static final String SENDER = "sender@corp.test";
    private static final String HEALTH =
            "Subject: x\n\nPatient Dana Whitfield, MRN 48213377, was diagnosed with diabetes.\n";
    private static final Path HOME = Path.of(System.getProperty("sluice.home"));

    @TempDir
    Path data;

    @Test
    void splitsRecipientsAndJudgesEachCopyOnce() throws Exception {
        try (James39 james = start("")) {
            james.accept("Subject: SSN ５３６-９０-４３９９\n\nSSN 536-90-4399\n", OUTSIDER, COLLEAGUE);
            james.step();
            james.step();

            assertThat(james.spool).isEmpty();
            assertThat(james.arrivalsFor(COLLEAGUE))
                    .singleElement()
                    .satisfies(arrival -> assertThat(arrival.text()).endsWith("SSN 536-90-4399\r\n"));
            assertThat(james.arrivalsFor(SENDER))
                    .singleElement()
                    .satisfies(arrival -> assertThat(arrival.mail().hasSender()).isFalse());
            assertThat(james.arrivalsFor(OUTSIDER)).singleElement().satisfies(arrival -> {
                assertThat(arrival.text())
                        .contains("X-Sluice-Action: redact")
                        .endsWith("Subject: SSN ***-**-****\r\n\r\nSSN ***-**-****\r\n");
                assertThat(attribute(arrival.mail(), "org.sluice.action")).isEqualTo("redact");
                assertThat(attribute(arrival.mail(), "org.sluice.rules")).contains("hipaa/social_security_number");
                assertThat(arrival.mail().attributeNames().map(AttributeName::asString))
                        .doesNotContain(
                                "org.sluice.pass",
                                Mail.SENT_BY_MAILET_ATTRIBUTE.getName().asString());
            });
        }
    }

    @Test
    void readsADocumentInAWorkerHoldsItAndSendsItOnRelease() throws Exception {
        String message = Files.readString(HOME.resolve("samples/4-quarantine.eml"));
        try (James39 james = start("")) {
            james.accept(message, OUTSIDER);
            james.step();
            james.step();
            assertThat(james.arrivalsFor(OUTSIDER)).isEmpty();
            assertThat(james.arrivalsFor(SENDER).getFirst().text()).contains("discharge.pdf, page 1");
        }
        releaseTheHeldMessage();
        try (James39 james = start("")) {
            await().atMost(Duration.ofSeconds(30)).until(() -> !james.spool.isEmpty());
            james.step();
            assertThat(james.arrivalsFor(OUTSIDER).getFirst().text()).endsWith(message.replace("\n", "\r\n"));
        }
    }

    @Test
    void routesActionsToProcessors() throws Exception {
        try (James39 james =
                start("<quarantineProcessor>review</quarantineProcessor><tagProcessor>review</tagProcessor>"
                        + "<blockProcessor>root</blockProcessor>")) {
            james.accept(HEALTH, OUTSIDER, COLLEAGUE);
            james.accept("Subject: x\n\n4539 1488 0343 6467 CVV 737\n", OUTSIDER);
            james.accept("Subject: x\n\nDE89 3704 0044 0532 0130 00\n", "bank@outside.test", "other@corp.test");
            james.step();
            james.step();

            assertThat(james.arrivalsFor(OUTSIDER))
                    .extracting(James39.Arrival::processor)
                    .containsExactly("review");
            assertThat(james.arrivalsFor("bank@outside.test"))
                    .extracting(James39.Arrival::processor)
                    .containsExactly("review");
            assertThat(james.arrivalsFor(COLLEAGUE))
                    .extracting(James39.Arrival::processor)
                    .containsExactly("root");
        }
    }

    @Test
    void keepsMailInTheQueueUntilTheStoreIsBack() throws Exception {
        try (James39 james = start("")) {
            Path away = Files.move(data.resolve("sluice.db"), data.resolve("away"));
            james.accept(HEALTH, OUTSIDER);
            james.step();
            james.step();
            assertThat(james.arrivals).isEmpty();
            assertThat(james.spool).hasSize(1);

            Files.move(away, data.resolve("sluice.db"));
            james.step();
            james.step();
            assertThat(james.arrivals)
                    .singleElement()
                    .satisfies(notice -> assertThat(notice.text()).contains("Subject: Held for review"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        <blockProcesor>review</blockProcesor>         | unknown parameter 'blockProcesor'; did you mean 'blockProcessor'?
        <onMailetException>ignore</onMailetException> | 'onMailetException' must be 'propagate'
        <blockProcessor>nowhere</blockProcessor>      | nowhere
        """)
    void stopsStartUpAtAWrongParameter(String parameter, String message) {
        assertThatThrownBy(() -> start(parameter)).hasStackTraceContaining(message);
    }

    /** With the engine's own jars, in a loader of their own: they are not on this class path. */
    private void releaseTheHeldMessage() throws Exception {
        List<URL> jars = new ArrayList<>();
        for (File jar : new File(System.getProperty("sluice.lib"), "engine").listFiles()) {
            jars.add(jar.toURI().toURL());
        }
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + data.resolve("sluice.db"));
                URLClassLoader engine =
                        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            String id;
            try (ResultSet held = database.createStatement().executeQuery("SELECT id FROM quarantine")) {
                id = held.getString(1);
            }
            Class<?> location = engine.loadClass("org.sluice.filter.store.StoreLocation");
            Class<?> decision = engine.loadClass("org.sluice.filter.store.Decision");
            Class<?> store = engine.loadClass("org.sluice.filter.store.Store");
            Object opened = store.getMethod("open", location)
                    .invoke(null, location.getMethod("in", Path.class).invoke(null, data));
            Object quarantine = store.getMethod("quarantine").invoke(opened);
            quarantine
                    .getClass()
                    .getMethod("decide", String.class, decision, String.class, String.class)
                    .invoke(quarantine, id, decision.getField("RELEASE").get(null), "reviewer", "");
        }
    }

    private James39 start(String more) throws Exception {
        return new James39("<policies>%s</policies><data>%s</data><localDomains>corp.test</localDomains>%s"
                .formatted(HOME.resolve("policies"), data, more));
    }

    private static String attribute(Mail mail, String name) {
        return mail.getAttribute(AttributeName.of(name))
                .orElseThrow()
                .getValue()
                .value()
                .toString();
    }
}
