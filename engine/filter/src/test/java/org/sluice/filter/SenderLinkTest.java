package org.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;
import org.sluice.filter.store.Decision;

class SenderLinkTest extends StoreFixture {
    private static final String POLICIES = """
        [policies]
        enabled_policies = ["hipaa", "pci_dss"]
        policy_configs.hipaa.sender_release = true
        """;

    @BeforeEach
    void allowSenderRelease() throws Exception {
        Path policies = Files.createDirectory(folder.resolve("policies"));
        Files.writeString(policies.resolve("policies.toml"), POLICIES);
        restartWith("policies", policies);
    }

    @Test
    void releasesOnceWithAReasonEvenAfterAKeyRotation() throws Exception {
        String token = token(filter.filter("mail-1", HELD)).orElseThrow();
        store.rotateKey("admin");
        String id = store.links().verify(token);

        assertThatThrownBy(() -> review.decide(id, Decision.OVERRIDE, "sender", " . "))
                .hasMessageContaining("say in words");
        review.decide(id, Decision.OVERRIDE, "sender", "Dana Whitfield asked for it");

        assertThat(outgoing()).flatExtracting(Message::recipients).containsExactly(OUTSIDER);
        assertThat(query("SELECT comment FROM audit WHERE event = 'override'"))
                .containsExactly("**** ********* asked for it");
        assertThatThrownBy(() -> review.decide(id, Decision.WITHDRAW, "sender", ""))
                .hasMessageContaining("already released");
    }

    @Test
    void refusesALinkThatWasChangedOrHasExpired() throws Exception {
        String[] parts = token(filter.filter("mail-1", HELD)).orElseThrow().split("-");
        assertThat(Instant.ofEpochSecond(Long.parseLong(parts[1])))
                .isBetween(Instant.now().plus(Duration.ofDays(6)), Instant.now().plus(Duration.ofDays(7)));

        for (String forged : List.of(
                send(HELD) + "-" + parts[1] + "-" + parts[2],
                parts[0] + "-9" + parts[1] + "-" + parts[2],
                parts[0],
                "")) {
            assertThatThrownBy(() -> store.links().verify(forged)).hasMessageContaining("not valid");
        }
        assertThatThrownBy(() -> store.links().verify(store.links().issue(parts[0], Instant.now())))
                .hasMessageContaining("expired");
    }

    @Test
    void givesNoLinkIfAnotherRuleWouldHaveRedacted() throws Exception {
        MailFilter.Result result =
                filter.filter("mail-1", message("Subject: x", HEALTH + " Payment card " + CARD, OUTSIDER));

        assertThat(token(result)).isEmpty();
        assertThatThrownBy(() ->
                        review.decide(result.outcomes().getFirst().reference(), Decision.OVERRIDE, "sender", "Please"))
                .hasMessageContaining("only a reviewer");
    }

    private static Optional<String> token(MailFilter.Result result) throws Exception {
        return Pattern.compile("https://sluice\\.corp\\.test/sender/(\\S+)")
                .matcher(notice(result).get(1))
                .results()
                .map(link -> link.group(1))
                .findFirst();
    }
}
