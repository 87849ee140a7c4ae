package org.sluice.cli.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sluice.content.DocumentParser;
import org.sluice.content.Limits;
import org.sluice.core.inspect.InvalidRequestException;
import org.sluice.core.text.Unscanned;

/** Requests are written with single quotes. Each expected finding is its type, quote and, after a colon, likelihood. */
class ContentInspectionTest {
    private static final String TABLE = """
        'table':{'headers':[{'name':'Fake Social Security Number'},{'name':'Real Social Security Number'}],
         'rows':[{'values':[{'stringValue':'111-11-1111'},{'stringValue':'222-22-2222'}]},{'values':[{},{'stringValue':'é 536-90-4399'}]}]}\
        """;
    private static final String SSN = "US_SOCIAL_SECURITY_NUMBER";
    private static final String HEALTH = "DOCUMENT_TYPE/CONTEXT/HEALTH";
    private static final String ID =
            "'customInfoTypes':[{'infoType':{'name':'ID'},'regex':{'pattern':'\\\\d{3}-\\\\d'},'likelihood':'POSSIBLE'}]";

    static Stream<Arguments> exclusions() {
        String emails = "example@example.com, TEST@mail.org, TESTER@mail.org";
        String email = types("EMAIL_ADDRESS");
        return Stream.of(
                row(
                        emails,
                        email + rules("EMAIL_ADDRESS", exclude(words("example@example.com"), "FULL")),
                        "TEST@mail.org",
                        "TESTER@mail.org"),
                row(
                        emails,
                        email + rules("EMAIL_ADDRESS", exclude(words("example"), "FULL")),
                        "example@example.com",
                        "TEST@mail.org",
                        "TESTER@mail.org"),
                row(
                        emails,
                        email + rules("EMAIL_ADDRESS", exclude(words("example", "COM"), "FULL")),
                        "TEST@mail.org",
                        "TESTER@mail.org"),
                row(
                        emails,
                        email + rules("EMAIL_ADDRESS", exclude(words("test"), "PARTIAL")),
                        "example@example.com",
                        "TESTER@mail.org"),
                row(emails, email + rules("EMAIL_ADDRESS", exclude(words("test"), "INVERSE")), "TEST@mail.org"),
                row(
                        emails,
                        email + rules("EMAIL_ADDRESS", exclude(regex(".+@mail.org"), "FULL")),
                        "example@example.com"),
                row(
                        emails,
                        email + rules("EMAIL_ADDRESS", exclude(regex("TEST"), "FULL")),
                        "example@example.com",
                        "TEST@mail.org",
                        "TESTER@mail.org"),
                row(emails, email + rules("EMAIL_ADDRESS", exclude(regex("TEST"), "PARTIAL")), "example@example.com"),
                row(
                        "Lopez, Maria and Olsen, Jimmy",
                        custom("NAME", regex("[A-Z][a-z]{1,15}, [A-Z][a-z]{1,15}"))
                                + rules("NAME", exclude(words("Jimmy"), "PARTIAL")),
                        "Lopez, Maria"),
                row(
                        "Maria Lopez met Dana Williams",
                        types("PERSON_NAME") + ","
                                + custom("VIP", regex("Dana Williams") + ",'exclusionType':'EXCLUSION_TYPE_EXCLUDE'")
                                + rules("PERSON_NAME", exclude(others("VIP"), "FULL")),
                        "Maria Lopez"),
                row("james@example.com", types("PERSON_NAME", "EMAIL_ADDRESS"), "james", "james@example.com"),
                row(
                        "james@example.com",
                        types("PERSON_NAME", "EMAIL_ADDRESS")
                                + rules("PERSON_NAME", exclude(others("EMAIL_ADDRESS"), "PARTIAL")),
                        "james@example.com"),
                row(
                        "example.com and a@example.org",
                        types("DOMAIN_NAME", "EMAIL_ADDRESS") + "," + custom("EMAIL_ADDRESS", "'exclusionType':1")
                                + rules("DOMAIN_NAME", exclude(others("EMAIL_ADDRESS"), "PARTIAL")),
                        "example.com"),
                row("SKU 222-22-2222", types(SSN), "222-22-2222"),
                row(
                        "SKU 222-22-2222",
                        types(SSN) + rules(SSN, exclude("'excludeByHotword':{" + near("SKU", 10, 10) + "}", "FULL"))));
    }

    static Stream<Arguments> adjustments() {
        String fixed = "'fixedLikelihood':'VERY_LIKELY'";
        String boost = "{'adjustmentRule':{'adjustByMatchingInfoTypes':{" + types(HEALTH)
                + ",'minLikelihood':'%s','matchingType':2},'likelihoodAdjustment':{" + fixed + "}}}";
        String drop = set(HEALTH, exclude(others(HEALTH), "PARTIAL"));
        String broken = "My name is John and my arm is broken.";
        String patients = types("PERSON_NAME")
                + rules(
                        "PERSON_NAME",
                        hotword(near("patient", 10, 0), fixed),
                        hotword(near("doctor", 10, 0), "'fixedLikelihood':2"),
                        exclude(words("Quasimodo"), "PARTIAL"),
                        exclude(regex("REDACTED"), "PARTIAL"));
        return Stream.of(
                row(
                        "MRN 444-5 and just a number 333-2",
                        ID + rules("ID", hotword(near("(?i)mrn", 10, 0), fixed)),
                        "444-5:VERY_LIKELY",
                        "333-2:POSSIBLE"),
                row("MRN 😀444-5", ID + rules("ID", hotword(near("MRN", 5, 0), fixed)), "444-5:VERY_LIKELY"),
                row("MRN 😀444-5", ID + rules("ID", hotword(near("MRN", 4, 99), fixed)), "444-5:POSSIBLE"),
                row(
                        "444-5 x",
                        ID + rules("ID", hotword(near("5 x", 0, 2), "'relativeLikelihood':'1'")),
                        "444-5:LIKELY"),
                row(
                        "444-5",
                        ID
                                + rules(
                                        "ID",
                                        hotword(near("4", 0, 0), "'relativeLikelihood':9"),
                                        hotword(near("4", 0, 0), "'relativeLikelihood':-1")),
                        "444-5:LIKELY"),
                row("patient: Jane Doe", patients, "Jane Doe:VERY_LIKELY"),
                row("doctor: Jane Doe", patients),
                row("patient: Quasimodo", patients),
                row("patient: REDACTED", patients),
                row("Patient name: Jane Doe", types("PERSON_NAME"), "Jane Doe:LIKELY"),
                row("Patient name: Jane Doe", types("PERSON_NAME") + ",'minLikelihood':'VERY_LIKELY'"),
                row(
                        broken,
                        types("PERSON_NAME", HEALTH) + rules("PERSON_NAME", boost.formatted("POSSIBLE")),
                        broken + ":POSSIBLE",
                        "John:VERY_LIKELY"),
                row(broken, types("PERSON_NAME") + rules("PERSON_NAME", boost.formatted("LIKELY")), "John:LIKELY"),
                row(
                        broken,
                        types("PERSON_NAME", HEALTH) + ",'ruleSet':[" + set("PERSON_NAME", boost.formatted(1)) + ","
                                + drop + "]",
                        "John:VERY_LIKELY"),
                row(
                        broken,
                        types("PERSON_NAME", HEALTH) + ",'ruleSet':[" + drop + ","
                                + set("PERSON_NAME", boost.formatted(1)) + "]",
                        "John:LIKELY"),
                row("My name is John and my car is broken.", types(HEALTH)));
    }

    static Stream<Arguments> typesAndLimits() {
        return Stream.of(
                row("Maria Lopez wrote to Dr. Okonjo", types("FIRST_NAME"), "Maria"),
                row("Maria Lopez wrote to Dr. Okonjo", types("LAST_NAME"), "Lopez", "Okonjo"),
                row("Ticket AB-1029384 of 2026-03-02, 12.500000", types("GENERIC_ID"), "AB-1029384:POSSIBLE"),
                row("VIN 1HGCM82633A004352", types("VEHICLE_IDENTIFICATION_NUMBER"), "1HGCM82633A004352"),
                row("Call (415) 555-0132 or a@example.org", types("ALL_BASIC"), "(415) 555-0132", "a@example.org"),
                row(
                        "jen123 JEN, jennifer myJen jén; Sam (Johnson)",
                        custom("WORD", words("jen", "sam johnson")),
                        "jen:VERY_LIKELY",
                        "JEN",
                        "Sam (Johnson"),
                row(
                        "id=(7) no=(8)",
                        custom("N", "'regex':{'pattern':'[(]?(id)=\\\\((?P<n>\\\\d)\\\\)','groupIndexes':[2]}"),
                        "7"),
                row(
                        "Maria Lopez and zork",
                        types("PERSON_NAME") + "," + custom("PERSON_NAME", words("zork")),
                        "Maria Lopez",
                        "zork"),
                row("Maria Lopez and zork", custom("PERSON_NAME", words("zork")), "zork"),
                row(
                        "111-1 a@example.org",
                        ID + "," + types("EMAIL_ADDRESS")
                                + ",'min_likelihood_per_info_type':[{'info_type':{'name':'ID'},'min_likelihood':4},]",
                        "a@example.org"),
                row(
                        "111-1 222-2 a@example.org",
                        ID + "," + types("EMAIL_ADDRESS")
                                + ",'limits':{'maxFindingsPerInfoType':[{'infoType':{'name':'ID'},'maxFindings':1}]}",
                        "111-1",
                        "a@example.org"));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource({"exclusions", "adjustments", "typesAndLimits"})
    void findsExactly(String text, String config, List<String> expected) throws Exception {
        List<JsonNode> findings = answer("'value':'" + text + "'", config)
                .path("findings")
                .valueStream()
                .toList();
        assertThat(findings)
                .extracting(finding -> finding.get("quote").asText())
                .isEqualTo(expected.stream().map(one -> one.split(":")[0]).toList());
        for (int index = 0; index < expected.size(); index++) {
            assertThat(findings.get(index).get("quote").asText() + ":"
                            + findings.get(index).get("likelihood").asText())
                    .startsWith(expected.get(index));
        }
    }

    @Test
    void takesAColumnsHeaderAsItsHotword() throws Exception {
        String fake = near("Fake Social", 1, 0);
        assertThat(answer(TABLE, types(SSN)).findValuesAsText("quote"))
                .containsExactly("111-11-1111", "222-22-2222", "536-90-4399");
        for (String rule : List.of(
                hotword(fake, "'fixedLikelihood':'VERY_UNLIKELY'"),
                exclude("'excludeByHotword':{" + fake + "}", "FULL"))) {
            assertThat(answer(TABLE, types(SSN) + rules(SSN, rule)).findValuesAsText("quote"))
                    .containsExactly("222-22-2222", "536-90-4399");
        }
    }

    @Test
    void locatesFindingsInBytesCodePointsAndCells() throws Exception {
        assertThat(answer("'value':'😀 111-1 é 222-2'", ID).at("/findings/1/location"))
                .isEqualTo(json("{'byteRange':{'start':'14','end':'19'},'codepointRange':{'start':'10','end':'15'}}"));
        assertThat(answer(TABLE, types(SSN)).at("/findings/2/location")).isEqualTo(json("""
            {'byteRange':{'start':'3','end':'14'},'codepointRange':{'start':'2','end':'13'},
             'contentLocations':[{'recordLocation':{'fieldId':{'name':'Real Social Security Number'},'tableLocation':{'rowIndex':'1'}}}]}\
            """));
    }

    @Test
    void saysWhenALimitCutTheFindings() throws Exception {
        JsonNode result = answer("'value':'111-1 222-2'", ID + ",'limits':{'maxFindingsPerRequest':'1'}");
        assertThat(result.get("findings")).hasSize(1);
        assertThat(result.get("findingsTruncated").asBoolean()).isTrue();
    }

    @Test
    void readsAFileWithItsColumns() throws Exception {
        String csv = Base64.getEncoder()
                .encodeToString("Office;SSN\r\nBonn;536904399\r\n".getBytes(StandardCharsets.UTF_16));
        assertThat(answer("'byteItem':{'type':'CSV','data':'" + csv + "'}", types(SSN))
                        .findValuesAsText("quote"))
                .containsExactly("536904399");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'ruleSets':[]                                   | inspectConfig: unknown or unsupported field 'ruleSets'; did you mean 'ruleSet'?
        'infoTypes':[{'name':'EMAIL_ADRESS'}]           | infoTypes[0]: unknown or unsupported infoType 'EMAIL_ADRESS'; did you mean 'EMAIL_ADDRESS'?
        'infoTypes':[{'name':'OBJECT_TYPE/BARCODE'}]    | unsupported infoType 'OBJECT_TYPE/BARCODE'
        'minLikelihood':'SURE'                          | inspectConfig.minLikelihood: unknown value 'SURE'
        'ruleSet':[{'infoTypes':['URL'],'rules':[]}]    | 'URL' is not among the types requested
        'customInfoTypes':[{'infoType':'A','regex':{'pattern':'(?=a)'}}] | regex.pattern: not an RE2 pattern
        'customInfoTypes':[{'infoType':'A','storedType':{}}]             | unsupported field 'storedType'
        'ruleSet':[{'infoTypes':['IBAN_CODE'],'rules':[{'hotwordRule':{'proximity':{'windowBefore':600,'windowAfter':600}}}]}] | at most 1000
        'infoTypes':[                                   | not valid JSON at line 1
        """)
    void refusesByName(String config, String message) {
        assertThatThrownBy(() -> answer("'value':'x'", config))
                .isInstanceOf(InvalidRequestException.class)
                .hasMessageContaining(message);
    }

    private static Arguments row(String text, String config, String... expected) {
        return Arguments.of(text, config, List.of(expected));
    }

    private static String types(String... names) {
        return Stream.of(names).map("{'name':'%s'}"::formatted).collect(Collectors.joining(",", "'infoTypes':[", "]"));
    }

    private static String custom(String name, String detector) {
        return "'customInfoTypes':[{'infoType':{'name':'" + name + "'}," + detector + "}]";
    }

    private static String rules(String type, String... rules) {
        return ",'ruleSet':[" + set(type, rules) + "]";
    }

    private static String set(String type, String... rules) {
        return "{" + types(type) + ",'rules':[" + String.join(",", rules) + "]}";
    }

    private static String exclude(String by, String matching) {
        return "{'exclusionRule':{" + by + ",'matchingType':'MATCHING_TYPE_" + matching + "_MATCH'}}";
    }

    private static String words(String... words) {
        return "'dictionary':{'wordList':{'words':['" + String.join("','", words) + "']}}";
    }

    private static String regex(String pattern) {
        return "'regex':{'pattern':'" + pattern + "'}";
    }

    private static String others(String type) {
        return "'excludeInfoTypes':{" + types(type) + "}";
    }

    private static String near(String pattern, int before, int after) {
        return "'hotwordRegex':{'pattern':'%s'},'proximity':{'windowBefore':%d,'windowAfter':%d}"
                .formatted(pattern, before, after);
    }

    private static String hotword(String near, String adjustment) {
        return "{'hotwordRule':{" + near + ",'likelihoodAdjustment':{" + adjustment + "}}}";
    }

    private static JsonNode json(String text) throws IOException {
        return new ObjectMapper().readTree(text.replace('\'', '"'));
    }

    private static JsonNode answer(String item, String config) throws Exception {
        String request = "{'item':{" + item + "},'inspectConfig':{'includeQuote':true," + config + "}}";
        DocumentParser none = (document, reading) -> reading.report(document.name(), Unscanned.Reason.UNSUPPORTED);
        return new ObjectMapper()
                .readTree(new ContentInspection(Limits.DEFAULT, none).answer(request.replace('\'', '"')))
                .get("result");
    }
}
