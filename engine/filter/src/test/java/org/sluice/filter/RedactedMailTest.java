package org.sluice.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.List;
import org.apache.james.jdkim.DKIMSigner;
import org.apache.james.jdkim.DKIMVerifier;
import org.apache.james.jdkim.exceptions.FailException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;

/** What becomes of mail that is redacted: the fallbacks, and a signature that is made afterwards. */
final class RedactedMailTest extends FilterFixture {
    private static final String MIXED =
            "From: " + SENDER + "\nSubject: Forms\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b";
    // A file inside a text is read, but there is no way back into it.
    private static final String UNREDACTABLE = "<a href='data:text/plain;base64,"
            + Base64.getEncoder().encodeToString("SSN 536-90-4399".getBytes(UTF_8)) + "'>form</a>";
    private static final String MENU = "--b\nContent-Type: text/plain; name=menu.txt\n\nSoup  \n";

    @Test
    void putsANoteInPlaceOfAnAttachmentAndTellsTheSender() throws Exception {
        usePolicy("replace");
        MailFilter.Result result = filter(withAttachment());
        assertThat(result.outcomes().getFirst().action()).isEqualTo("redact");
        Message sent = result.outcomes().getFirst().message();
        Multipart parts = (Multipart) new MimeMessage(null, new ByteArrayInputStream(sent.bytes())).getContent();
        assertThat(parts.getBodyPart(0).getContent()).isEqualTo("My SSN is ***-**-****.");
        assertThat(parts.getBodyPart(1).getFileName()).isEqualTo("form xxx-xx-xxxx.html.removed.txt");
        assertThat((String) parts.getBodyPart(1).getContent())
                .startsWith("The file \"form xxx-xx-xxxx.html\" was removed");
        assertThat(text(sent)).contains(MENU.replace("\n", "\r\n")).doesNotContain("data:", "4399");
        assertThat(notice(result).get(1))
                .contains("a note was sent in place of form ***-**-****.html")
                .doesNotContain("536-90");
    }

    @ParameterizedTest
    @ValueSource(strings = {"quarantine", "block"})
    void stopsTheMailWithTheOtherFallbacks(String fallback) throws Exception {
        usePolicy(fallback);
        assertThat(filter(withAttachment()).outcomes().getFirst().action()).isEqualTo(fallback);
    }

    @Test
    void quarantinesWhereANoteWouldReplaceTheBodyOrBreakASignature() throws Exception {
        usePolicy("replace");
        assertThat(filter(message("Content-Type: text/html", UNREDACTABLE, OUTSIDER))
                        .outcomes()
                        .getFirst()
                        .action())
                .isEqualTo("quarantine");
        Message signed = message(
                "Content-Type: multipart/signed; boundary=b",
                "--b\nContent-Type: text/html; name=a.html\n\n" + UNREDACTABLE + "\n--b\n\nsignature\n--b--",
                OUTSIDER);
        assertThat(filter(signed).outcomes().getFirst().action()).isEqualTo("quarantine");
    }

    @Test
    void aDkimSignatureHoldsIfItIsMadeAfterRedactionButNotBefore() throws Exception {
        KeyPair keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
        DKIMSigner signer = new DKIMSigner(
                "v=1; s=mail; d=corp.test; h=from:subject:content-type; a=rsa-sha256; c=relaxed/relaxed; bh=; b=;",
                keys.getPrivate());
        DKIMVerifier verifier = new DKIMVerifier((method, selector, domain) -> List.of("v=DKIM1; k=rsa; p="
                + Base64.getEncoder().encodeToString(keys.getPublic().getEncoded())));
        Message original = message(MIXED, "--b\n\nCard " + CARD + "\n" + MENU + "--b--", OUTSIDER);

        Message signedAfter = signed(filter(original).outcomes().getFirst().message(), signer);
        assertThat(text(signedAfter)).contains("**** **** **** 6467");
        assertThat(verifier.verify(new ByteArrayInputStream(signedAfter.bytes())))
                .hasSize(1);

        Message signedBefore =
                filter(signed(original, signer)).outcomes().getFirst().message();
        assertThatThrownBy(() -> verifier.verify(new ByteArrayInputStream(signedBefore.bytes())))
                .isInstanceOf(FailException.class)
                .hasMessageContaining("bodyhash");
    }

    private static Message signed(Message message, DKIMSigner signer) throws IOException, FailException {
        return new Message(
                message.sender(),
                message.recipients(),
                (signer.sign(new ByteArrayInputStream(message.bytes())) + "\r\n" + text(message)).getBytes(UTF_8));
    }

    private static Message withAttachment() {
        return message(
                MIXED,
                "--b\n\nMy SSN is 536-90-4399.\n--b\nContent-Type: text/html; name=\"form 536-90-4399.html\"\n\n"
                        + UNREDACTABLE + "\n" + MENU + "--b--",
                OUTSIDER);
    }

    private void usePolicy(String fallback) throws IOException {
        Path policies = Files.createDirectory(folder.resolve("policies"));
        Files.writeString(policies.resolve("own.toml"), """
            [[custom_policies]]
            name = "own"
            rules = [{ id = "ssn", severity = "high", action = "redact", fallback = "%s", composition.scanner = "ssn" }]
            """.formatted(fallback));
        parameters.put("policies", policies.toString());
    }
}
