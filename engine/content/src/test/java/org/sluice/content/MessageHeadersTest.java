package org.sluice.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageHeadersTest {
    @Test
    void replacesTheSluiceFieldsThatAMessageCameWith() {
        String message = "x-sluice-action : allow\r\n"
                + "To: a@b\r\n"
                + "X-Sluice-Policy: none,\r\n"
                + " at all\r\n\r\n"
                + "X-Sluice-Action: in the body\r\n";
        byte[] stamped =
                new MessageHeaders(message.getBytes(UTF_8)).stamped(Map.of("X-Sluice-Action", "tag"), List.of());
        assertThat(new String(stamped, UTF_8))
                .isEqualTo("X-Sluice-Action: tag\r\nTo: a@b\r\n\r\nX-Sluice-Action: in the body\r\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Subject: Invoice                 | [Private] | [Private] Invoice
        Subject: Re: [Private] Invoice   | [Private] | Re: [Private] Invoice
        Subject: =?UTF-8?Q?=C3=A9t=C3=A9?= | [Privé] | [Privé] été
        Subject: Invoice                 | [Privé]   | [Privé] Invoice
        To: a@b                          | [Private] | [Private]
        """)
    void prefixesTheSubjectOnce(String header, String prefix, String expected) throws Exception {
        byte[] stamped = new MessageHeaders((header + "\r\n\r\nbody").getBytes(UTF_8))
                .stamped(Map.of(), List.of(prefix, prefix));
        assertThat(new MimeMessage(null, new ByteArrayInputStream(stamped)).getSubject())
                .isEqualTo(expected);
    }
}
