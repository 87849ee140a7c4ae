package org.sluice.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A long mix of mail through the gateway: whether any is lost, and whether anything builds up. It reads Linux's /proc. */
final class Soak {
    private static final int MESSAGES = 20_000;
    private static final int STAGES = 5;
    /** One message in so many is a sample that is redacted, one is a sample that is held, and one has a document. */
    private static final int CYCLE = 50;

    private Soak() {}

    static void run(Corpus corpus) throws IOException, InterruptedException, ExecutionException {
        List<byte[]> mail = corpus.messagesForSmtp();
        List<byte[]> documents = corpus.documents().entrySet().stream()
                .map(file -> Inputs.message(file.getKey(), file.getValue()))
                .toList();
        byte[] redacted = Files.readAllBytes(Home.FOLDER.resolve("samples/3-redact.eml"));
        byte[] held = Files.readAllBytes(Home.FOLDER.resolve("samples/4-quarantine.eml"));
        List<byte[]> messages = IntStream.range(0, MESSAGES)
                .mapToObj(index -> switch (index % CYCLE) {
                    case 0 -> redacted;
                    case 1 -> held;
                    case 2 -> documents.get(index / CYCLE % documents.size());
                    default -> mail.get(index % mail.size());
                })
                .toList();
        Table table = new Table(
                "sent", "messages a second", "live heap, MB", "threads", "open files", "temporary and queue files");
        try (Gateway gateway = new Gateway(true)) {
            Path process = Path.of("/proc", Long.toString(gateway.process.pid()));
            int stage = MESSAGES / STAGES;
            for (int sent = stage; sent <= MESSAGES; sent += stage) {
                double seconds = gateway.flood(messages.subList(sent - stage, sent));
                table.row(
                        "%,d | %.0f | %d | %d | %d | %d",
                        sent,
                        stage / seconds,
                        liveHeap(gateway) >> 20,
                        entries(process.resolve("task"), 1),
                        entries(process.resolve("fd"), 1),
                        entries(gateway.temporary, Integer.MAX_VALUE)
                                + entries(gateway.data.resolve("queue/messages"), 1));
            }
            long quarantined = Home.output(Home.sluice(
                            "", "quarantine", "list", "--format", "json", "--data", gateway.data.toString()))
                    .lines()
                    .count();
            long lost = MESSAGES - gateway.delivered() - quarantined;
            System.out.printf("%n%,d delivered, %,d in quarantine, %,d lost%n", gateway.delivered(), quarantined, lost);
            if (lost != 0) {
                throw new IllegalStateException("the messages do not add up");
            }
        }
    }

    private static long liveHeap(Gateway gateway) throws IOException, InterruptedException {
        String histogram = Home.output(new ProcessBuilder(
                        Home.tool("jcmd"), Long.toString(gateway.process.pid()), "GC.class_histogram"))
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }

    private static long entries(Path folder, int depth) throws IOException {
        try (Stream<Path> entries = Files.walk(folder, depth)) {
            return entries.count() - 1;
        }
    }
}
