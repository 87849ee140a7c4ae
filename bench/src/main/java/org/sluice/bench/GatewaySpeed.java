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
    private static final int WARM_UP_ROUNDS = 3;
    private static final int ROUNDS = 3;
    private static final int SINGLES = 200;
    private static final int SCANS = 10;
    private static final int SCANNED_PAGES = 1;

    private GatewaySpeed() {}

    static void run(Corpus corpus) throws IOException, InterruptedException, ExecutionException {
        List<byte[]> messages = corpus.messagesForSmtp();
        try (Gateway bare = new Gateway(false);
                Gateway filtering = new Gateway(true)) {
            throughput(messages, List.of(bare, filtering));
            latency(messages, bare, filtering);
        }
    }

    private static void throughput(List<byte[]> messages, List<Gateway> gateways)
            throws InterruptedException, ExecutionException {
        double[] seconds = new double[gateways.size()];
        double[] processor = new double[gateways.size()];
        for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
            List<byte[]> batch = IntStream.range(round * BATCH, (round + 1) * BATCH)
                    .mapToObj(index -> messages.get(index % messages.size()))
                    .toList();
            for (int side = 0; side < gateways.size(); side++) {
                double before = gateways.get(side).processorSeconds();
                double took = gateways.get(side).flood(batch);
                if (round >= WARM_UP_ROUNDS) {
                    seconds[side] += took;
                    processor[side] += gateways.get(side).processorSeconds() - before;
                }
            }
        }
        Table table = new Table("relay", "messages a second", "share", "processor ms a message");
        for (int side = 0; side < gateways.size(); side++) {
            table.row(
                    "%s the mailet | %.0f | %.0f%% | %.2f",
                    side == 0 ? "Without" : "With",
                    ROUNDS * BATCH / seconds[side],
                    100 * seconds[0] / seconds[side],
                    1000 * processor[side] / (ROUNDS * BATCH));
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
