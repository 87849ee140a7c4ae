package org.sluice.filter;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFiles;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.Policy;
import org.sluice.core.policy.PolicySet;
import org.sluice.filter.judge.Faults;
import org.sluice.filter.store.Gateways;
import org.sluice.filter.store.Times;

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
    private final Queue<Gateways.Policies> changes = new ConcurrentLinkedQueue<>();
    private final Thread watcher =
            Thread.ofPlatform().name("sluice-policies").daemon().unstarted(this::watch);
    private volatile PolicySet current;
    private volatile Gateways.Policies status;
    private volatile boolean closed;

    // Only the watcher touches these, once it runs.
    private String seen;
    private String tried;

    LivePolicies(Path folder) throws ConfigException {
        this.folder = folder;
        this.seen = PolicyFiles.stamp(folder);
        this.tried = seen;
        this.current = PolicyFolder.load(folder);
        this.status = statusOf(current, Times.now(), List.of());
        changes.add(status);
    }

    void start() {
        LOG.info("Policies {} from {}", current.digest(), folder);
        watcher.start();
    }

    /** A message is judged by one set from start to end, so ask once for each. */
    PolicySet current() {
        return current;
    }

    Gateways.Policies status() {
        return status;
    }

    /** Each status that there has been, for someone to take out. */
    Queue<Gateways.Policies> changes() {
        return changes;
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
        status = statusOf(current, changed ? Times.now() : status.since(), problems);
        changes.add(status);
    }

    private static Gateways.Policies statusOf(PolicySet set, String since, List<String> problems) {
        // The last is the one that Sluice adds.
        List<Policy> own = set.policies().subList(0, set.policies().size() - 1);
        return new Gateways.Policies(
                set.digest(), since, own.stream().map(Policy::title).toList(), problems);
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(watcher);
    }
}
