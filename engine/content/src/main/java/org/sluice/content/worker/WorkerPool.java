package org.sluice.content.worker;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.content.Attachment;
import org.sluice.content.DocumentParser;
import org.sluice.content.Limits;
import org.sluice.content.Reading;
import org.sluice.content.RedactionException;
import org.sluice.content.Slice;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Unscanned;

/**
 * Parses documents in child JVMs, which start when first needed. A document that hangs a worker, kills it or fills its
 * heap is reported as not scanned, and costs only that worker. Thread-safe.
 */
public final class WorkerPool implements DocumentParser, AutoCloseable {
    public static final int DEFAULT_SIZE = Math.min(4, Runtime.getRuntime().availableProcessors());

    private static final Logger LOG = LoggerFactory.getLogger(WorkerPool.class);

    private final Path libraries;
    private final Limits limits;
    private final Places places;
    private final Deque<Worker> idle = new ConcurrentLinkedDeque<>();
    private final Set<Worker> all = ConcurrentHashMap.newKeySet();
    private final LongAdder lost = new LongAdder();

    /** The workers' class path is the jars in {@code libraries}. Small documents may start one more than {@code size}. */
    public WorkerPool(Path libraries, Limits limits, int size) {
        this.libraries = libraries;
        this.limits = limits;
        this.places = new Places(size);
    }

    public Limits limits() {
        return limits;
    }

    /** How many workers have died or been ended. */
    public long restarts() {
        return lost.sum();
    }

    @Override
    public void parse(Attachment document, Reading reading) {
        run(document, reading, worker -> worker.parse(document, reading));
    }

    @Override
    public byte[] rewrite(Attachment document, Revision revision, Reading reading) throws RedactionException {
        List<Wire.Copy> answers = new ArrayList<>();
        run(document, reading, worker -> worker.rewrite(document, revision, reading, answers::add));
        if (answers.isEmpty()) {
            throw new RedactionException(document.name() + " needs more time or memory to rewrite than a worker has");
        }
        Slice copy = answers.getFirst().bytes();
        if (copy == null) {
            throw new RedactionException(answers.getFirst().refusal());
        }
        return copy.array();
    }

    private interface Job {
        void run(Worker worker) throws IOException;
    }

    private void run(Attachment document, Reading reading, Job job) {
        if (!places.take(document.bytes().length(), reading.left().time())) {
            reading.report(document.name(), Unscanned.Reason.TIMEOUT);
            return;
        }
        Worker worker = null;
        try {
            worker = takeIdle();
            if (worker == null) {
                worker = new Worker(libraries, limits);
                all.add(worker);
                worker.awaitReady();
            }
            job.run(worker);
            idle.push(worker);
            worker = null;
        } catch (IOException e) {
            Unscanned.Reason reason = worker == null ? Unscanned.Reason.ERROR : worker.failure();
            LOG.warn("A document worker failed ({}) and is replaced", Ids.of(reason));
            reading.report(document.name(), reason);
        } finally {
            if (worker != null) {
                discard(worker);
            }
            places.give(document.bytes().length());
        }
    }

    private @Nullable Worker takeIdle() {
        Worker worker = idle.poll();
        while (worker != null && !worker.isAlive()) {
            discard(worker);
            worker = idle.poll();
        }
        return worker;
    }

    private void discard(Worker worker) {
        worker.stop();
        all.remove(worker);
        lost.increment();
    }

    @Override
    public void close() {
        all.forEach(this::discard);
    }
}
