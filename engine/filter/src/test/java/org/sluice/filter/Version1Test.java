package org.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;
import org.sluice.core.text.Resources;
import org.sluice.filter.store.AuditQuery;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Dossier;
import org.sluice.filter.store.Logins;
import org.sluice.filter.store.ReviewQueue;
import org.sluice.filter.store.Store;
import org.sluice.filter.store.StoreLocation;
import org.sluice.filter.testing.Postgres;

/** Opens a dump of a store in format 1, with made-up mail. Every later release must pass this with the same two files. */
class Version1Test extends FilterFixture {
    private static final String LINK = "82c87659978ee007-4733510400-2f2b5c5d8f9cb6eba2693af2e5fdd275";
    private static final String LAST_RECORD = "11:d34587c9adcaef02cf6a8375190b3802d79aa370a5e9fc2b9bd2e403140824ac";
    private static final String CHECKSUM = "SELECT checksum FROM schema_history WHERE version = '1'";

    @Test
    void opensEverythingThatTheFirstReleaseWrote() throws Exception {
        Files.createDirectories(data());
        Files.writeString(data().resolve("sluice.key"), Resources.text(getClass(), "version-1/test-only.key"));
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + data().resolve("sluice.db"))) {
            connection.createStatement().executeUpdate(Resources.text(getClass(), "version-1/store.sql"));
        }
        Message original = new Message(
                "held@corp.test",
                List.of(OUTSIDER),
                message("Subject: Referral", HEALTH).bytes());

        try (MailFilter filter = open();
                Store store = Store.open(StoreLocation.in(data()))) {
            String id = store.links().verify(LINK);
            assertThat(store.reference("held", original)).isEqualTo(id);
            assertThat(store.queue().page(new ReviewQueue.Query("referral", "hipaa", "high", false), 0, 9))
                    .extracting(Case::id)
                    .containsExactly(id);
            assertThat(store.quarantine().download(id, "rita")).isEqualTo(original.bytes());
            assertThat(store.quarantine().reveal(id, "rita").matches())
                    .extracting(Dossier.Match::value)
                    .contains("48213377");
            assertThat(store.logins().signIn("rita", "correct horse battery", "127.0.0.1"))
                    .isInstanceOf(Logins.Attempt.Accepted.class);
            assertThat(outgoing(filter))
                    .flatExtracting(Message::recipients)
                    .containsExactlyInAnyOrder(OUTSIDER, "rejected@corp.test", "rita@corp.test");
            assertThat(store.audit().verify(LAST_RECORD).problems()).isEmpty();
            assertThat(store.audit().latest(AuditQuery.ALL, Long.MAX_VALUE, 99))
                    .extracting(record -> record.entry().sender())
                    .contains("(erased)");
        }
        String written = query(CHECKSUM).getFirst();
        parameters.put("data", folder.resolve("new").toString());
        open().close();
        assertThat(Postgres.query("jdbc:sqlite:" + folder.resolve("new/sluice.db"), CHECKSUM))
                .as("the first migration is unchanged")
                .containsExactly(written);
    }
}
