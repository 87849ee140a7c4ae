package org.sluice.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.mail.Multipart;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/** Edits go in through the parts, and the result is read back with another MIME library. */
class RedactionTest {
    private static final String SECRET = "536-90-4399";
    private static final String STARS = "***-**-****";
    private static final DocumentParser ONE_PART =
            (document, reading) -> reading.add(new Part(document.name(), SECRET));

    @Test
    void keepsEveryByteAroundTheValue() throws Exception {
        String message = """
            Subject: a
              folded 536-90-4399 subject
            X-Note: 536-90-4399
            To: "Case 536-90-4399" <to@example.org>
            Content-Type: multipart/mixed; boundary=b

            before 536-90-4399
            --b  \s

            no headers, 536-90-4399
            --b
            Content-Type: message/rfc822

            Subject: 536-90-4399

            inner 536-90-4399
            --b
            Content-Transfer-Encoding: base64

            dW50b3Vj
            aGVk
            --b--
            after 536-90-4399
            """;
        for (String lineBreak : List.of("\n", "\r\n")) {
            String original = message.replace("\n", lineBreak);
            assertThat(new String(redact(original.getBytes(UTF_8)), UTF_8)).isEqualTo(original.replace(SECRET, STARS));
        }
    }

    @Test
    void keepsAnyTextInItsCharsetAndTransferEncoding() throws Exception {
        Map<String, String> alphabets = Map.of(
                "UTF-8",
                "aé日😀 =",
                "ISO-8859-1",
                "aéü =",
                "KOI8-R",
                "ажя ",
                "UTF-16",
                "aé日 ",
                "Shift_JIS",
                "a日本 ",
                "ISO-2022-JP",
                "a日本 ");
        Random random = new Random(3);
        for (String charset : new TreeSet<>(alphabets.keySet())) {
            for (int round = 0; round < 30; round++) {
                String text = filler(random, alphabets.get(charset)) + " " + SECRET + ".\r\n"
                        + filler(random, alphabets.get(charset)) + ".\r\n";
                MimeMessage message = new MimeMessage((Session) null) {
                    @Override
                    protected void updateMessageID() {}
                };
                message.setText(text, charset);
                message.setSubject(text.replace("\r\n", "").strip(), charset.equals("UTF-16") ? "UTF-8" : charset);
                message.setHeader(
                        "Content-Transfer-Encoding",
                        charset.equals("UTF-16") || random.nextBoolean() ? "base64" : "quoted-printable");
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                message.writeTo(bytes);

                MimeMessage redacted = parse(redact(bytes.toByteArray()));

                assertThat(redacted.getContentType()).isEqualTo(message.getContentType());
                assertThat(redacted.getContent()).as(charset).isEqualTo(text.replace(SECRET, STARS));
                assertThat(redacted.getSubject())
                        .as(charset)
                        .isEqualTo(message.getSubject().replace(SECRET, STARS));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        <P class=x>a &amp; b: 5<B>36</B>-90-4399</P>      | <P class=x>a &amp; b: *<B>**</B>-**-****</P>
        <p>&#53;36&#45;90-4399&nbsp;&lt;i&gt; &euro;      | <p>***-**-****&nbsp;&lt;i&gt; &#8364;
        536-<!-- x -->90-4399                             | ***-<!-- x -->**-****
        <a title='536-90-4399' href=x>link</a>            | <a title='***-**-****' href=x>link</a>
        <!-- 536-90-4399 --><script>a<'536-90-4399'</script> | <!-- ***-**-**** --><script>a<'***-**-****'</script>
        <table><tr><td>536-90-4399<td>x</table>           | <table><tr><td>***-**-****<td>x</table>
        """)
    void changesOnlyTheTextOfHtml(String html, String expected) throws Exception {
        assertThat(parse(redact(("Content-Type: text/html\r\n\r\n" + html).getBytes(UTF_8)))
                        .getContent())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        filename="ssn_536-90-4399.txt"                          | ssn_xxx-xx-xxxx.txt
        filename*0*=UTF-8''%C3%A9%20536-90; filename*1=-4399.txt | é xxx-xx-xxxx.txt
        """)
    void renamesAFileWhoseNameHasTheValue(String parameter, String expected) throws Exception {
        String message = "Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\nContent-Disposition: attachment; "
                + parameter + "\r\n\r\nx\r\n--b--\r\n";
        assertThat(((Multipart) parse(redact(message.getBytes(UTF_8))).getContent())
                        .getBodyPart(0)
                        .getFileName())
                .isEqualTo(expected);
    }

    @Test
    void refusesToBreakASignature() {
        String message = "Content-Type: multipart/signed; boundary=b\r\n\r\n--b\r\n\r\n" + SECRET
                + "\r\n--b\r\n\r\nsignature\r\n--b--\r\n";
        assertThatThrownBy(() -> redact(message.getBytes(UTF_8)))
                .isInstanceOf(RedactionException.class)
                .hasMessageContaining("signature");
    }

    @Test
    void refusesAValueInADocument() {
        String message = "Content-Type: application/pdf; name=a.pdf\r\n\r\n%PDF-1.4\r\n";
        assertThatThrownBy(() -> redact(message.getBytes(UTF_8)))
                .hasMessage("a.pdf is in a format that Sluice cannot redact");
    }

    private static String filler(Random random, String alphabet) {
        int[] characters = alphabet.codePoints().toArray();
        return random.ints(random.nextInt(120), 0, characters.length)
                .mapToObj(index -> Character.toString(characters[index]))
                .collect(Collectors.joining());
    }

    private static MimeMessage parse(byte[] message) throws Exception {
        return new MimeMessage(null, new ByteArrayInputStream(message));
    }

    private static byte[] redact(byte[] message) throws RedactionException {
        Content content = Content.ofMessage(message, Limits.DEFAULT, ONE_PART);
        Map<Part, List<Edit>> edits = new HashMap<>();
        for (Part part : content.parts()) {
            edits.put(
                    part,
                    Pattern.compile(SECRET)
                            .matcher(part.text())
                            .results()
                            .map(match -> new Edit(new Span(match.start(), match.end()), STARS))
                            .toList());
        }
        return content.rewrite(edits, Replacing.NEVER).bytes().array();
    }
}
