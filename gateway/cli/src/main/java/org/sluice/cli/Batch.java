package org.sluice.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Works on inputs with every core, prints the results in order, and shows progress at a terminal. */
final class Batch {
    private static final Duration QUIET_START = Duration.ofSeconds(1);
    private static final Duration REFRESH = Duration.ofMillis(200);
    private static final String ERASE_LINE = "\r\u001b[K";
    private static final int MOST_BYTES_WAITING = 64 << 20;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean atTerminal = Boolean.getBoolean("sluice.terminal");
    private final Deque<Job> waiting = new ArrayDeque<>();
    private long waitingBytes;
    private long totalBytes;
    private long doneBytes;
    private int done;
    private long nextProgress = System.nanoTime() + QUIET_START.toNanos();
    private boolean progressShown;

    private record Job(int bytes, CompletableFuture<String> output) {}

    Batch(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** Returns whether every input could be read. */
    boolean run(Inputs inputs, Function<Inputs.Input, String> work) {
        int threads = Runtime.getRuntime().availableProcessors();
        totalBytes = inputs.totalBytes();
        try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
            inputs.forEach(input -> {
                waiting.add(
                        new Job(input.bytes().length(), CompletableFuture.supplyAsync(() -> work.apply(input), pool)));
                waitingBytes += input.bytes().length();
                while (waiting.size() > threads * 4 || waitingBytes > MOST_BYTES_WAITING) {
                    finishOldest();
                }
            });
            while (!waiting.isEmpty()) {
                finishOldest();
            }
        } finally {
            eraseProgress();
        }
        inputs.failures().forEach(failure -> err.println("sluice: " + failure));
        return inputs.failures().isEmpty();
    }

    private void finishOldest() {
        Job job = waiting.remove();
        while (atTerminal && !job.output.isDone()) {
            job.output
                    .copy()
                    .completeOnTimeout("", REFRESH.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
            showProgress();
        }
        String output = job.output.join();
        if (!output.isEmpty()) {
            eraseProgress();
            out.print(output);
            if (out.checkError()) {
                throw new UncheckedIOException(new IOException("cannot write to standard output"));
            }
        }
        waitingBytes -= job.bytes;
        doneBytes += job.bytes;
        done++;
        showProgress();
    }

    private void showProgress() {
        if (atTerminal && System.nanoTime() - nextProgress > 0) {
            String share = totalBytes >= doneBytes && totalBytes > 0 ? ", " + doneBytes * 100 / totalBytes + "%" : "";
            err.printf("%s%,d read%s", ERASE_LINE, done, share);
            nextProgress = System.nanoTime() + REFRESH.toNanos();
            progressShown = true;
        }
    }

    private void eraseProgress() {
        if (progressShown) {
            err.printf(ERASE_LINE);
            progressShown = false;
        }
    }
}
