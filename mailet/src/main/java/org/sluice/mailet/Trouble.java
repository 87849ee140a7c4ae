package org.sluice.mailet;

import java.time.Duration;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.api.FilterException;

/** Logs something that keeps failing when it starts, once a minute while it lasts, and when it is over. Thread-safe. */
final class Trouble {
    private static final Logger LOG = LoggerFactory.getLogger(Trouble.class);
    private static final Duration REMINDER = Duration.ofMinutes(1);

    private final String failing;
    private final String recovered;
    private Instant nextLine = Instant.MIN;
    private long failures;
    private boolean told;

    Trouble(String failing, String recovered) {
        this.failing = failing;
        this.recovered = recovered;
    }

    /** Of any other fault only the type is told, since its text may quote the mail. */
    static String describe(Throwable fault) {
        return fault instanceof FilterException
                ? String.valueOf(fault.getMessage())
                : fault.getClass().getName();
    }

    synchronized void met(String problem) {
        failures++;
        if (Instant.now().isAfter(nextLine)) {
            LOG.error("{}: {}{}", failing, problem, failures > 1 ? " (" + failures + " tries so far)" : "");
            nextLine = Instant.now().plus(REMINDER);
            told = true;
        }
    }

    synchronized void over() {
        if (told) {
            LOG.info("{}", recovered);
        }
        told = false;
        failures = 0;
    }
}
