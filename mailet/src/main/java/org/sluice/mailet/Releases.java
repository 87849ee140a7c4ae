package org.sluice.mailet;

import jakarta.mail.MessagingException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.api.FilterException;
import org.sluice.api.MailFilter;

/** Watches the quarantine for messages that a reviewer released, and queues them. */
final class Releases implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Releases.class);
    private static final Duration INTERVAL = Duration.ofSeconds(1);
    private static final Duration STOP_TIME = Duration.ofSeconds(5);

    private final Engine engine;
    private final Dispatcher dispatcher;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Thread thread;
    private String lastProblem = "";

    Releases(Engine engine, Dispatcher dispatcher) {
        this.engine = engine;
        this.dispatcher = dispatcher;
        this.thread = Thread.ofPlatform().name("sluice-releases").daemon().start(this::watch);
    }

    private void watch() {
        try {
            while (!stopped.await(INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
                String problem = sendAll();
                if (!problem.isEmpty() && !problem.equals(lastProblem)) {
                    LOG.error("Released mail is kept and will be tried again: {}", problem);
                }
                lastProblem = problem;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns what went wrong, or nothing. */
    private String sendAll() {
        try {
            while (stopped.getCount() > 0) {
                Optional<MailFilter.Release> release = engine.nextRelease();
                if (release.isEmpty()) {
                    break;
                }
                dispatcher.sendNew(
                        release.get().message(), "release", release.get().id());
                engine.confirmRelease(release.get().id());
            }
            return "";
        } catch (FilterException e) {
            return String.valueOf(e.getMessage());
        } catch (MessagingException | RuntimeException | OutOfMemoryError e) {
            return e.getClass().getName();
        }
    }

    @Override
    public void close() {
        stopped.countDown();
        try {
            thread.join(STOP_TIME);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
