package org.sluice.bench;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.tika.Tika;
import org.apache.tika.exception.TikaException;
import org.sluice.content.Content;
import org.sluice.content.Limits;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.text.Unscanned;

/**
 * Reading Office and PDF files through a warm worker, beside Tika in this process. The worker is another process, so
 * this goes by the clock, and takes each file's best time to leave out other work on the machine.
 */
final class DocumentSpeed {
    private static final int ROUNDS = 25;

    private DocumentSpeed() {}

    static void run(Corpus corpus) throws IOException {
        Tika tika = new Tika();
        tika.setMaxStringLength(-1);
        Map<String, byte[]> files = new TreeMap<>(corpus.documents());
        Map<String, Long> sluiceBest = new HashMap<>();
        Map<String, Long> tikaBest = new HashMap<>();
        try (WorkerPool workers = new WorkerPool(Home.WORKER, Limits.DEFAULT, 1)) {
            files.entrySet().removeIf(file -> !reads(tika, file.getValue()) || !reads(workers, file));
            for (int round = 0; round < ROUNDS; round++) {
                for (Map.Entry<String, byte[]> file : files.entrySet()) {
                    sluiceBest.merge(file.getKey(), nanos(() -> reads(workers, file)), Math::min);
                    tikaBest.merge(file.getKey(), nanos(() -> reads(tika, file.getValue())), Math::min);
                }
            }
        }
        Table table = new Table("files", "count", "Sluice, ms", "Tika, ms", "ratio");
        Map<String, List<String>> kinds = files.keySet().stream()
                .collect(Collectors.groupingBy(
                        name -> name.endsWith(".pdf") ? "PDF" : "Office", LinkedHashMap::new, Collectors.toList()));
        kinds.put("All", List.copyOf(files.keySet()));
        kinds.forEach((kind, names) -> {
            double ours = milliseconds(names, sluiceBest);
            double theirs = milliseconds(names, tikaBest);
            table.row("%s | %d | %.0f | %.0f | %.2f", kind, names.size(), ours, theirs, ours / theirs);
        });
    }

    private static double milliseconds(List<String> names, Map<String, Long> nanos) {
        return names.stream().mapToLong(name -> requireNonNull(nanos.get(name))).sum() / 1e6;
    }

    private static long nanos(BooleanSupplier reading) {
        long start = System.nanoTime();
        if (!reading.getAsBoolean()) {
            throw new IllegalStateException("a file that was read before no longer is");
        }
        return System.nanoTime() - start;
    }

    private static boolean reads(WorkerPool workers, Map.Entry<String, byte[]> file) {
        return Content.ofFile(file.getKey(), file.getValue(), Limits.DEFAULT, workers).unscanned().stream()
                .allMatch(part -> part.reason() == Unscanned.Reason.NO_OCR);
    }

    private static boolean reads(Tika tika, byte[] file) {
        try {
            return !tika.parseToString(new ByteArrayInputStream(file)).isBlank();
        } catch (IOException | TikaException unreadable) {
            return false;
        }
    }
}
