package org.sluice.core.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
    private static final String MISTAKES = """
        [policies]
        enabled_policies = ["hippa"] # did you mean 'hipaa'?
        policy_configs.p.settings.confidence_threshold = "70" # from 0 to 1
        policy_configs.p.settings.requires_cc_context = "yes" # true or false
        policy_configs.p.settings.alert_on_testdata = true # did you mean 'alert_on_test_data'?
        policy_configs.p.rules.rr.action = "tag" # did you mean 'r'?
        policy_configs.p.rules.t.count = 3 # no count to change
        [partners]
        bank = ["bank test"] # no address or domain
        [[scanners]]
        name = "a"
        regex = '[A-Z]+' # Unsafe regex pattern
        base_confidence = 85 # such as 0.85
        validation.validator = "lunh" # did you mean 'luhn'?
        [[scanners]]
        name = "a" # already a scanner named 'custom:a'
        regex = '(\\d)\\1' # back-reference
        [[scanners]]
        name = "b c" # as in 'b_c'
        regex = '\\d{0,3}' # matches empty text
        [[dictionary_scanners]]
        name = "d"
        words = [] # is empty
        words_file = "../secret.txt" # in the policy folder
        match_proximity = 5 # add min_matches
        boost_keywords = ["x"]
        boost_amount = -1 # from 0 to 1
        [[custom_policies]]
        name = "PCI-DSS" # Reserved policy name
        required_scanners = ["custom:ssn"] # did you mean 'ssn'?
        [[custom_policies]]
        name = "p"
        [[custom_policies.rules]]
        id = "r"
        severity = "high"
        action = "blok" # did you mean 'block'?
        mode = "watch" # use enforce, monitor
        fallback = "tag" # use replace, quarantine, block
        notify = "audit" # no mail address
        recipients = ["partner:bnak"] # did you mean 'partner:bank'?
        add_headers.X-A = "a\\nBcc: b" # one line
        add_headers.To = "a@example.org" # would break the message
        add_headers.X-Sluice-Action = "allow" # Sluice's own
        subject_prefix = "a\\r\\nb" # one line
        threshold = { scanner = "ssn", operator = "=>", count = 2 } # use >, >=, <, <=, ==
        exclusions.file_pattern = ["*"] # did you mean 'file_patterns'?
        [[custom_policies.rules]]
        id = "r" # already a rule named 'r'
        severity = "low"
        composition.conditions = [
          { scaner = "ssn" }, # did you mean 'scanner'?
          { attachment = { type = "pfd" } }, # did you mean 'pdf'?
          { attachment.min_size = "big" }, # such as "10 MB"
        ]
        [[custom_policies.rules]]
        id = "t"
        severity = "low"
        action = "redact" # nothing to redact
        composition.sender = "corp.test"
        """;

    @TempDir
    Path folder;

    /** Each line that ends in a comment must be reported, in one go, with the comment's words. */
    @Test
    void reportsEveryMistakeAtItsLine() throws IOException {
        Files.writeString(folder.resolve("a.toml"), MISTAKES);
        List<String> reported = problems();
        List<String> lines = MISTAKES.lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            String place = "a.toml:" + (index + 1) + ": ";
            String[] comment = lines.get(index).split(" # ", 2);
            if (comment.length > 1) {
                assertThat(reported)
                        .as(lines.get(index))
                        .anyMatch(problem -> problem.contains(place) && problem.contains(comment[1]));
            } else {
                assertThat(reported).as(lines.get(index)).noneMatch(problem -> problem.contains(place));
            }
        }
    }

    @Test
    void aSyntaxErrorHidesNoOtherFilesMistakeAndCausesNoFalseOne() throws IOException {
        Files.writeString(folder.resolve("a.toml"), "[[scanners]]\nname = 'x'\nregex = \"\\d{5}\"");
        Files.writeString(
                folder.resolve("b.toml"),
                "[[custom_policies]]\nname = 'p'\nrequired_scanners = ['custom:x']\nenabeld = true");
        assertThat(problems())
                .allMatch(problem -> problem.matches(".*(a.toml:3: .*single quotes'|b.toml:4: .*'enabled'\\?)"))
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        "pattern": "(?<=a)b"                                   | r.json:2: not an RE2 pattern: look-around
        "pattern": "(a)\\\\1"                                  | r.json:2: not an RE2 pattern: a back-reference
        "pattern": "\\d"                                       | write each backslash twice
        "pattern": "a", "options": ["RightToLeft"]             | r.json:2: unknown options 'RightToLeft'
        "pattern": "a", "pattern": "b"                         | r.json:2: not JSON: Duplicate field
        "pattern": "a", "context": {"keywords": ["k"], "windowbefore": 3} | did you mean 'windowBefore'?
        "pattern": "a", "validator": "luhn", "normalize": "digitOnly"     | did you mean 'digitsOnly'?
        "patern": "a"                                          | r.json:2: unknown key 'patern'
        "inspectConfig": {}                                    | r.json:1: the top level: unknown or unsupported field 'name'
        """)
    void refusesAJsonRuleClearly(String keys, String message) throws IOException {
        Files.writeString(folder.resolve("r.json"), "{\"name\": \"R\", \"severity\": \"Low\",\n" + keys + "}");
        assertThat(problems()).anyMatch(problem -> problem.contains(message));
    }

    @Test
    void placesAMistakeInAnInspectConfig() throws IOException {
        Files.writeString(folder.resolve("a.toml"), """
            [[inspect_config.rule_set]]
            info_types = ["ssn"]
            [[inspect_config.rule_set.rules]]
            hotword_rule.hotword_regex.pattern = "x"
            hotword_rule.proximity.window_before = 2000
            """);
        Files.writeString(folder.resolve("b.json"), "{\"infoTypes\": [\n{\"name\": \"EMAIL_ADRESS\"}]}");
        assertThat(problems())
                .satisfiesExactly(
                        toml -> assertThat(toml).contains("a.toml:5: ", "from 0 to 1000"),
                        json -> assertThat(json).contains("b.json:2: ", "did you mean 'EMAIL_ADDRESS'?"));
    }

    @Test
    void refusesAnEncodingThatItWouldMisread() throws IOException {
        Files.write(folder.resolve("a.toml"), "\n# 病人姓名".getBytes("GBK"));
        Files.write(folder.resolve("b.toml"), "# caf\u00c3\u00a9 caf\u00e9".getBytes(ISO_8859_1));
        assertThat(problems()).hasSize(2).allMatch(problem -> problem.endsWith("save it as UTF-8"));
    }

    @Test
    void missesTheFileThatSwitchesFrameworksOn() throws IOException {
        Files.copy(Path.of(System.getProperty("sluice.home"), "policies/hipaa.toml"), folder.resolve("hipaa.toml"));
        Files.writeString(folder.resolve("p.toml"), "custom_policies = [{ name = 'p', required_scanners = ['ssn'] }]");
        assertThat(problems()).singleElement().asString().contains("no file says which frameworks are on");
    }

    private List<String> problems() {
        try {
            PolicyFolder.load(folder);
            return List.of();
        } catch (ConfigException e) {
            return String.valueOf(e.getMessage()).lines().toList();
        }
    }
}
