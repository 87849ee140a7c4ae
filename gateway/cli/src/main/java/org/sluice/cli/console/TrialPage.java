package org.sluice.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.sluice.api.FilterException;
import org.sluice.content.Slice;
import org.sluice.filter.review.ReviewDesk;

/** Judges pasted text or a file as the filter would, and keeps nothing. */
final class TrialPage {
    private static final Map<String, String> MEANINGS = Map.of(
            "allow", "It would be delivered as it is.",
            "tag", "It would be delivered, with headers that name the policies.",
            "redact", "It would be delivered with the values removed.",
            "quarantine", "It would be held for review.",
            "block", "It would not be delivered, and no copy would be kept.");

    private final ReviewDesk review;
    // Trials share the mail server's heap and cores.
    private final Semaphore judging = new Semaphore(1, true);

    TrialPage(ReviewDesk review) {
        this.review = review;
    }

    void show(Visit visit) throws IOException {
        show(visit, 200, Map.of());
    }

    void judge(Visit visit) throws FilterException, IOException {
        Form form = visit.form();
        Form.Upload content = form.upload()
                .orElse(new Form.Upload("text", new Slice(form.exact("text").getBytes(UTF_8))));
        if (form.upload().isEmpty() && form.get("text").isEmpty()) {
            show(visit, 400, Map.of("problem", "Paste some text, or choose a file."));
            return;
        }
        if (!Stream.of("from", "to").allMatch(field -> form.get(field).matches("|[^\\s<>]+@[^\\s<>@]+"))) {
            show(visit, 400, Map.of("problem", "From and To each take one mail address, or nothing."));
            return;
        }
        ReviewDesk.Trial trial;
        judging.acquireUninterruptibly();
        try {
            trial = review.trial(content.name(), content.content().copy(), form.get("from"), form.get("to"));
        } finally {
            judging.release();
        }
        Map<String, Object> result = Reasons.of(trial.report(), trial.dossier());
        result.putAll(Map.of(
                "verdict", trial.report().action(),
                "meaning", MEANINGS.getOrDefault(trial.report().action(), ""),
                "judged", form.upload().isPresent() ? "file" : "text",
                "broken", !trial.report().violations().isEmpty(),
                "policyDigest", trial.policyDigest()));
        show(visit, 200, result);
    }

    private static void show(Visit visit, int status, Map<String, Object> result) throws IOException {
        Form form = visit.form();
        Map<String, Object> model = new HashMap<>(Map.of(
                "atTry",
                true,
                "pasted",
                form.exact("text"),
                "from",
                form.get("from"),
                "to",
                form.get("to"),
                "megabytes",
                Visit.MOST_UPLOAD_BYTES >> 20));
        model.putAll(result);
        visit.show(status, "try", "Try the policies", model);
    }
}
