package org.sluice.core.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.Evidence;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.policy.Verdict;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

class PolicyFolderTest {
    private static final String POLICY = """
        [[scanners]]
        name = "badge"
        regex = 'EMP-\\d{6}'
        base_confidence = 0.9

        [[custom_policies]]
        name = "staff"

        [[custom_policies.rules]]
        id = "badge"
        description = "Numéro de badge"
        severity = "high"
        composition = { scanner = "custom:badge" }
        """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void readsAnAdminsPolicyHoweverItWasSaved(String charset) throws Exception {
        Files.write(folder.resolve("staff.toml"), POLICY.replace("\n", "\r\n").getBytes(charset));
        PolicySet policies = PolicyFolder.load(folder);
        Evidence evidence = new Evidence(policies.scanners().scan(new Part("body", "Badge EMP-123456")), List.of());

        Verdict verdict = policies.judge(evidence, Audience.EXTERNAL);

        assertThat(verdict.action()).isEqualTo(Action.QUARANTINE);
        assertThat(verdict.violations().getFirst().rule().description()).isEqualTo("Numéro de badge");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        severity = | severty =  | staff.toml:12: unknown key 'severty'; did you mean 'severity'?
        "high"     | "urgent"   | staff.toml:12: unknown severity 'urgent'; use low, medium, high, critical
        custom:    | ``         | staff.toml:13: unknown scanner 'badge'; did you mean 'custom:badge'?
        EMP-       | (?=E)      | staff.toml:3: not an RE2 pattern
        0.9        | 9          | staff.toml:4: 'base_confidence' must be a number from 0 to 1
        "staff"    | staff      | staff.toml:7:
        """)
    void namesTheFileAndLineOfAMistake(String right, String wrong, String message) throws IOException {
        Files.writeString(folder.resolve("staff.toml"), POLICY.replace(right, wrong));
        assertThatThrownBy(() -> PolicyFolder.load(folder)).hasMessageContaining(message);
    }

    @Test
    void holdsUnreadPartsThatNoRuleSpeaksOf() throws Exception {
        Files.writeString(folder.resolve("staff.toml"), POLICY);
        Evidence evidence = new Evidence(List.of(), List.of(new Unscanned("a.zip", Unscanned.Reason.ENCRYPTED)));
        assertThat(PolicyFolder.load(folder).judge(evidence, Audience.INTERNAL).action())
                .isEqualTo(Action.QUARANTINE);
    }

    @Test
    void refusesAFolderWithNoPolicy() {
        assertThatThrownBy(() -> PolicyFolder.load(folder)).hasMessageEndingWith("no policy is enabled");
    }
}
