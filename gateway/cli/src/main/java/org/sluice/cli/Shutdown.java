package org.sluice.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.sluice.content.worker.PrivateFolder;
import org.sluice.filter.judge.Faults;

/** Closes what is open when the program ends, by a signal too, and then removes the launcher's temporary folder. */
final class Shutdown {
    private static final Deque<Closeable> OPEN = new ConcurrentLinkedDeque<>();
    private static volatile boolean expected;

    private Shutdown() {}

    static void install() {
        Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::run, "sluice-shutdown"));
    }

    /** The last one given is closed first. */
    static void close(Closeable resource) {
        OPEN.push(resource);
    }

    /** Waits for a signal, after which the exit status is 0: that is how a server is meant to end. */
    static void awaitSignal() throws InterruptedException {
        expected = true;
        Thread.currentThread().join();
    }

    private static void run() {
        int status = Main.FINE;
        for (Closeable resource : OPEN) {
            try {
                resource.close();
            } catch (IOException | RuntimeException e) {
                Faults.log("Stopping failed", e);
                status = Main.COULD_NOT_RUN;
            }
        }
        String temporary = System.getProperty("sluice.tmp");
        if (temporary != null) {
            PrivateFolder.delete(Path.of(temporary));
        }
        if (expected) {
            Runtime.getRuntime().halt(status);
        }
    }
}
