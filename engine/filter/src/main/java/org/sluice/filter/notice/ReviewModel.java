package org.sluice.filter.notice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Decision;
import org.sluice.filter.store.Letter;
import org.sluice.filter.store.Times;

/** What the templates of outcomes and digests can refer to. The names are documented in {@code docs/notices.md}. */
final class ReviewModel {
    private ReviewModel() {}

    static Map<String, Object> ofOutcome(Letter.Outcome letter) {
        Map<String, Object> model = held(letter.held());
        model.putAll(Map.of(
                "rejected", letter.decision() == Decision.REJECT,
                "expired", letter.decision() == Decision.EXPIRE,
                "erased", letter.decision() == Decision.ERASE,
                "released", letter.decision() == Decision.RELEASE,
                "redacted", letter.decision() == Decision.RELEASE_REDACTED,
                "delivered", letter.decision().releases(),
                "comment", letter.comment(),
                "remediation", letter.held().leadingRule().remediation()));
        return model;
    }

    static Map<String, Object> ofDigest(List<Case> oldest, long waiting, @Nullable ConsoleUrl console) {
        List<Map<String, Object>> messages = new ArrayList<>();
        for (Case held : oldest) {
            Map<String, Object> message = held(held);
            message.put("link", console == null ? "" : console.ofMessage(held.id()));
            messages.add(message);
        }
        return Map.of(
                "waiting",
                Long.toString(waiting),
                "one",
                waiting == 1,
                "messages",
                messages,
                "more",
                waiting > oldest.size() ? Long.toString(waiting - oldest.size()) : "",
                "console",
                console == null ? "" : console.root() + "/");
    }

    private static Map<String, Object> held(Case held) {
        return new HashMap<>(Map.of(
                "reference", held.id(),
                "sender", held.sender().isEmpty() ? "<>" : held.sender(),
                "recipients", String.join(", ", held.recipients()),
                "subject", held.subject(),
                "time", Times.shown(held.time()),
                "expires", Times.shown(held.terms().expires()),
                "reason", held.leadingRule().description()));
    }
}
