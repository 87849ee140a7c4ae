package org.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sluice.api.MailFilter;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Store;
import org.sluice.filter.store.StoreLocation;
import org.sluice.filter.store.Tallies;
import org.sluice.filter.store.Times;

class OperationsTest extends FilterFixture {
    @Test
    void passesCleanMailWithoutTheStoreAndNothingElse() throws Exception {
        try (MailFilter filter = open()) {
            Files.delete(data().resolve("sluice.db"));

            assertThat(filter.filter("mail-1", message("Subject: x", "Hello", OUTSIDER))
                            .outcomes()
                            .getFirst()
                            .delivers())
                    .isTrue();
            assertThatThrownBy(() -> filter.filter("mail-2", StoreFixture.HELD)).hasMessageContaining("sluice.db");
            assertThatThrownBy(filter::keepHouse).hasMessageContaining("sluice.db");

            assertThat(FilterStatus.read(data()).orElseThrow().metrics())
                    .contains("sluice_postponed_total 1.0", "sluice_verdicts_total{action=\"quarantine\"} 0.0");
        }
    }

    @Test
    void countsVerdictsTimeUnreadPartsAndLostWorkers() throws Exception {
        try (MailFilter filter = open();
                Store store = Store.open(StoreLocation.in(data()))) {
            filter.filter("mail-1", message("Subject: x", "Hello", OUTSIDER));
            filter.filter("mail-2", message("Subject: x", "Card " + CARD, OUTSIDER));
            filter.filter("mail-3", message("Content-Disposition: attachment; filename=a.pdf", "%PDF-1.7", OUTSIDER));
            filter.keepHouse();

            assertThat(FilterStatus.read(data()).orElseThrow().metrics().lines())
                    .contains(
                            "sluice_verdicts_total{action=\"allow\"} 1.0",
                            "sluice_violations_total{policy=\"pci_dss\",rule=\"card_number\"} 1.0",
                            "sluice_judge_seconds_count 3",
                            "sluice_parts_not_scanned_total{reason=\"error\"} 1.0",
                            "sluice_worker_restarts_total 1.0");
            assertThat(store.tallies().verdicts(Instant.EPOCH))
                    .extracting(Tallies.Hour::verdict)
                    .containsExactlyInAnyOrder("clean", "redact", "quarantine");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        holdTime             | 30                                                  | 'holdTime' must be a number with s, min
        linkTime             | 0 days                                              | not '0 days'
        digestInterval       | forever                                             | or "never"
        auditRetention       | 101 years                                           | up to 100 years
        consoleUrl           | sluice.corp.test                                    | must look like https://
        databasePasswordFile | password                                            | 'database' is missing
        database             | postgres://me:hunter2@127.0.0.1/sluice              | must look like jdbc:postgresql://
        database             | jdbc:postgresql://127.0.0.1:PORT/x?password=hunter2 | /x: Connection to 127.0.0.1
        """)
    void namesAWrongParameterWithoutItsPassword(String name, String value, String problem) throws Exception {
        // Bound but not listening, so that it refuses and is no one else's.
        try (Socket closed = new Socket()) {
            closed.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            parameters.put(name, value.replace("PORT", Integer.toString(closed.getLocalPort())));

            assertThatThrownBy(this::open).hasMessageContaining(problem).hasMessageNotContaining("hunter2");
        }
    }

    @Test
    void holdsMailForTheTimeThatIsSet() throws Exception {
        parameters.put("holdTime", "36 h");
        MailFilter.Result result = filter(StoreFixture.HELD);

        try (Store store = Store.open(StoreLocation.in(data()))) {
            Case held = store.quarantine().get(result.outcomes().getFirst().reference());
            assertThat(Duration.between(
                                    Instant.parse(held.time()),
                                    Instant.parse(held.terms().expires()))
                            .plusMinutes(30)
                            .toHours())
                    .isEqualTo(36);
            assertThat(notice(result).get(1))
                    .contains("deleted on " + Times.shown(held.terms().expires()));
        }
    }
}
