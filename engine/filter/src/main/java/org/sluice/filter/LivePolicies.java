package org.sluice.filter;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFiles;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.PolicySet;
import org.sluice.filter.judge.Faults;
import org.sluice.filter.store.PrivateFiles;
import org.sluice.filter.store.Store;

/**
 * The last good set from a policy folder that admins edit. A change is read once the folder has stood still from one
 * look to the next, and counts only if it stood still while it was read. It polls, since file events miss network
 * mounts and swapped links.
 */
final class LivePolicies implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LivePolicies.class);
    private static final Duration INTERVAL = Duration.ofSeconds(1);
    private static final int MOST_PROBLEMS = 20;

    private final Path folder;
    private final Path data;
    private final Thread watcher =
            Thread.ofPlatform().name("sluice-policies").daemon().unstarted(this::watch);
    private volatile PolicySet current;
    private volatile boolean closed;
    // Only the watcher touches these, once it runs.
    private PolicyStatus status;
    private boolean published;
    private String seen;
    private String tried;

    LivePolicies(Path folder, Path data) throws ConfigException {
        this.folder = folder;
        this.data = data;
        this.seen = PolicyFiles.stamp(folder);
        this.tried = seen;
        this.current = PolicyFolder.load(folder);
        this.status = new PolicyStatus(current.digest(), Store.now(), List.of());
    }

    /** Begins to watch. The data folder must be there. */
    void start() {
        LOG.info("Policies {} from {}", current.digest(), folder);
        publish();
        watcher.start();
    }

    /** A message is judged by one set from start to end, so ask once for each. */
    PolicySet current() {
        return current;
    }

    private void watch() {
        while (!closed) {
            LockSupport.parkNanos(INTERVAL.toNanos());
            if (!closed) {
                look();
            }
        }
    }

    void look() {
        String stamp = PolicyFiles.stamp(folder);
        if (stamp.equals(seen) && !stamp.equals(tried)) {
            reload(stamp);
        }
        seen = stamp;
        if (!published) {
            publish();
        }
    }

    private void reload(String stamp) {
        PolicySet read = current;
        List<String> problems = List.of();
        try {
            read = PolicyFolder.load(folder);
        } catch (ConfigException e) {
            problems =
                    String.valueOf(e.getMessage()).lines().limit(MOST_PROBLEMS).toList();
        } catch (RuntimeException | VirtualMachineError fault) {
            Faults.log("Reading the policies failed", fault);
            problems = List.of(
                    folder + ": reading it met a fault: " + fault.getClass().getName());
        }
        if (!stamp.equals(PolicyFiles.stamp(folder))) {
            return;
        }
        tried = stamp;
        boolean changed = !read.digest().equals(current.digest());
        if (!problems.isEmpty()) {
            LOG.error("The edited policies are refused, and {} stay in force", current.digest());
            problems.forEach(problem -> LOG.error("{}", problem));
        } else if (changed || !status.problems().isEmpty()) {
            current = read;
            LOG.info("Policies {} from {} are now in force", read.digest(), folder);
        }
        status = new PolicyStatus(current.digest(), changed ? Store.now() : status.since(), problems);
        published = false;
    }

    /** After a failure the next look tries again. The health check tells of a data folder that cannot be written. */
    private void publish() {
        try {
            status.write(data);
            published = true;
        } catch (IOException e) {
            LOG.debug("The policy status was not written: {}", PrivateFiles.describe(e));
        }
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(watcher);
    }
}
