package org.sluice.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sluice.content.Limits;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Resources;
import org.sluice.core.text.Unscanned;
import org.sluice.filter.judge.Domains;
import org.sluice.filter.judge.Inspector;
import org.sluice.filter.judge.Ruling;

/**
 * Shows each key's effect on a verdict. In the tables, {@code == title} begins a policy folder, {@code --- name} another
 * file in it, and {@code > actions options :: text => delivered text} is a message, with an action for each recipient.
 */
class PolicyCasesTest {
    private static final Domains DOMAINS = new Domains(List.of("corp.test"), List.of("partner.test"));
    private static final Pattern MESSAGE = Pattern.compile("> (\\S+) (.*?):: (.*?)(?: => (.*))?");

    @TempDir
    Path folder;

    static Stream<Arguments> cases() {
        return Stream.of("scanner-cases.txt", "rule-cases.txt", "inspection-cases.txt")
                .flatMap(name -> Stream.of(Resources.text(PolicyCasesTest.class, name)
                                .replace("\r", "")
                                .split("\n== "))
                        .skip(1))
                .map(text -> Arguments.of((Object[]) text.split("\n", 2)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void reachesTheVerdicts(String title, String text) throws Exception {
        int messages = text.indexOf("\n> ");
        Inspector inspector = inspector(text.substring(0, messages));
        assertThat(text.substring(messages).strip().lines())
                .as(title)
                .isNotEmpty()
                .allSatisfy(line -> check(inspector, line));
    }

    @ParameterizedTest
    @CsvSource({">,greater,0001", ">=,greater_equal,0011", "<,less,0100", "<=,less_equal,0110", "==,equal,0010"})
    void comparesCountsBySymbolOrWord(String symbol, String word, String firesOnNoneToThree) throws Exception {
        for (String operator : List.of(symbol, word)) {
            Inspector inspector =
                    inspector("RULE\nthreshold = { scanner = 'ssn', operator = '" + operator + "', count = 2 }");
            List<String> texts = List.of("Hello", "SSN", "SSN SSN2", "SSN SSN2 SSN3");
            for (int count = 0; count < texts.size(); count++) {
                check(
                        inspector,
                        "> " + (firesOnNoneToThree.charAt(count) == '1' ? "quarantine" : "allow") + " :: "
                                + texts.get(count));
            }
        }
    }

    @Test
    void findsAnyOfAHundredThousandTerms() throws Exception {
        Random random = new Random(4);
        List<String> terms = Stream.generate(() -> Long.toString(random.nextLong(Long.MAX_VALUE), 36) + " ltd")
                .limit(100_000)
                .toList();
        Files.write(folder.resolve("terms.txt"), terms);
        Inspector inspector = inspector("dictionary_scanners = [{ name = 'x', words_file = 'terms.txt' }]\nANY(x)");
        check(inspector, "> redact :: To " + terms.get(77_777) + ". =>  ***.");
        check(inspector, "> allow :: To x" + terms.get(77_777));
    }

    private Inspector inspector(String files) throws Exception {
        String expanded = files.replace(
                        "RULE",
                        "[[custom_policies]]\nname = 'p'\n[[custom_policies.rules]]\nid = 'r'\nseverity = 'high'")
                .replace("ANY(x)", """
                    [[custom_policies]]
                    name = 'p'
                    rules = [{ id = 'r', severity = 'high', action = 'redact', composition = { scanner = 'custom:x', min_confidence = 0.7 } }]\
                    """);
        for (String file : (expanded.startsWith("--- ") ? expanded.substring(4) : "policies.toml\n" + expanded)
                .split("\n--- ", -1)) {
            String[] nameAndText = file.split("\n", 2);
            Path path = folder.resolve(nameAndText[0]);
            Files.createDirectories(requireNonNull(path.getParent()));
            Files.writeString(path, nameAndText[1]);
        }
        return new Inspector(
                PolicyFolder.load(folder),
                Limits.DEFAULT,
                (file, reading) -> reading.report(file.name(), Unscanned.Reason.UNSUPPORTED));
    }

    private static void check(Inspector inspector, String line) {
        Matcher parts = MESSAGE.matcher(line);
        assertThat(parts.matches()).as(line).isTrue();
        Map<String, String> options = new HashMap<>(Map.of("from", "sender@corp.test", "to", "someone@outside.test"));
        for (String option : parts.group(2).split(" ", -1)) {
            options.put(option.replaceFirst("=.*", ""), option.replaceFirst("[^=]*=", ""));
        }
        List<String> recipients = List.of(requireNonNull(options.get("to")).split(","));
        List<Ruling> rulings = inspector
                .inspectMessage(message(options, parts.group(3)))
                .rule(requireNonNull(options.get("from")), DOMAINS.group(recipients));
        assertThat(recipients.stream()
                        .flatMap(recipient -> rulings.stream()
                                .filter(ruling -> ruling.recipients().contains(recipient)))
                        .map(ruling -> Ids.of(ruling.action()))
                        .collect(Collectors.joining(",")))
                .as(line)
                .isEqualTo(parts.group(1));
        if (parts.group(4) != null) {
            assertThat(new String(requireNonNull(rulings.getFirst().redacted()).copy(), UTF_8))
                    .contains(parts.group(4));
        }
    }

    private static byte[] message(Map<String, String> options, String text) {
        String body = text.replace("\\n", "\n")
                .replaceAll("SSN(?![\\d]| \\d)", "SSN 536-90-4399")
                .replace("SSN2", "SSN 536-90-4301")
                .replace("SSN3", "SSN 536-90-4302")
                .replace("CARD", "4539 1488 0343 6467");
        String entity = "Content-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: 8bit\n"
                + (options.containsKey("file")
                        ? "Content-Disposition: attachment; filename=\""
                                + options.get("file").replace("\\", "\\\\") + "\"\n"
                        : "")
                + "\n" + body + "\n";
        if (options.containsKey("signed")) {
            entity = "Content-Type: multipart/signed; boundary=b\n\n--b\n" + entity + "--b\n\nsignature\n--b--\n";
        }
        return (options.getOrDefault("header", "Subject: Hello") + "\n" + entity).getBytes(UTF_8);
    }
}
