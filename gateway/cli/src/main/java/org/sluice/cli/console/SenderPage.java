package org.sluice.cli.console;

import java.io.IOException;
import java.util.Map;
import org.sluice.api.FilterException;
import org.sluice.filter.review.ReviewDesk;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Decision;
import org.sluice.filter.store.Dossier;
import org.sluice.filter.store.Refusal;
import org.sluice.filter.store.Store;

/** Where a sender's link leads. Opening it changes nothing, since mail scanners and previews open links. */
record SenderPage(Store store, ReviewDesk review) {
    void show(Visit visit) throws FilterException, IOException {
        show(visit, 200, linked(visit), "");
    }

    void decide(Visit visit) throws FilterException, IOException {
        Case held = linked(visit);
        Decision decision = visit.form().decision(Decision.OVERRIDE, Decision.WITHDRAW);
        try {
            review.decide(held.id(), decision, "sender", visit.form().get("reason"));
        } catch (Refusal refusal) {
            show(visit, 409, linked(visit), Wording.sentence(refusal));
            return;
        }
        String recipients = String.join(", ", held.recipients());
        visit.show(
                200,
                "message-only",
                decision.releases() ? "Your message is on its way" : "Your message is withdrawn",
                Map.of(
                        "explanation",
                        decision.releases()
                                ? "It goes to " + recipients + " as you wrote it. Your reason has been recorded."
                                : "It was deleted, and will not reach " + recipients + "."));
    }

    private Case linked(Visit visit) throws FilterException {
        String id;
        try {
            id = store.links().verify(visit.subject());
        } catch (Refusal refusal) {
            throw new Denial(403, "This link does not work", Wording.sentence(refusal));
        }
        try {
            return store.quarantine().get(id);
        } catch (Refusal refusal) {
            throw new Denial(410, "There is nothing left to decide", Wording.sentence(refusal));
        }
    }

    /** It shows no more than the notice did: whoever has the link need not be the sender. */
    private static void show(Visit visit, int status, Case held, String problem) throws IOException {
        Map<String, Object> model = Reasons.of(held.report(), Dossier.EMPTY);
        model.putAll(Reasons.envelope(held));
        model.putAll(Map.of("problem", problem, "draft", visit.form().get("reason")));
        visit.show(status, "sender", "Your message is held", model);
    }
}
