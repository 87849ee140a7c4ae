package org.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sluice.api.FilterException;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;

class VerdictsTest extends FilterFixture {
    @Test
    void passesCleanMailUntouchedAndUnrecorded() throws Exception {
        Message message = message("Subject: Lunch", "At noon?", OUTSIDER, COLLEAGUE);
        MailFilter.Result result = filter(message);

        assertThat(result.outcomes()).singleElement().satisfies(outcome -> {
            assertThat(outcome.action()).isEqualTo("allow");
            assertThat(outcome.message().recipients()).containsExactlyInAnyOrder(OUTSIDER, COLLEAGUE);
            assertThat(outcome.message().bytes()).isEqualTo(message.bytes());
        });
        assertThat(result.notice()).isEmpty();
        assertThat(query("SELECT event FROM audit")).isEmpty();
    }

    @Test
    void givesAColleagueTheOriginalAndAnOutsiderTheRedactedCopy() throws Exception {
        List<MailFilter.Outcome> outcomes = filter(
                        message("Subject: x", "SSN 536-90-4399", OUTSIDER, "boss@HR.corp.test"))
                .outcomes();

        assertThat(outcomes)
                .extracting(
                        MailFilter.Outcome::action, outcome -> outcome.message().recipients())
                .containsExactly(tuple("allow", List.of("boss@HR.corp.test")), tuple("redact", List.of(OUTSIDER)));
        assertThat(text(outcomes.get(0).message())).contains("536-90-4399");
        assertThat(text(outcomes.get(1).message())).contains("SSN ***-**-****", "X-Sluice-Action: redact");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a%outside.test@corp.test",
                "outside.test!a@corp.test",
                "a@notcorp.test",
                "a@corp.test.outside.test"
            })
    void takesAddressesThatOnlyLookLocalAsOutside(String address) throws Exception {
        assertThat(filter(message("Subject: x", "SSN 536-90-4399", address))
                        .outcomes()
                        .getFirst()
                        .action())
                .isEqualTo("redact");
    }

    @Test
    void removesAValueWhereItIsRepeatedWithoutItsLabel() throws Exception {
        Message sent = filter(message("Subject: about 536904399", "SSN 536-90-4399", OUTSIDER))
                .outcomes()
                .getFirst()
                .message();
        assertThat(text(sent)).contains("Subject: about *********").doesNotContain("4399");
    }

    @Test
    void holdsSignedMailThatNeedsRedaction() throws Exception {
        MailFilter.Result result = filter(message(
                "Content-Type: multipart/signed; boundary=b",
                "--b\n\n" + CARD + "\n--b\n\nsignature\n--b--",
                OUTSIDER));
        assertThat(result.outcomes().getFirst().action()).isEqualTo("quarantine");
        assertThat(notice(result).get(1)).contains("would break the signature");
    }

    @Test
    void holdsMailWhenARedactionLeavesAValue() throws Exception {
        usePolicy("action = 'redact'", "redaction_pattern = 'EMP-000000'");
        MailFilter.Result result = filter(message("Subject: x", "EMP-123456", OUTSIDER));
        assertThat(result.outcomes().getFirst().action()).isEqualTo("quarantine");
        assertThat(notice(result).get(1)).contains("still in body after redaction");
    }

    @Test
    void prefixesTheSubjectForTheAudiencesThatARuleNames() throws Exception {
        usePolicy("action = 'tag'\nsubject_prefix = '[Staff]'\nrecipients = ['partner']", "");
        parameters.put("partnerDomains", "partner.test");
        List<MailFilter.Outcome> outcomes = filter(message("Subject: x", "EMP-123456", OUTSIDER, "a@partner.test"))
                .outcomes();

        assertThat(text(outcomes.get(0).message())).startsWith("Subject: x");
        assertThat(outcomes.get(1).message().recipients()).containsExactly("a@partner.test");
        assertThat(text(outcomes.get(1).message()))
                .contains("X-Sluice-Policy: staff")
                .endsWith("Subject: [Staff] x\r\n\r\nEMP-123456\r\n");
    }

    @Test
    void holdsMailWhenNoWorkerStarts() throws Exception {
        MailFilter.Outcome outcome = filter(message("Content-Type: application/pdf", "%PDF-1.4\n", COLLEAGUE))
                .outcomes()
                .getFirst();
        assertThat(outcome.action()).isEqualTo("quarantine");
        assertThat(outcome.rules()).containsExactly("sluice/not_checked");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        localDomain  | x          | unknown parameter 'localDomain'; did you mean 'localDomains'?
        localDomains | a@b.test   | in the parameter 'localDomains', 'a@b.test' is not a domain
        policies     | ``         | the parameter 'policies' is missing
        policies     | nowhere    | nowhere: no such policy folder
        workers      | many       | the parameter 'workers' must be a number
        noticeFrom   | nobody     | 'nobody', is not a mail address
        notices      | nowhere    | nowhere: no such folder of notice templates
        """)
    void namesAWrongParameter(String name, String value, String message) {
        parameters.put(name, value);
        assertThatThrownBy(this::open).isInstanceOf(FilterException.class).hasMessageContaining(message);
    }

    private void usePolicy(String ruleSettings, String scannerSettings) throws IOException {
        Files.writeString(folder.resolve("staff.toml"), """
            [[scanners]]
            name = "badge"
            regex = 'EMP-\\d{6}'
            base_confidence = 0.9
            %s
            [[custom_policies]]
            name = "staff"
            [[custom_policies.rules]]
            id = "badge"
            severity = "high"
            composition = { scanner = "custom:badge" }
            %s
            """.formatted(scannerSettings, ruleSettings));
        parameters.put("policies", folder.toString());
    }
}
