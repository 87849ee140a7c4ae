package org.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code scan} command, through the launcher and with the shipped policies. */
final class ScanSpeed {
    private static final int STARTS = 7;
    private static final int FOLDER_COPIES = 5;
    private static final long LARGE_MAILBOX = 1L << 30;
    private static final byte[] SEPARATOR = "\nFrom sender@inside.example Thu Jan  1 00:00:00 2026\n".getBytes(UTF_8);
    private static final Pattern TIMES = Pattern.compile("(?s)([\\d,]+) scanned.*\ntook (\\S+) (\\S+) (\\S+)\n");

    private record Run(long scanned, double seconds, double processorSeconds) {}

    private ScanSpeed() {}

    static void run(Corpus corpus) throws IOException, InterruptedException {
        List<Run> starts = new ArrayList<>();
        while (starts.size() < STARTS) {
            starts.add(scan(Home.FOLDER.resolve("samples/1-clean.eml"), "", 1));
        }
        starts.sort(Comparator.comparingDouble(Run::seconds));
        Table table = table();
        print(table, "One small message, median of " + STARTS, starts.get(STARTS / 2));
        Path folder = Files.createTempDirectory("mail");
        List<byte[]> messages = corpus.messages();
        int count = FOLDER_COPIES * messages.size();
        for (int index = 0; index < count; index++) {
            Files.write(folder.resolve(index + ".eml"), messages.get(index % messages.size()));
        }
        print(table, "A folder", scan(folder, "", count));
    }

    static void runLargeMailbox(Corpus corpus) throws IOException, InterruptedException {
        List<byte[]> messages = corpus.messages();
        Path mailbox = Files.createTempFile("large", ".mbox");
        int count = 0;
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(mailbox))) {
            for (long size = 0; size < LARGE_MAILBOX; count++) {
                byte[] message = messages.get(count % messages.size());
                int skipped = count == 0 ? 1 : 0;
                out.write(SEPARATOR, skipped, SEPARATOR.length - skipped);
                out.write(message);
                size += SEPARATOR.length + message.length;
            }
        }
        print(table(), "A 1 GB mbox in a 256 MB heap", scan(mailbox, "-Xmx256m", count));
    }

    private static Table table() {
        return new Table("scan", "messages", "seconds", "processor seconds", "cores used");
    }

    private static void print(Table table, String name, Run run) {
        table.row(
                "%s | %,d | %.2f | %.2f | %.1f",
                name, run.scanned, run.seconds, run.processorSeconds, run.processorSeconds / run.seconds);
    }

    private static Run scan(Path input, String javaOptions, int expected) throws IOException, InterruptedException {
        ProcessBuilder command = Home.sluice(javaOptions, "scan", input.toString());
        // Java cannot ask for the processor time of a process that has ended.
        command.command()
                .addAll(0, List.of("bash", "-c", "TIMEFORMAT='took %R %U %S'; { time \"$@\"; } 2>&1 | tail -n 3", "-"));
        command.environment().put("LC_NUMERIC", "C");
        String output = Home.output(command);
        Matcher times = TIMES.matcher(output);
        if (!times.find() || Long.parseLong(times.group(1).replace(",", "")) != expected) {
            throw new IllegalStateException("expected " + expected + " messages, but scan printed: " + output);
        }
        return new Run(
                expected,
                Double.parseDouble(times.group(2)),
                Double.parseDouble(times.group(3)) + Double.parseDouble(times.group(4)));
    }
}
