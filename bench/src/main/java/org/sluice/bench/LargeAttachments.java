package org.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Prints how time and memory grow with the size of an attachment whose only value is at its very end. */
public final class LargeAttachments {
    private static final int RUNS = 3;

    private LargeAttachments() {}

    /** The arguments are the folders of the worker's jars and of the policies. */
    public static void main(String[] args) throws IOException, InterruptedException {
        System.out.println("| attachment | found at | seconds | heap kept, MB | server peak, MB | worker peak, MB |");
        System.out.println("|---|---|---|---|---|---|");
        for (int megabytes : new int[] {5, 50}) {
            measure(megabytes + " MB of text", "notes.txt", Inputs.text(megabytes << 20), args);
        }
        for (int megabytes : new int[] {5, 50}) {
            measure(megabytes + " MB of CSV", "orders.csv", Inputs.csv(megabytes << 20), args);
        }
        for (int rows : new int[] {50_000, 500_000}) {
            measure(String.format(Locale.ROOT, "xlsx of %,d rows", rows), "orders.xlsx", Inputs.workbook(rows), args);
        }
    }

    /** Prints the run with the median time. Each has a new JVM, so that its peak is its own. */
    private static void measure(String title, String name, byte[] file, String[] folders)
            throws IOException, InterruptedException {
        Path message = Files.createTempFile("sluice-bench-", ".eml");
        try {
            Files.write(message, Inputs.message(name, file));
            List<List<String>> runs = new ArrayList<>();
            while (runs.size() < RUNS) {
                Process run = new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-Xmx512m",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Measurement.class.getName(),
                                folders[0],
                                folders[1],
                                message.toString())
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
                runs.add(new String(run.getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .toList());
                if (run.waitFor() != 0) {
                    throw new IllegalStateException(title + " was not judged rightly");
                }
            }
            runs.sort(Comparator.comparingDouble(figures -> Double.parseDouble(figures.get(1))));
            System.out.println("| " + title + " | " + String.join(" | ", runs.get(RUNS / 2)) + " |");
        } finally {
            Files.delete(message);
        }
    }
}
