package org.sluice.cli.console;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sluice.api.FilterException;
import org.sluice.filter.review.ReviewDesk;
import org.sluice.filter.store.AuditQuery;
import org.sluice.filter.store.AuditRecord;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Decision;
import org.sluice.filter.store.Dossier;
import org.sluice.filter.store.Refusal;
import org.sluice.filter.store.Store;

/** One message: why it was held, and what a reviewer can do about it. Once it is decided, only its history is left. */
record MessagePage(Store store, ReviewDesk review) {
    private static final int MOST_EVENTS = 50;

    void show(Visit visit) throws FilterException, IOException {
        show(visit, 200, null, "");
    }

    void reveal(Visit visit) throws FilterException, IOException {
        show(visit, 200, store.quarantine().reveal(visit.subject(), visit.actor()), "");
    }

    void download(Visit visit) throws FilterException, IOException {
        String id = store.quarantine().get(visit.subject()).id();
        byte[] original = store.quarantine().download(id, visit.actor());
        visit.download(id + ".eml").write(original);
    }

    void decide(Visit visit) throws FilterException, IOException {
        Decision decision = visit.form().decision(Decision.RELEASE, Decision.RELEASE_REDACTED, Decision.REJECT);
        try {
            review.decide(visit.subject(), decision, visit.actor(), visit.form().get("comment"));
        } catch (Refusal refusal) {
            show(visit, 409, null, Wording.sentence(refusal));
            return;
        }
        QueuePage.report(visit, decision, 1, 0);
    }

    private void show(Visit visit, int status, @Nullable Dossier revealed, String problem)
            throws FilterException, IOException {
        String id = visit.subject();
        List<AuditRecord> history = store.audit().latest(AuditQuery.about(id), Long.MAX_VALUE, MOST_EVENTS);
        Map<String, Object> model = new HashMap<>(Map.of(
                "atQueue",
                true,
                "problem",
                problem,
                "id",
                id,
                "records",
                history.reversed().stream().map(AuditPage::row).toList()));
        Case held;
        try {
            held = store.quarantine().get(id);
        } catch (Refusal notWaiting) {
            if (history.isEmpty()) {
                throw new Denial(404, "No such message", "Check the reference.");
            }
            model.put("subject", history.getFirst().entry().subject());
            visit.show(status, "decided", "Message " + id, model);
            return;
        }
        // The text around a finding may be sensitive too, so those who do not decide on mail are not shown it.
        Dossier dossier = revealed != null
                ? revealed
                : visit.mayDecide() ? store.quarantine().dossier(id).masked() : Dossier.EMPTY;
        model.putAll(Reasons.of(held.report(), dossier));
        model.putAll(Reasons.envelope(held));
        model.putAll(Map.of(
                "revealed",
                revealed != null,
                "mayReveal",
                revealed == null && !dossier.passages().isEmpty(),
                "redactable",
                !held.report().findings().isEmpty() && held.report().unscanned().isEmpty(),
                "tellsSender",
                held.terms().tellsSender(),
                "draft",
                visit.form().get("comment")));
        visit.show(status, "message", "Message " + id, model);
    }
}
