package org.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.text.Part;
import org.sluice.filter.store.Gateways;

class LivePoliciesTest {
    private static final String POLICY = """
        dictionary_scanners = [{ name = "x", words_file = "words.txt" }]
        custom_policies = [{ name = "p", required_scanners = ["custom:x"] }]
        """;

    @TempDir
    Path folder;

    private LivePolicies live;

    @BeforeEach
    void load() throws Exception {
        Files.writeString(folder.resolve("p.toml"), POLICY);
        Files.writeString(folder.resolve("words.txt"), "heron");
        live = new LivePolicies(folder);
    }

    @Test
    void takesUpAWordListOnceItHasStoppedChanging() throws Exception {
        PolicySet first = live.current();
        Files.writeString(folder.resolve("words.txt"), "osp");
        live.look();
        Files.writeString(folder.resolve("words.txt"), "osprey");
        live.look();
        assertThat(live.current()).isSameAs(first);
        live.look();
        assertThat(live.current().scanners().scan(new Part("body", "an osprey")))
                .extracting(finding -> finding.scanner().name())
                .contains("custom:x");
        assertThat(status().digest()).isEqualTo(live.current().digest()).isNotEqualTo(first.digest());
    }

    @ParameterizedTest
    @CsvSource({
        "cut,p.toml:2:",
        "blank,the file is empty",
        "emptied,no policy is enabled",
        "gone,no such policy folder",
        "list,words.txt:1:"
    })
    void keepsTheLastGoodSetUntilTheFolderIsMended(String damage, String problem) throws Exception {
        PolicySet first = live.current();
        switch (damage) {
            case "cut" -> Files.writeString(folder.resolve("p.toml"), POLICY.substring(0, POLICY.length() - 9));
            case "blank" -> Files.writeString(folder.resolve("p.toml"), "");
            case "list" -> Files.writeString(folder.resolve("words.txt"), "");
            default -> {
                Files.delete(folder.resolve("p.toml"));
                Files.delete(folder.resolve("words.txt"));
                if (damage.equals("gone")) {
                    Files.delete(folder);
                }
            }
        }
        live.look();
        live.look();
        assertThat(live.current()).isSameAs(first);
        assertThat(status().problems()).anyMatch(line -> line.contains(problem));

        Files.writeString(Files.createDirectories(folder).resolve("p.toml"), POLICY);
        Files.writeString(folder.resolve("words.txt"), "heron");
        live.look();
        live.look();
        assertThat(status().problems()).isEmpty();
        assertThat(status().digest()).isEqualTo(first.digest());
    }

    private Gateways.Policies status() {
        return live.status();
    }
}
