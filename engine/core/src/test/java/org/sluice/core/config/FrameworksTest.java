package org.sluice.core.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sluice.core.policy.Policy;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Ids;

class FrameworksTest {
    private static final Path HOME = Path.of(System.getProperty("sluice.home"));

    private static PolicyFolder shipped;
    private static List<Policy> frameworks;

    @BeforeAll
    static void read() throws ConfigException {
        shipped = PolicyFolder.read(HOME.resolve("policies"));
        frameworks = Stream.concat(shipped.inForce().policies().stream(), shipped.disabled().stream())
                .filter(policy -> !Set.of("sluice", "unread_content").contains(policy.name()))
                .toList();
    }

    @Test
    void everyExamplePasses() {
        assertThat(shipped.examples())
                .filteredOn(example -> !example.passes(shipped.inForce()))
                .extracting(Example::complaint)
                .isEmpty();
    }

    @Test
    void everyRuleCitesAControlAndHasAdviceAndBothKindsOfExample() throws IOException {
        String page = Files.readString(HOME.resolve("docs/frameworks.md"));
        assertThat(frameworks)
                .hasSize(10)
                .allSatisfy(policy -> assertThat(policy.rules())
                        .hasSizeGreaterThan(3)
                        .allSatisfy(rule -> {
                            assertThat(rule.control()).isNotBlank();
                            assertThat(rule.remediation()).isNotBlank();
                            assertThat(shipped.examples())
                                    .filteredOn(example -> example.owner().equals(policy.name() + "/" + rule.id()))
                                    .extracting(Example::matches)
                                    .contains(true, false);
                            assertThat(page)
                                    .contains("| `%s` | %s | %s | %s |"
                                            .formatted(
                                                    rule.id(),
                                                    rule.description(),
                                                    Ids.of(rule.response().action()),
                                                    rule.control()));
                        }));
    }

    @Test
    void iso27001NamesEveryBuiltInScanner() throws IOException {
        String file = Files.readString(HOME.resolve("policies/iso27001.toml"));
        String classification = file.substring(0, file.indexOf("[[frameworks.rules]]"));
        for (Scanner scanner : BuiltInScanners.all()) {
            assertThat(Stream.concat(
                            Stream.of(scanner.name()),
                            scanner.signals().stream().map(signal -> "signal:" + signal)))
                    .anyMatch(name -> classification.contains('"' + name + '"'));
        }
        assertThat(Set.copyOf(shipped.levels().values())).hasSize(4);
    }

    @Test
    void theSchemaAndTheReferenceHaveEveryKeyThatIsRead(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("all.toml"), """
            scanners = [{ name = "a", regex = "a", confidence_boost = { keywords = ["k"], boost_amount = 0.1 } }]
            dictionary_scanners = [{ name = "b", words = ["b"], boost_keywords = ["k"], boost_amount = 0.1 }]
            policies.policy_configs.p.rules.r = {}
            [[custom_policies]]
            name = "p"
            classification = {}
            [[custom_policies.rules]]
            id = "r"
            severity = "low"
            redaction = {}
            exclusions = {}
            context.requires_any = "a"
            composition.conditions = [{ scanner = "ssn" }, { attachment = {} }, { header.name = "A" }]
            examples.match = [{ attachment.name = "a" }]
            """);
        FolderReader reader = new FolderReader(folder);
        reader.read();
        String schema = Files.readString(HOME.resolve("docs/policy.schema.json"));
        String pages =
                Files.readString(HOME.resolve("docs/policies.md")) + Files.readString(HOME.resolve("docs/scanners.md"));
        assertThat(reader.absentKeys().distinct()).hasSizeGreaterThan(60).allSatisfy(key -> {
            assertThat(schema.contains('"' + key + "\":"))
                    .as("%s in the schema", key)
                    .isTrue();
            assertThat(Pattern.compile("[`.\\[]" + key + "[`.\\] ]")
                            .matcher(pages)
                            .find())
                    .as("%s in the reference", key)
                    .isTrue();
        });
    }
}
