package org.sluice.filter;

import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.api.FilterException;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;
import org.sluice.content.MessageHeaders;
import org.sluice.filter.notice.Notices;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Letter;
import org.sluice.filter.store.Outbox;
import org.sluice.filter.store.ReviewQueue;
import org.sluice.filter.store.Store;

/** Turns the store's letters into mail for the server to queue. Thread-safe. */
record Courier(Store store, Notices notices, String gateway) {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final int DIGEST_ENTRIES = 20;

    Optional<MailFilter.Outgoing> next() throws FilterException {
        Optional<Outbox.Leased> taken = store.outbox().take(gateway);
        if (taken.isEmpty()) {
            return Optional.empty();
        }
        String id = taken.get().id();
        return switch (taken.get().letter()) {
            case Letter.Release release ->
                Optional.of(
                        new MailFilter.Outgoing(id, "release", release.held().id(), released(release)));
            case Letter.Outcome outcome -> notice(id, notices.outcome(outcome));
            case Letter.Digest digest -> {
                List<Case> oldest = store.queue().page(ReviewQueue.Query.ALL, 0, DIGEST_ENTRIES);
                if (oldest.isEmpty()) {
                    confirm(id);
                    yield next();
                }
                long waiting = Math.max(oldest.size(), store.queue().count(ReviewQueue.Query.ALL));
                yield notice(id, notices.digest(id, digest.address(), oldest, waiting));
            }
        };
    }

    void confirm(String id) throws FilterException {
        if (store.outbox().confirm(id).orElse(null) instanceof Letter.Release release) {
            LOG.info("{} released to {}", release.held().id(), release.held().recipients());
        }
    }

    private Message released(Letter.Release release) throws FilterException {
        Case held = release.held();
        byte[] stamped = new MessageHeaders(store.outbox().messageOf(release))
                .stamped(Stamp.of("release", held.report(), held.id()), List.of());
        return new Message(held.sender(), held.recipients(), stamped);
    }

    private static Optional<MailFilter.Outgoing> notice(String id, Message message) {
        return Optional.of(new MailFilter.Outgoing(id, "notice", "", message));
    }
}
