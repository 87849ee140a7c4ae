package org.sluice.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The gateway over SMTP, beside the same relay without the mailet. The two run side by side and take turns. */
final class GatewaySpeed {
    private static final int BATCH = 750;
    private static final int BATCHES_IN_A_STAGE = 8;
    private static final int STAGES = 5;
    private static final int SINGLES = 200;
    private static final int SCANS = 10;
    private static final int SCANNED_PAGES = 1;

    private GatewaySpeed() {}

    static void run(Corpus corpus) throws IOException, InterruptedException, ExecutionException {
        List<byte[]> messages = corpus.messagesForSmtp();
        try (Gateway bare = new Gateway(false);
                Gateway filtering = new Gateway(true)) {
            throughput(messages, bare, filtering);
            latency(messages, bare, filtering);
        }
    }

    /** A row for each stage, since Java compiles James for many thousands of messages and both rates rise meanwhile. */
    private static void throughput(List<byte[]> messages, Gateway bare, Gateway filtering)
            throws InterruptedException, ExecutionException {
        Table table = new Table(
                "sent to each",
                "a second, without",
                "with the mailet",
                "share",
                "processor ms a message, without",
                "with");
        int inAStage = BATCH * BATCHES_IN_A_STAGE;
        for (int stageEnd = inAStage; stageEnd <= STAGES * inAStage; stageEnd += inAStage) {
            Cost without = new Cost();
            Cost with = new Cost();
            for (int sent = stageEnd - inAStage; sent < stageEnd; sent += BATCH) {
                List<byte[]> batch = IntStream.range(sent, sent + BATCH)
                        .mapToObj(index -> messages.get(index % messages.size()))
                        .toList();
                without.add(bare, batch);
                with.add(filtering, batch);
            }
            table.row(
                    "%,d | %.0f | %.0f | %.0f%% | %.1f | %.1f",
                    stageEnd,
                    inAStage / without.seconds,
                    inAStage / with.seconds,
                    100 * without.seconds / with.seconds,
                    1000 * without.processorSeconds / inAStage,
                    1000 * with.processorSeconds / inAStage);
        }
    }

    private static final class Cost {
        private double seconds;
        private double processorSeconds;

        void add(Gateway gateway, List<byte[]> batch) throws InterruptedException, ExecutionException {
            double before = gateway.processorSeconds();
            seconds += gateway.flood(batch);
            processorSeconds += gateway.processorSeconds() - before;
        }
    }

    private static void latency(List<byte[]> messages, Gateway bare, Gateway filtering) throws IOException {
        Table table = new Table("one message at a time", "count", "added, p50 ms", "added, p99 ms");
        byte[] document = Inputs.message("orders.xlsx", Inputs.workbook(50));
        byte[] scan = Inputs.message("scan.pdf", Inputs.pdf(SCANNED_PAGES, true));
        try (SmtpLine bareLine = bare.connect();
                SmtpLine line = filtering.connect()) {
            Probe probe = message -> filtering.send(line, message).join()
                    - bare.send(bareLine, message).join();
            print(table, "Mail", probe, index -> messages.get(index % messages.size()), index -> index < SINGLES);
            print(table, "A small workbook", probe, index -> document, index -> index < SINGLES / 3);
            for (boolean plain : new boolean[] {true, false}) {
                List<CompletableFuture<Double>> scans = new ArrayList<>();
                while (scans.size() < SCANS) {
                    scans.add(filtering.send(line, scan));
                }
                print(
                        table,
                        (plain ? "Mail" : "A small workbook") + ", behind " + SCANS + " scanned PDFs",
                        probe,
                        index -> plain ? messages.get(index % messages.size()) : document,
                        index -> index == 0 || !scans.stream().allMatch(CompletableFuture::isDone));
            }
        }
    }

    private interface Probe {
        /** How much longer a message takes through the gateway that filters. */
        double addedMilliseconds(byte[] message) throws IOException;
    }

    private static void print(Table table, String name, Probe probe, IntFunction<byte[]> messages, IntPredicate goesOn)
            throws IOException {
        List<Double> added = new ArrayList<>();
        while (goesOn.test(added.size())) {
            added.add(probe.addedMilliseconds(messages.apply(added.size())));
        }
        table.row("%s | %d | %.1f | %.1f", name, added.size(), Race.percentile(added, 50), Race.percentile(added, 99));
    }
}
