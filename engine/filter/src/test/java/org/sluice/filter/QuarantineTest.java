package org.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sluice.api.FilterException;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Quarantine;
import org.sluice.filter.store.Store;

class QuarantineTest extends FilterFixture {
    private final Message held = message("Subject: Referral\nX-Sluice-Action: allow", HEALTH, OUTSIDER);
    private String id;
    private Quarantine quarantine;

    @BeforeEach
    void hold() throws FilterException {
        id = filter(held).outcomes().getFirst().reference();
        quarantine = Store.open(data()).quarantine();
    }

    @Test
    void keepsMailUnderAPrivateKey() throws Exception {
        assertThat(quarantine.list())
                .extracting(Case::id, Case::recipients, Case::subject)
                .containsExactly(tuple(id, List.of(OUTSIDER), "Referral"));
        assertThat(quarantine.reveal(id, "reviewer")).isEqualTo(held.bytes());
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data().resolve("sluice.key"))))
                .isEqualTo("rw-------");
        assertThat(query("SELECT event || ' ' || actor FROM audit"))
                .containsExactly("quarantine sluice", "reveal reviewer");
    }

    @Test
    void holdsAndAuditsOnceWhenJamesOffersAMessageAgain() throws Exception {
        filter(held);
        assertThat(quarantine.list()).hasSize(1);
        quarantine.delete(id, "reviewer");
        filter(held);

        assertThat(quarantine.list()).isEmpty();
        assertThat(query("SELECT event FROM audit")).containsExactly("quarantine", "delete");
        assertThat(query("SELECT id FROM quarantine_message")).isEmpty();
    }

    @Test
    void offersAReleasedMessageUntilJamesHasIt() throws Exception {
        quarantine.release(id, "reviewer");
        try (MailFilter filter = open()) {
            Message released = filter.nextRelease().orElseThrow().message();
            assertThat(released.recipients()).containsExactly(OUTSIDER);
            assertThat(text(released))
                    .startsWith("X-Sluice-Action: release")
                    .endsWith("Subject: Referral\r\n\r\n" + HEALTH + "\r\n");
            assertThat(filter.nextRelease()).isEmpty();

            query("UPDATE quarantine SET leased_until = 0");
            filter.confirmRelease(filter.nextRelease().orElseThrow().id());
            query("UPDATE quarantine SET leased_until = 0");
            assertThat(filter.nextRelease()).isEmpty();
        }
        assertThatThrownBy(() -> quarantine.release(id, "reviewer")).hasMessageContaining("already released");
    }

    @Test
    void keepsNoCopyOfBlockedMail() throws Exception {
        assertThat(filter(message("Subject: x", CARD + " CVV 737", OUTSIDER))
                        .outcomes()
                        .getFirst()
                        .action())
                .isEqualTo("block");
        assertThat(query("SELECT id FROM quarantine_message")).containsExactly(id);
        assertThat(query("SELECT details FROM audit WHERE event = 'block'"))
                .singleElement()
                .asString()
                .contains("\"cvv\":1")
                .doesNotContain("6467");
    }

    @Test
    void refusesToReleaseToARecipientWrittenIntoTheDatabase() throws Exception {
        query("UPDATE quarantine SET details = replace(details, '" + OUTSIDER + "', 'other@outside.test')");
        assertThatThrownBy(() -> quarantine.release(id, "reviewer")).hasMessageContaining("was changed in the store");
    }

    @Test
    void makesNoNewKeyWhileMailIsHeldUnderTheOldOne() throws Exception {
        Files.delete(data().resolve("sluice.key"));
        assertThatThrownBy(this::open).hasMessageContaining("sluice.key is missing");
    }

    @Test
    void givesNoOutcomeWhileTheStoreIsGone() throws Exception {
        try (MailFilter filter = open()) {
            Files.delete(data().resolve("sluice.db"));
            assertThatThrownBy(() -> filter.filter("mail-2", held))
                    .isInstanceOf(FilterException.class)
                    .hasMessageContaining("sluice.db");
        }
    }
}
