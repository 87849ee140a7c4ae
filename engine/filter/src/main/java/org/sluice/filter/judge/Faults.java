package org.sluice.filter.judge;

import java.util.Arrays;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs where a fault happened but not its message, which may quote the mail. */
public final class Faults {
    private static final Logger LOG = LoggerFactory.getLogger(Faults.class);
    private static final int FRAMES = 8;

    private Faults() {}

    public static void log(String what, Throwable fault) {
        LOG.error(
                "{}: {} at {}",
                what,
                fault.getClass().getName(),
                Arrays.stream(fault.getStackTrace()).limit(FRAMES).toList());
    }
}
