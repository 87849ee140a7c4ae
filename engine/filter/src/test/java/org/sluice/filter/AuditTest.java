package org.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.sluice.api.Message;
import org.sluice.core.config.PolicyFolder;
import org.sluice.filter.store.AuditFormat;
import org.sluice.filter.store.AuditQuery;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Erasure;

class AuditTest extends StoreFixture {
    private static final Message REDACTED = message("Subject: Refund", "Card " + CARD, OUTSIDER);

    @Test
    void recordsWhoWhatAndWhetherItWasDelivered() throws Exception {
        filter.keepHouse();
        send(message("Subject: Lunch", "At noon?", OUTSIDER));
        send(message("Subject: x", HEALTH + " " + CARD, OUTSIDER, COLLEAGUE));

        String exported = export(AuditQuery.ALL, AuditFormat.JSONL);
        List<JsonNode> records = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(exported)
                .readAll();
        assertThat(records)
                .extracting(record ->
                        record.get("event").asText() + " " + record.get("recipients") + " " + record.get("delivered"))
                .containsExactly(
                        "policy_change [] false",
                        "redact [\"" + COLLEAGUE + "\"] true",
                        "quarantine [\"" + OUTSIDER + "\"] false");
        assertThat(records)
                .extracting(record -> record.get("policyDigest").asText())
                .containsOnly(
                        PolicyFolder.load(Path.of(parameters.get("policies"))).digest());
        assertThat(exported).contains("\"credit_card\":1").doesNotContain("Whitfield", "48213377", "4539 1488");
        assertThat(events()).endsWith("export auditor");
    }

    @Test
    void recordsAPolicyChangeButNotARestart() throws Exception {
        filter.keepHouse();
        restartWith("holdTime", "2 days");
        filter.keepHouse();
        assertThat(query("SELECT event FROM audit")).containsExactly("policy_change");

        Path policies = Files.createDirectory(folder.resolve("policies"));
        Files.writeString(policies.resolve("p.toml"), "policies.enabled_policies = ['sox']");
        restartWith("policies", policies);
        filter.keepHouse();

        assertThat(query("SELECT details FROM audit ORDER BY sequence"))
                .hasSize(2)
                .last()
                .asString()
                .contains("SOX in force on", "in place of");
    }

    @Test
    void findsEveryEditedColumn() throws Exception {
        List<String> columns = List.of(
                "once",
                "time",
                "event",
                "actor",
                "reference",
                "policies",
                "details",
                "sender",
                "recipients",
                "subject",
                "comment",
                "people_hash",
                "hash");
        for (int record = 0; record < columns.size(); record++) {
            send(REDACTED);
        }
        assertThat(store.audit().verify("").problems()).isEmpty();

        for (int record = 1; record <= columns.size(); record++) {
            query("UPDATE audit SET %1$s = %1$s || 'x' WHERE sequence = %2$d"
                    .formatted(columns.get(record - 1), record));
            assertThat(store.audit().verify("").problems())
                    .hasSize(record)
                    .last()
                    .asString()
                    .startsWith("record " + record + " was edited");
        }
    }

    @Test
    void findsRecordsRemovedFromTheStartTheMiddleOrTheEnd() throws Exception {
        for (int record = 0; record < 6; record++) {
            send(REDACTED);
        }
        query("DELETE FROM audit WHERE sequence IN (1, 3, 5, 6)");
        List<String> problems = List.of("record 1 was removed", "record 3 was removed", "records 5 to 6 were removed");
        assertThat(store.audit().verify("").problems()).isEqualTo(problems);

        send(REDACTED);
        assertThat(store.audit().verify("").problems()).isEqualTo(problems);
    }

    @Test
    void neverMendsAChainWhoseEndWasMoved() throws Exception {
        send(REDACTED);
        send(REDACTED);
        query("DELETE FROM audit WHERE sequence = 2");
        query("UPDATE audit_ends SET end_sequence = 1, end_hash = (SELECT hash FROM audit)");
        assertThat(store.audit().verify("").problems())
                .singleElement()
                .asString()
                .contains("starts and ends");

        send(REDACTED);
        assertThat(store.audit().verify("").problems())
                .singleElement()
                .asString()
                .contains("record 2", "does not follow");
    }

    @Test
    void findsAStorePutBackToAnEarlierStateByAnExpectedRecord() throws Exception {
        send(REDACTED);
        query("CREATE TABLE earlier AS SELECT * FROM audit_ends");
        send(REDACTED);
        String last = store.audit().verify("").last();
        assertThat(store.audit().verify(last).problems()).isEmpty();

        query("DELETE FROM audit WHERE sequence = 2");
        query("DELETE FROM audit_ends");
        query("INSERT INTO audit_ends SELECT * FROM earlier");

        assertThat(store.audit().verify(last).problems())
                .singleElement()
                .asString()
                .contains("is not in the chain");
    }

    @Test
    void retentionKeepsTheChainWholeAndStopsAtABackdatedRecord() throws Exception {
        for (int record = 0; record < 4; record++) {
            send(REDACTED);
        }
        filter.keepHouse();
        assertThat(store.audit().verify("").records()).isEqualTo(5);
        String time = query("SELECT time FROM audit WHERE sequence = 3").getFirst();
        query("UPDATE audit SET time = '2001' WHERE sequence = 3");
        query("DELETE FROM chore");

        store.applyRetention(Optional.of(Duration.ofSeconds(-1)));

        assertThat(query("SELECT sequence FROM audit ORDER BY sequence")).containsExactly("3", "4", "5", "6");
        assertThat(events()).endsWith("retention sluice");
        query("UPDATE audit SET time = '" + time + "' WHERE sequence = 3");
        assertThat(store.audit().verify("").problems()).isEmpty();
    }

    @Test
    void removesRecordsAfterTheTimeThatIsSetOrNever() throws Exception {
        send(REDACTED);
        restartWith("auditRetention", "forever");
        filter.keepHouse();
        assertThat(events()).containsExactly("redact sluice");

        restartWith("auditRetention", "1 s");
        query("DELETE FROM chore");
        Thread.sleep(1000);
        filter.keepHouse();

        assertThat(events()).containsExactly("retention sluice");
        assertThat(store.audit().verify("").problems()).isEmpty();
    }

    @Test
    void exportsByDayPolicyAndSenderWithCellsThatStayText() throws Exception {
        send(message("Subject: =HYPERLINK(\"x\",\"Grüße\")", HEALTH, OUTSIDER));
        send(new Message(
                "+other@corp.test",
                List.of(OUTSIDER),
                message("Subject: 12e34", "Card " + CARD, OUTSIDER).bytes()));
        String today = query("SELECT min(time) FROM audit").getFirst().substring(0, 10);

        assertThat(csv(new AuditQuery(today, "2999-01-01", "hipaa", "", "", "")))
                .extracting(row -> row.get("subject"))
                .containsExactly("'=HYPERLINK(\"x\",\"Grüße\")");
        assertThat(csv(new AuditQuery("", "", "", "+OTHER@corp.test", "", "")))
                .extracting(row -> row.get("sender"), row -> row.get("subject"))
                .containsExactly(tuple("'+other@corp.test", "'12e34"));
        assertThat(csv(new AuditQuery("", today, "hipaa", "", "", ""))).hasSize(1);
        assertThat(csv(new AuditQuery("", LocalDate.parse(today).minusDays(1).toString(), "", "", "", "")))
                .isEmpty();
        assertThat(csv(new AuditQuery("", "", "pci", "", "", ""))).isEmpty();
        assertThatThrownBy(() -> csv(new AuditQuery("1 March", "", "", "", "", "")))
                .hasMessageContaining("'1 March' is not a day");
    }

    @Test
    void erasesOneAddressEverywhereAndLeavesTheChainWhole() throws Exception {
        send(new Message("Ann@corp.test", List.of(OUTSIDER), HELD.bytes()));
        send(message("Subject: Copy", HEALTH, OUTSIDER, "joann@corp.test.example"));
        send(message("Subject: For ann@corp.test.", "Card " + CARD, COLLEAGUE));
        send(message("Subject: Refund", "Card " + CARD, "ann@corp.test", COLLEAGUE));

        assertThat(store.erasure().purge("ann@corp.test", false, "admin")).isEqualTo(new Erasure.Result(1, 4, 0));

        assertThat(waiting()).extracting(Case::subject).containsExactly("Copy");
        String left = export(AuditQuery.ALL, AuditFormat.JSONL)
                + query("SELECT name FROM tally")
                + query("SELECT search || addresses FROM quarantine");
        assertThat(left)
                .contains("joann@corp.test.example", COLLEAGUE, "\"purge\"")
                .doesNotContainPattern("(?i)\\bann@corp");
        assertThat(store.audit().verify("").problems()).isEmpty();
    }

    @Test
    void tellsTheSenderOfMailThatWasErasedForARecipient() throws Exception {
        send(HELD);

        assertThat(store.erasure().purge(OUTSIDER, true, "admin")).isEqualTo(new Erasure.Result(1, 0, 1));

        assertThat(notice(outgoing().getFirst()).getFirst()).isEqualTo("Erased without delivery: Referral");
        assertThat(export(AuditQuery.ALL, AuditFormat.CSV)).contains(OUTSIDER);
    }

    private List<CSVRecord> csv(AuditQuery query) throws Exception {
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(export(query, AuditFormat.CSV).substring(1)))
                .getRecords();
    }
}
