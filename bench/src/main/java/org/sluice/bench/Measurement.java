package org.sluice.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.sluice.content.Content;
import org.sluice.content.Limits;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.scan.Finding;
import org.sluice.core.text.Part;
import org.sluice.core.text.Positions;

/** Reads and scans one message after a warm-up, and prints its figures, one a line. Peaks come from Linux's /proc. */
public final class Measurement {
    private Measurement() {}

    /** The argument is the message's file. */
    public static void main(String[] args) throws IOException, ConfigException {
        PolicySet policies = PolicyFolder.load(Home.FOLDER.resolve("policies"));
        try (WorkerPool workers = new WorkerPool(Home.WORKER, Limits.DEFAULT, 1)) {
            for (byte[] small : List.of(Inputs.workbook(5000), Inputs.csv(1 << 19), Inputs.text(1 << 19))) {
                card(Content.ofMessage(Inputs.message("warm-up", small), Limits.DEFAULT, workers), policies);
            }
            long heapBefore = liveHeap();
            byte[] message = Files.readAllBytes(Path.of(args[0]));
            double start = processorSeconds();
            Content content = Content.ofMessage(message, Limits.DEFAULT, workers);
            Finding card = card(content, policies);
            double seconds = processorSeconds() - start;
            long kept = liveHeap() - heapBefore;
            Part part = content.parts().get(content.parts().indexOf(card.part()));
            System.out.println(new Positions(part).location(card.span().start()));
            System.out.println(String.format(Locale.ROOT, "%.1f", seconds));
            System.out.println(kept >> 20);
            System.out.println(peakMegabytes(ProcessHandle.current()));
            System.out.println(
                    peakMegabytes(ProcessHandle.current().children().findFirst().orElseThrow()));
        }
    }

    private static Finding card(Content content, PolicySet policies) {
        List<Finding> cards = content.parts().stream()
                .flatMap(part -> policies.scanners().scan(part).stream())
                .filter(finding -> finding.scanner().name().equals("credit_card"))
                .toList();
        if (cards.size() != 1 || !content.unscanned().isEmpty()) {
            throw new IllegalStateException(cards.size() + " cards found; not scanned: " + content.unscanned());
        }
        return cards.getFirst();
    }

    /** Of this thread and the worker. */
    private static double processorSeconds() {
        Duration worker = ProcessHandle.current()
                .children()
                .flatMap(child -> child.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus);
        return (worker.toNanos() + ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()) / 1e9;
    }

    private static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static String peakMegabytes(ProcessHandle process) throws IOException {
        Path status = Path.of("/proc", Long.toString(process.pid()), "status");
        return (Files.exists(status) ? Files.readAllLines(status) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("VmHWM"))
                        .map(line -> Long.toString(Long.parseLong(line.replaceAll("\\D", "")) >> 10))
                        .findFirst()
                        .orElse("unknown");
    }
}
