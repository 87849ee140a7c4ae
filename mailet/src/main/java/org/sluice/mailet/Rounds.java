package org.sluice.mailet;

import jakarta.mail.MessagingException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sluice.api.FilterException;
import org.sluice.api.MailFilter;

/** Once a second, lets the filter keep house, and queues the released mail, notices and digests that the store has. */
final class Rounds implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofSeconds(1);
    private static final Duration STOP_TIME = Duration.ofSeconds(5);
    private static final int MOST_IN_A_ROUND = 200;

    private final Engine engine;
    private final Dispatcher dispatcher;
    private final Trouble trouble =
            new Trouble("Released mail and housekeeping wait", "Released mail and housekeeping go on");
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Thread thread;
    // Queued, but the store has not heard so. Telling it first, once it is back, saves a second delivery.
    private @Nullable String unconfirmed;

    private interface Job {
        void run() throws FilterException, MessagingException;
    }

    Rounds(Engine engine, Dispatcher dispatcher) {
        this.engine = engine;
        this.dispatcher = dispatcher;
        this.thread = Thread.ofPlatform().name("sluice-rounds").daemon().start(this::repeat);
    }

    private void repeat() {
        try {
            while (!stopped.await(INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
                Optional<String> keeping = problemOf(engine::keepHouse);
                problemOf(this::sendOutgoing).or(() -> keeping).ifPresentOrElse(trouble::met, trouble::over);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void sendOutgoing() throws FilterException, MessagingException {
        confirm();
        for (int sent = 0; sent < MOST_IN_A_ROUND && stopped.getCount() > 0; sent++) {
            MailFilter.Outgoing outgoing = engine.nextOutgoing().orElse(null);
            if (outgoing == null) {
                return;
            }
            dispatcher.sendNew(outgoing.message(), outgoing.action(), outgoing.reference());
            unconfirmed = outgoing.id();
            confirm();
        }
    }

    private void confirm() throws FilterException {
        if (unconfirmed != null) {
            engine.confirm(unconfirmed);
            unconfirmed = null;
        }
    }

    private static Optional<String> problemOf(Job job) {
        try {
            job.run();
            return Optional.empty();
        } catch (FilterException | MessagingException | RuntimeException | OutOfMemoryError e) {
            return Optional.of(Trouble.describe(e));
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
