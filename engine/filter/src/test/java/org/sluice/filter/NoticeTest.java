package org.sluice.filter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;

class NoticeTest extends FilterFixture {
    @Test
    void tellsTheSenderWhatWhereAndWhatNext() throws Exception {
        MailFilter.Result result = filter(message("Subject: Refund", "Hello,\ncard " + CARD, OUTSIDER));
        Message notice = result.notice().orElseThrow();

        assertThat(notice.sender()).isEmpty();
        assertThat(notice.recipients()).containsExactly(SENDER);
        assertThat(text(notice)).contains("Auto-Submitted: auto-replied", "<postmaster@corp.test>");
        assertThat(notice(result).getFirst()).isEqualTo("Delivered with data removed: Refund");
        assertThat(notice(result).subList(1, 3))
                .allSatisfy(text -> assertThat(text)
                        .contains(
                                "Refund",
                                OUTSIDER,
                                "card number",
                                "**** 6467",
                                "body, line 2",
                                "PCI DSS",
                                "last four digits",
                                result.outcomes().getFirst().reference())
                        .doesNotContain("4539", "Hello"));
    }

    @Test
    void coversEveryGroupInOneNotice() throws Exception {
        assertThat(notice(filter(message("Subject: x", HEALTH + " " + CARD, OUTSIDER, COLLEAGUE)))
                        .get(1))
                .contains("has not reached " + OUTSIDER, "delivered to " + COLLEAGUE + " WITH THIS DATA REMOVED");
    }

    @Test
    void masksValuesInSubjectsFileNamesAndTheStore() throws Exception {
        String headers = "Subject: Dana Whitfield 48213377\n"
                + "Content-Disposition: attachment; filename=Dana_Whitfield_4539148803436467.txt";
        MailFilter.Result result = filter(message(headers, HEALTH, OUTSIDER));

        List<String> written = new ArrayList<>(notice(result));
        written.add(Files.readString(data().resolve("sluice.db"), ISO_8859_1));
        assertThat(written)
                .allSatisfy(text -> assertThat(text).doesNotContain("Whitfield", "48213377", "diabetes", "45391488"));
    }

    @Test
    void keepsTheSendersTextAsText() throws Exception {
        MailFilter.Result result = filter(message("Subject: =?UTF-8?Q?<b>{{sender}}=0D=0ABcc:_x?=", CARD, OUTSIDER));
        assertThat(notice(result).get(2)).contains("&lt;b&gt;{{sender}}");
        assertThat(text(result.notice().orElseThrow())).doesNotContain("\nBcc:");
    }

    @ParameterizedTest
    @CsvSource({"'', Subject: x", "a@outside.test, Subject: x", "a@corp.test, Auto-Submitted: auto-replied"})
    void neverAnswersANullSenderAnOutsiderOrAnAutomaticReply(String sender, String header) throws Exception {
        MailFilter.Result result = filter(
                new Message(sender, List.of(OUTSIDER), message(header, CARD).bytes()));
        assertThat(result.outcomes().getFirst().action()).isEqualTo("redact");
        assertThat(result.notice()).isEmpty();
    }

    @Test
    void usesAnAdminsTemplate() throws Exception {
        Files.write(folder.resolve("subject.txt"), "Geprüft: {{subject}}\r\n".getBytes("windows-1252"));
        parameters.put("notices", folder.toString());
        assertThat(notice(filter(message("Subject: x", CARD, OUTSIDER))).getFirst())
                .isEqualTo("Geprüft: x");
    }

    @Test
    void refusesATemplateWithAMisspeltName() throws Exception {
        Files.writeString(folder.resolve("notice.txt"), "{{#outcomes}}{{#held}}\n{{recipents}}{{/held}}{{/outcomes}}");
        parameters.put("notices", folder.toString());
        assertThatThrownBy(this::open).hasMessageContainingAll("notice.txt", "recipents", "line 2");
    }
}
