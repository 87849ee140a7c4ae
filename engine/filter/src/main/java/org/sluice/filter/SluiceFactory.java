package org.sluice.filter;

import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.api.FilterException;
import org.sluice.api.MailFilter;
import org.sluice.content.worker.Ocr;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.policy.PolicySet;
import org.sluice.filter.notice.Notices;
import org.sluice.filter.store.Store;

/** Puts a filter together from its parameters. */
public final class SluiceFactory implements MailFilter.Factory {
    private static final Logger LOG = LoggerFactory.getLogger(SluiceFactory.class);

    /** For {@link ServiceLoader}. */
    public SluiceFactory() {}

    @Override
    public MailFilter open(Map<String, String> parameters, Set<String> hostParameters, Path workerLibraries)
            throws FilterException {
        Settings settings = Settings.parse(parameters, hostParameters);
        try {
            LivePolicies policies = new LivePolicies(settings.policies());
            Notices notices = new Notices(settings.notices(), settings.noticeFrom(), settings.consoleUrl());
            Store store = Store.create(settings.store());
            if (!Ocr.isInstalled()) {
                LOG.warn("Tesseract is not installed, so the text in pictures and scanned pages is not read");
            }
            if (settings.consoleUrl() == null && letsSendersRelease(policies.current())) {
                LOG.warn("A rule has sender_release, but notices have no link until the parameter 'consoleUrl' is set");
            }
            policies.start();
            return new SluiceFilter(
                    settings,
                    policies,
                    new WorkerPool(workerLibraries, settings.limits(), settings.workers()),
                    store,
                    notices);
        } catch (ConfigException e) {
            throw new FilterException(String.valueOf(e.getMessage()));
        }
    }

    private static boolean letsSendersRelease(PolicySet policies) {
        return policies.policies().stream()
                .flatMap(policy -> policy.rules().stream())
                .anyMatch(rule -> rule.response().senderReleases());
    }
}
