package org.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sluice.api.FilterException;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;
import org.sluice.filter.store.AuditFormat;
import org.sluice.filter.store.AuditQuery;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Decision;
import org.sluice.filter.store.Dossier;
import org.sluice.filter.store.Refusal;
import org.sluice.filter.store.ReviewQueue;
import org.sluice.filter.store.Store;
import org.sluice.filter.store.Tallies;

class QuarantineTest extends StoreFixture {
    @Test
    void holdsAndAuditsOnceWhenJamesOffersAMessageAgain() throws Exception {
        filter.filter("mail-1", HELD);
        String id = filter.filter("mail-1", HELD).outcomes().getFirst().reference();
        assertThat(waiting())
                .extracting(Case::id, Case::recipients, Case::subject)
                .containsExactly(tuple(id, List.of(OUTSIDER), "Referral"));
        assertThat(store.quarantine().download(id, "rita")).isEqualTo(HELD.bytes());

        review.decide(id, Decision.DELETE, "rita", "");
        filter.filter("mail-1", HELD);

        assertThat(waiting()).isEmpty();
        assertThat(outgoing()).isEmpty();
        assertThat(events()).containsExactly("quarantine sluice", "download rita", "delete rita");
        assertThat(query("SELECT id FROM quarantine_content")).isEmpty();
        assertThat(store.tallies().top(Tallies.Kind.SENDER, Instant.EPOCH, 5))
                .containsExactly(new Tallies.Total(SENDER, 1));
    }

    @Test
    void offersAReleasedMessageUntilJamesHasIt() throws Exception {
        String id = send(HELD);
        review.decide(id, Decision.RELEASE, "rita", "");

        Message released = filter.nextOutgoing().orElseThrow().message();
        assertThat(released.recipients()).containsExactly(OUTSIDER);
        assertThat(text(released))
                .startsWith("X-Sluice-Action: release")
                .endsWith("Subject: Referral\r\n\r\n" + HEALTH + "\r\n");
        assertThat(outgoing()).isEmpty();
        query("UPDATE outbox SET leased_until = ''");
        assertThat(outgoing()).hasSize(1);

        assertThat(query("SELECT id FROM outbox UNION SELECT id FROM quarantine_content"))
                .isEmpty();
        assertThat(events()).containsExactly("quarantine sluice", "release rita", "deliver sluice");
        assertThatThrownBy(() -> review.decide(id, Decision.REJECT, "rita", ""))
                .hasMessageContaining("already released");
    }

    @Test
    void letsOneOfManyDecisionsAtOnceStand() throws Exception {
        String id = send(HELD);
        CyclicBarrier start = new CyclicBarrier(4);
        Callable<Boolean> release = () -> {
            try (Store own = Store.open(location())) {
                start.await();
                own.quarantine().decide(id, Decision.RELEASE, "rita", "");
                return true;
            } catch (Refusal late) {
                return false;
            }
        };
        try (ExecutorService reviewers = Executors.newCachedThreadPool()) {
            assertThat(reviewers.invokeAll(Collections.nCopies(4, release)))
                    .extracting(Future::get)
                    .containsOnlyOnce(true);
        }
        assertThat(outgoing()).hasSize(1);
    }

    @Test
    void showsFindingsInContextMaskedUntilTheyAreRevealed() throws Exception {
        String filler = "Nothing of note here. ".repeat(30);
        String id = send(
                message("Subject: x", filler + HEALTH + " Call 415-867-5309, about 4821 3377. " + filler, OUTSIDER));

        assertThat(shown(store.quarantine().dossier(id).masked()))
                .startsWith("… ")
                .contains("Patient **** *********, MRN ", "was diagnosed with ********.")
                .doesNotContain("Whitfield", "48213377", "4821 3377", "415-867")
                .hasSizeLessThan(filler.length());
        assertThat(events()).containsExactly("quarantine sluice");
        assertThat(shown(store.quarantine().reveal(id, "rita"))).contains(HEALTH);
        assertThat(events()).endsWith("reveal rita");
    }

    @Test
    void tellsTheSenderOfARejectionWithTheCommentButNoValue() throws Exception {
        review.decide(send(HELD), Decision.REJECT, "rita", "<b>No:</b> 48213377 is Dana Whitfield's.\nUse the portal.");

        Message notice = outgoing().getFirst();
        assertThat(notice.sender()).isEmpty();
        assertThat(notice.recipients()).containsExactly(SENDER);
        assertThat(notice(notice).getFirst()).isEqualTo("Rejected after review: Referral");
        assertThat(notice(notice).getLast()).contains("&lt;b&gt;No:");
        assertThat(List.of(notice(notice).get(1), export(AuditQuery.ALL, AuditFormat.JSONL)))
                .allSatisfy(
                        text -> assertThat(text).contains("Use the portal.").doesNotContain("48213377", "Whitfield"));
    }

    @Test
    void releasesARedactedCopyOnlyIfItIsClean() throws Exception {
        String unread =
                send(message("Content-Disposition: attachment; filename=a.pdf", "%PDF-1.7\n" + HEALTH, OUTSIDER));
        assertThatThrownBy(() -> review.decide(unread, Decision.RELEASE_REDACTED, "rita", ""))
                .hasMessageContaining("no redacted copy can be made");

        review.decide(send(HELD), Decision.RELEASE_REDACTED, "rita", "");

        Map<String, Message> sent = outgoing().stream()
                .collect(Collectors.toMap(one -> one.recipients().getFirst(), one -> one));
        assertThat(text(sent.get(OUTSIDER)))
                .contains("was diagnosed with")
                .doesNotContain("Whitfield", "48213377", "diabetes");
        assertThat(notice(sent.get(SENDER)).getFirst()).startsWith("Delivered after review, with data removed");
        assertThat(waiting()).extracting(Case::id).containsExactly(unread);
    }

    @Test
    void refusesARedactedCopyThatTodaysPoliciesWouldLeaveAValueIn() throws Exception {
        String id = send(message("Subject: x", HEALTH + " " + CARD, OUTSIDER));
        Path policies = Files.createDirectory(folder.resolve("policies"));
        Files.writeString(policies.resolve("p.toml"), "custom_policies = [{ name = 'p', required_scanners = ['cc'] }]");
        restartWith("policies", policies);

        assertThatThrownBy(() -> review.decide(id, Decision.RELEASE_REDACTED, "rita", ""))
                .hasMessageContaining("a value that it was held for would stay");
    }

    @Test
    void expiresMailAndTellsOnlyLocalSenders() throws Exception {
        send(HELD);
        send(new Message("stranger@outside.test", HELD.recipients(), HELD.bytes()));
        query("UPDATE quarantine SET expires = time");
        String fresh = send(HELD);

        filter.keepHouse();

        assertThat(waiting()).extracting(Case::id).containsExactly(fresh);
        assertThat(query("SELECT id FROM quarantine_content")).containsExactly(fresh);
        assertThat(outgoing())
                .singleElement()
                .satisfies(told -> assertThat(notice(told).getFirst()).startsWith("Expired"));
        assertThat(events()).filteredOn("expire sluice"::equals).hasSize(2);
    }

    @Test
    void sendsOneDigestForAllGatewaysAndOnlyWhileMailWaits() throws Exception {
        query("INSERT INTO reviewer VALUES ('rita', 'reviewer', 'rita@corp.test', ''), ('al', 'auditor',"
                + " 'al@corp.test', '')");
        filter.keepHouse();
        assertThat(outgoing()).isEmpty();

        String id = send(HELD);
        filter.keepHouse();
        try (MailFilter other = open()) {
            other.keepHouse();
        }

        assertThat(outgoing()).singleElement().satisfies(digest -> {
            assertThat(digest.recipients()).containsExactly("rita@corp.test");
            assertThat(notice(digest).getFirst()).isEqualTo("1 held message waits for review");
            assertThat(notice(digest).get(1))
                    .contains("Referral", "https://sluice.corp.test/messages/" + id)
                    .doesNotContain("Whitfield");
        });
        query("UPDATE chore SET done = '2000'");
        filter.keepHouse();
        assertThat(outgoing()).hasSize(1);
    }

    @Test
    void searchesFiltersAndPages() throws Exception {
        send(message("Subject: 100% Größe", HEALTH, "lab_a@outside.test"));
        send(message("Subject: 1000 rows", HEALTH, "labxa@outside.test"));
        send(message("Subject: Scan\nContent-Disposition: attachment; filename=a.pdf", "%PDF-1.7", OUTSIDER));

        assertThat(found("100%", "", "")).containsExactly("100% Größe");
        assertThat(found("GRÖßE lab_a@", "", "")).containsExactly("100% Größe");
        assertThat(found("lab_a", "", "")).hasSize(1);
        assertThat(found("' OR 1=1 --\0", "", "")).isEmpty();
        assertThat(found("", "hipaa", "")).hasSize(2);
        assertThat(found("", "sluice/not_checked", "high")).containsExactly("Scan");
        assertThat(found("", "", "low")).isEmpty();
        assertThat(store.queue().rules()).contains("gdpr/special_category_data", "sluice/not_checked");
        assertThat(store.queue().page(new ReviewQueue.Query("", "", "", true), 1, 5))
                .isEqualTo(waiting().reversed().subList(1, 3));
    }

    @Test
    void keepsNoCopyOfBlockedMail() throws Exception {
        send(message("Subject: x", CARD + " CVV 737", OUTSIDER));

        assertThat(query("SELECT id FROM quarantine_content")).isEmpty();
        assertThat(query("SELECT details FROM audit WHERE event = 'block'"))
                .singleElement()
                .asString()
                .contains("\"cvv\":1")
                .doesNotContain("6467");
    }

    @Test
    void refusesToReleaseToARecipientWrittenIntoTheDatabase() throws Exception {
        String id = send(HELD);
        query("UPDATE quarantine_content SET details = replace(details, '" + OUTSIDER + "', 'other@outside.test')");

        assertThatThrownBy(() -> review.decide(id, Decision.RELEASE, "rita", ""))
                .hasMessageContaining("was changed in the store");
    }

    private List<String> found(String words, String rule, String severity) throws FilterException {
        return store.queue().page(new ReviewQueue.Query(words, rule, severity, false), 0, 10).stream()
                .map(Case::subject)
                .toList();
    }

    private static String shown(Dossier dossier) {
        return dossier.passages().stream()
                .flatMap(passage -> passage.pieces().stream())
                .map(Dossier.Piece::text)
                .collect(Collectors.joining());
    }
}
