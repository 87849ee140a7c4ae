package org.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;
import org.sluice.core.config.PolicyFolder;

class ResponsesTest extends FilterFixture {
    private static final String POLICY = """
        [[custom_policies]]
        name = "cards"
        metadata = { owner = "treasury@corp.test", review_date = 2027-03-01 }
        [[custom_policies.rules]]
        id = "card"
        control = "Handbook 4.2"
        severity = "high"
        remediation = "Phone it through."
        composition.scanner = "cc"
        notify = ["audit@corp.test", "legal@corp.test"]
        add_headers = { X-Encrypt = "yes" }
        subject_prefix = "[Secure]"
        """;

    private final Message mail = message("Subject: Pay " + CARD, "Card " + CARD, OUTSIDER, COLLEAGUE);

    @Test
    void tellsEachNotifiedAddressWithoutAnyPieceOfTheValue() throws Exception {
        use("");
        MailFilter.Result result = filter(mail);
        assertThat(result.alerts())
                .flatExtracting(Message::recipients)
                .containsExactly("audit@corp.test", "legal@corp.test");
        assertThat(result.alerts()).extracting(Message::sender).containsOnly("");
        MimeMessage alert = new MimeMessage(
                null, new ByteArrayInputStream(result.alerts().getFirst().bytes()));
        assertThat(((Multipart) alert.getContent()).getBodyPart(0).getContent())
                .asString()
                .contains(
                        "For " + OUTSIDER + ": quarantine",
                        "cards/card",
                        "Handbook 4.2",
                        "credit_card (2)",
                        "owner: treasury@corp.test",
                        "review_date: 2027-03-01")
                .doesNotContain("4539 1488", COLLEAGUE);
        assertThat(notice(result).get(1)).contains("Phone it through.");
    }

    @Test
    void addsHeadersOnlyForRecipientsThatTheRuleCovers() throws Exception {
        use("action = 'tag'");
        List<MailFilter.Outcome> outcomes = filter(mail).outcomes();
        assertThat(outcomes.getFirst().message().bytes()).isEqualTo(mail.bytes());
        assertThat(text(outcomes.getLast().message())).contains("X-Encrypt: yes\r\n", "Subject: [Secure] Pay");
    }

    @Test
    void monitorModeRecordsWhatItWouldDoAndDoesNothing() throws Exception {
        use("mode = 'monitor'");
        MailFilter.Result result = filter(mail);
        assertThat(result.outcomes()).allSatisfy(outcome -> {
            assertThat(outcome.action()).isEqualTo("allow");
            assertThat(outcome.rules()).isEmpty();
            assertThat(outcome.message().bytes()).isEqualTo(mail.bytes());
        });
        assertThat(result.notice()).isEmpty();
        assertThat(result.alerts()).isEmpty();
        assertThat(query("SELECT details FROM audit"))
                .singleElement()
                .asString()
                .contains(
                        "would_quarantine",
                        PolicyFolder.load(folder.resolve("policies")).digest())
                .doesNotContain("4539 1488");
    }

    private void use(String more) throws IOException {
        Path policies = Files.createDirectories(folder.resolve("policies"));
        Files.writeString(policies.resolve("cards.toml"), POLICY + more);
        parameters.put("policies", policies.toString());
    }
}
