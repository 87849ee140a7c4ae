package org.sluice.content.worker;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Decides whose turn it is at a worker: first come, first served, with one more place that large documents cannot
 * take. A signature's logo or an invoice then does not wait behind scanned pages. Thread-safe.
 */
final class Places {
    static final int SMALL_BYTES = 128 << 10;

    private final Semaphore forLarge;
    private final Semaphore forAll;

    Places(int size) {
        this.forLarge = new Semaphore(size, true);
        this.forAll = new Semaphore(size + 1, true);
    }

    /** Returns whether a document of this size got a place in time. If so, it must {@link #give} it back. */
    boolean take(int bytes, Duration time) {
        long deadline = System.nanoTime() + time.toNanos();
        boolean large = bytes > SMALL_BYTES;
        if (large && !acquire(forLarge, deadline)) {
            return false;
        }
        boolean taken = false;
        try {
            taken = acquire(forAll, deadline);
        } finally {
            if (large && !taken) {
                forLarge.release();
            }
        }
        return taken;
    }

    void give(int bytes) {
        forAll.release();
        if (bytes > SMALL_BYTES) {
            forLarge.release();
        }
    }

    private static boolean acquire(Semaphore places, long deadline) {
        try {
            return places.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting for a worker", e);
        }
    }
}
