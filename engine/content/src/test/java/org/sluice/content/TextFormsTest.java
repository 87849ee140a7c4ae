package org.sluice.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.Evidence;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.policy.Verdict;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Redactions;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/** Each way of writing text in mail: the value is found, and where it can be, taken out again. */
class TextFormsTest {
    private static final String CARD = "4539148803436467";
    private static final String MAILBOX =
            "From a 1:00\nTo: b\nMessage-ID: 1\n\nhi\nFrom a 2:00\nSubject: =?utf-8?q?=34539148803436467?=\n\n";
    private static final DocumentParser NO_WORKER =
            (file, reading) -> reading.report(file.name(), Unscanned.Reason.UNSUPPORTED);
    private static PolicySet policies;

    @BeforeAll
    static void load() throws ConfigException {
        policies = PolicyFolder.load(Path.of(System.getProperty("sluice.home"), "policies"));
    }

    static Stream<Arguments> redactable() {
        return Stream.of(
                form(
                        "text/plain; format=flowed; delsp=yes",
                        "> pay 45391488 \r\n> 03436467 now",
                        "> pay ******** \r\n> ****6467 now"),
                form(
                        "text/plain; charset=utf-7",
                        "Gr+APwA3w-e +ADQANQAzADk-148803436467",
                        "Gr+APwA3w-e ************6467"),
                form("text/plain; charset=iso-8859-1", "536\u009690\u00964399", null),
                form("text/plain; charset=IBM037", "caf\u00e9 " + CARD, "caf\u00e9 ************6467"),
                form("text/plain; charset=no-such", "caf\u00e9 " + CARD, "caf\u00e9 ************6467"),
                form("text/plain", latin1("pay " + CARD, "UTF-32LE"), latin1("pay ************6467", "UTF-32LE")),
                form(
                        "text/plain",
                        latin1("\uce74\ub4dc " + CARD, "ISO-2022-KR"),
                        latin1("\uce74\ub4dc ************6467", "ISO-2022-KR")),
                form(
                        "text/calendar",
                        "BEGIN:VCALENDAR\r\nDESCRIPTION:pay\\n453914\r\n 8803436467\\, ok\r\n",
                        "BEGIN:VCALENDAR\r\nDESCRIPTION:pay\\n******\r\n ******6467\\, ok\r\n"),
                form(
                        "text/vcard",
                        "BEGIN:VCARD\nNOTE;ENCODING=QUOTED-PRINTABLE:=34=35391488=\n03436467\n",
                        "BEGIN:VCARD\nNOTE;ENCODING=QUOTED-PRINTABLE:********=\n****6467\n"),
                form("application/json", "{\"a\": " + CARD + ", \"b\": 1}", "{\"a\": \"************6467\", \"b\": 1}"),
                form("application/json", "{\"a\": \"\\u0034539148803436467\"}", "{\"a\": \"************6467\"}"),
                form("application/json", "{\"ssn\": {\"checked\": 2024, \"value\": \"536904399\"}}", null),
                form("application/xml", "<a><b>&#52;539148803436467</b></a>", "<a><b>************6467</b></a>"),
                form("application/xml", "<a><field name='ssn' size='9'><value>536904399</value></field></a>", null),
                form(
                        "text/html",
                        "<p>4539 14<span style='display:none'>x</span>88 0343 6467",
                        "<p>**** **<span style='display:none'>x</span>** **** 6467"),
                form("text/html", "<p>1<span hidden>" + CARD + "</span>2", "<p>1<span hidden>************6467</span>2"),
                form(
                        "text/html",
                        "<img alt='" + CARD + "'><!-- " + CARD + " -->",
                        "<img alt='************6467'><!-- ************6467 -->"),
                form(
                        "text/html",
                        "<table><tr><td>Team<td>SSN<td>Room<tr><td rowspan=2>A<td>-<td>1<tr><td>536904399<td>2</table>",
                        null),
                form("text/csv", "Staff\n\nTeam;Room;SSN\nSales;12;46373797\n", null),
                form("text/csv", "Team^Room^SSN\nSales^12^536904399\nLegal^13^\n", null),
                form("text/csv", "Team, Room, SSN\n\"A, B\", \"1, 2\", =\"536904399\"\n", null),
                form("text/csv", "Staff list\nSSN\nn/a\n1\n536904399\n", null),
                form("text/csv", "Item,Price\nPen,2\n\nSSN,Room\n1,2\n536904399,3\n", null),
                form("text/csv", "Room,SSN\n1,5.36904399E+08\n", null),
                form("text/csv", "Room,Card\n1,4539148803436460\n", "Room,Card\n1,************6467\n"),
                form("text/csv", "Room;Card\n1;4.539.148.803.436.467\n", "Room;Card\n1;************6467\n"),
                form("text/csv", "Room;Card\n1;4,53914880343646E+15\n", "Room;Card\n1;************6467\n"),
                form(
                        "multipart/mixed; boundary=wrong",
                        "--b\nContent-Type: text/plain\n\n" + CARD,
                        "--b\nContent-Type: text/plain\n\n************6467"),
                form(
                        "multipart/mixed; boundary=b",
                        CARD + "\n--b\n\nhi\n--b--\n" + CARD,
                        "************6467\n--b\n\nhi\n--b--\n************6467"),
                form("application/mbox", MAILBOX, null));
    }

    @ParameterizedTest
    @MethodSource("redactable")
    void findsAndRedacts(String type, String body, String redacted) throws RedactionException {
        Content content = read(type, body);
        assertThat(content.unscanned()).isEmpty();
        assertThat(verdict(content).action()).isEqualTo(Action.REDACT);

        byte[] clean = content.rewrite(edits(content), Replacing.NEVER).bytes().array();

        assertThat(verdict(Content.ofMessage(clean, Limits.DEFAULT, NO_WORKER)).action())
                .isEqualTo(Action.ALLOW);
        if (redacted != null) {
            assertThat(new String(clean, ISO_8859_1)).endsWith("\r\n\r\n" + redacted);
        }
    }

    static Stream<Arguments> encodedInText() {
        String base64 = Base64.getEncoder().encodeToString(("pay " + CARD).getBytes(UTF_8));
        String uuencoded = "begin 644 a.txt\n4<&%Y(#0U,SDQ-#@X,#,T,S8T-C<`\n`\nend\n";
        return Stream.of(
                Arguments.of("text/plain", "See below.\n" + uuencoded),
                Arguments.of("text/plain", "begin-base64 644 a.txt\n" + base64 + "\n====\n"),
                Arguments.of("text/plain", "It said:\nContent-Transfer-Encoding: base64\n\n" + base64 + "\n"),
                Arguments.of("text/html", "<p style='background:url(data:text/plain;base64," + base64 + ")'>"),
                Arguments.of("text/html", "<a href='data:,pay%204539%31%348803436467'>"),
                Arguments.of(
                        "text/calendar",
                        "BEGIN:VCALENDAR\nATTACH;ENCODING=BASE64:" + base64.replaceAll(".{9}", "$0\n ") + "\n"));
    }

    @Test
    void redactsAUuencodedPartIntoBase64() throws RedactionException {
        Content content = read(
                "text/html\r\nContent-Transfer-Encoding: x-uuencode",
                "begin 644 a.txt\n4<&%Y(#0U,SDQ-#@X,#,T,S8T-C<`\n`\nend\n");

        assertThat(content.rewrite(edits(content), Replacing.NEVER).bytes().latin1())
                .doesNotContain("uuencode")
                .contains("Content-Transfer-Encoding: base64\r\n\r\n"
                        + Base64.getEncoder().encodeToString("pay ************6467".getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("encodedInText")
    void readsFilesInsideTextButRefusesToRedactThem(String type, String body) {
        Content content = read(type, body);

        assertThat(verdict(content).action()).isEqualTo(Action.REDACT);
        assertThatThrownBy(() -> content.rewrite(edits(content), Replacing.NEVER))
                .isInstanceOf(RedactionException.class);
    }

    static Stream<Arguments> harmless() {
        return Stream.of(
                Arguments.of("text/csv", "a\tb\tc\td\n4539\t1488\t0343\t6467\n"),
                Arguments.of("text/html", "<table><tr><td>4539<td>1488<td>0343<td>6467<td><table></table></table>"),
                Arguments.of("text/csv", "Room,Order\n1,46373797\n2,4539148803436460\n"),
                Arguments.of("text/csv", "Room,Card\n1,4.53915E+15\n"),
                Arguments.of("text/csv", "Year;Social Security wages\n2026;1,234,567\n"),
                Arguments.of(
                        "text/csv", "Room,Gift card\n1,4539148803436460\n2,4539148803436461\n3,4539148803436462\n"),
                Arguments.of("application/xml", "<a><ssn>none</ssn><order>536904399</order></a>"),
                Arguments.of("text/plain", "Files begin with %PDF-1.4 and so on.\nbegin 644 days ago\nwe met.\n"),
                Arguments.of("text/vcard", "BEGIN:VCARD\nFN:Dana Whitfield\nTEL:+1 202 555 0143\nEND:VCARD\n"));
    }

    @ParameterizedTest
    @MethodSource("harmless")
    void allows(String type, String body) {
        assertThat(verdict(read(type, body)).action()).isEqualTo(Action.ALLOW);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"message/partial; id=a; number=2 | AAAA", "text/plain | =ybegin line=128 size=10 name=a.bin"})
    void reportsWhatItCannotPutTogether(String type, String body) {
        assertThat(read(type, body).unscanned())
                .extracting(Unscanned::reason)
                .containsExactly(Unscanned.Reason.UNSUPPORTED);
    }

    @Test
    void readsAMessageWhoseLinesEndInCarriageReturns() {
        byte[] message = ("Received: by a\rSubject: hi\r\rpay " + CARD).getBytes(UTF_8);

        assertThat(verdict(Content.ofMessage(message, Limits.DEFAULT, NO_WORKER))
                        .action())
                .isEqualTo(Action.REDACT);
    }

    @Test
    void readsTextWithMangledPunctuation() {
        Content content = read("text/plain", "It\u0001,s SSN 536-90-4399\r\n" + "\u0006?".repeat(40));
        assertThat(content.unscanned()).isEmpty();
        assertThat(verdict(content).findings(Action.REDACT)).hasSize(1);
    }

    @Test
    void readsMarkupInATextFileAsTypedUnlessThatWouldHideAValue() {
        String source =
                "<table>" + "<tr><th>Ward</th><td>B</td></tr>".repeat(2) + "<tr><th>SSN</th><td>536-90-4399</td></tr>";
        assertThat(Content.ofFile("a.txt", source.getBytes(UTF_8), Limits.DEFAULT, NO_WORKER)
                        .parts())
                .extracting(Part::text)
                .contains(source);
        for (String hiding : List.of(
                source.replace("90", "<b>90</b>"),
                source.replace("-", "&#45;"),
                "<table><tr><td>SSN</td><td>Ward</td></tr><tr><td>none</td><td>1</td></tr><tr><td>536904399</td><td>2</td></tr></table>")) {
            Content content = Content.ofFile("a.txt", hiding.getBytes(UTF_8), Limits.DEFAULT, NO_WORKER);
            assertThat(verdict(content).findings(Action.REDACT)).as(hiding).hasSize(1);
        }
    }

    @Test
    void redactsAValueWhereverItsLineIsFolded() throws RedactionException {
        Random random = new Random(5);
        for (int round = 0; round < 200; round++) {
            boolean flowed = random.nextBoolean();
            String fold = flowed ? " \r\n" : "\r\n ";
            StringBuilder body = new StringBuilder("a,b," + CARD + ",c");
            random.ints(1, body.length())
                    .distinct()
                    .limit(4)
                    .boxed()
                    .sorted(Comparator.reverseOrder())
                    .forEach(at -> body.insert((int) at, fold));
            String start = flowed ? "" : "BEGIN:VCARD\r\nNOTE:";
            Content content = read(flowed ? "text/plain; format=flowed; delsp=yes" : "text/vcard", start + body);

            String clean = new String(
                    content.rewrite(edits(content), Replacing.NEVER).bytes().array(), UTF_8);

            assertThat(clean.replace(fold, "")).endsWith(start + "a,b,************6467,c");
            assertThat(clean.replaceAll("[*\\d]", "#")).endsWith(body.toString().replaceAll("\\d", "#"));
        }
    }

    private static Arguments form(String type, String body, @Nullable String redacted) {
        return Arguments.of(type, body, redacted);
    }

    private static String latin1(String text, String charset) {
        return new String(text.getBytes(Charset.forName(charset)), ISO_8859_1);
    }

    private static Content read(String type, String body) {
        return Content.ofMessage(
                ("Content-Type: " + type + "\r\n\r\n" + body).getBytes(ISO_8859_1), Limits.DEFAULT, NO_WORKER);
    }

    private static Verdict verdict(Content content) {
        List<Finding> findings = content.parts().stream()
                .flatMap(part -> policies.scanners().scan(part).stream())
                .toList();
        return policies.judge(new Evidence(findings, content.unscanned()), Audience.EXTERNAL);
    }

    private static Map<Part, List<Edit>> edits(Content content) {
        return verdict(content).findings(Action.REDACT).stream()
                .collect(Collectors.groupingBy(
                        Finding::part, Collectors.collectingAndThen(Collectors.toList(), Redactions::of)));
    }
}
