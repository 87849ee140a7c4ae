package org.sluice.filter;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.api.FilterException;
import org.sluice.filter.store.Gateways;
import org.sluice.filter.store.PrivateFiles;
import org.sluice.filter.store.Store;
import org.sluice.filter.store.Times;

/** What a filter does between messages: it reports on itself, expires held mail, posts digests and applies retention. */
final class Housekeeping {
    private static final Logger LOG = LoggerFactory.getLogger(Housekeeping.class);
    private static final Duration TALLY_INTERVAL = Duration.ofSeconds(10);

    private final Settings settings;
    private final Store store;
    private final LivePolicies policies;
    private final Metrics metrics;
    private @Nullable FilterStatus published;
    private Instant nextHeartbeat = Instant.MIN;
    private Instant nextTally = Instant.MIN;

    Housekeeping(Settings settings, Store store, LivePolicies policies, Metrics metrics) {
        this.settings = settings;
        this.store = store;
        this.policies = policies;
        this.metrics = metrics;
    }

    /** Does what is due. Whatever fails is due again at the next round. */
    synchronized void round() throws FilterException {
        publishStatus();
        reportPolicies();
        if (Instant.now().isAfter(nextTally)) {
            metrics.tallyClean(store.tallies());
            store.applyRetention(settings.schedule().audit());
            nextTally = Instant.now().plus(TALLY_INTERVAL);
        }
        store.quarantine().expire().forEach(expired -> LOG.info("{} expired", expired.id()));
        if (settings.schedule().digest().isPresent()) {
            store.outbox().postDigests(settings.schedule().digest().get());
        }
    }

    /** A change stays listed until the store has it, so none is missed while the database is down. */
    private void reportPolicies() throws FilterException {
        Queue<Gateways.Policies> changes = policies.changes();
        for (Gateways.Policies change; (change = changes.peek()) != null; changes.remove()) {
            store.gateways().report(settings.gateway(), change);
        }
        if (Instant.now().isAfter(nextHeartbeat)) {
            store.gateways().report(settings.gateway(), policies.status());
            nextHeartbeat = Instant.now().plus(Gateways.HEARTBEAT);
        }
    }

    /** The health check tells of a data folder that cannot be written. */
    synchronized void publishStatus() {
        FilterStatus status = new FilterStatus(Times.now(), policies.status(), metrics.text());
        if (published == null
                || !status.policies().equals(published.policies())
                || !status.metrics().equals(published.metrics())
                || published.time().compareTo(Times.ago(Gateways.HEARTBEAT)) < 0) {
            try {
                status.write(settings.store().data());
                published = status;
            } catch (IOException e) {
                LOG.debug("The status was not written: {}", PrivateFiles.describe(e));
            }
        }
    }

    synchronized void finish() {
        try {
            metrics.tallyClean(store.tallies());
        } catch (FilterException e) {
            LOG.warn("The last clean messages were not counted: {}", e.getMessage());
        }
    }
}
