package org.sluice.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** How time and memory grow with the size of an attachment whose only value is at its very end. */
final class LargeAttachments {
    private LargeAttachments() {}

    static void run() throws IOException, InterruptedException {
        Table table =
                new Table("attachment", "found at", "seconds", "heap kept, MB", "server peak, MB", "worker peak, MB");
        for (int megabytes : new int[] {5, 50}) {
            table.row("%d MB of text | %s", megabytes, measure("notes.txt", Inputs.text(megabytes << 20)));
        }
        for (int megabytes : new int[] {5, 50}) {
            table.row("%d MB of CSV | %s", megabytes, measure("orders.csv", Inputs.csv(megabytes << 20)));
        }
        for (int rows : new int[] {50_000, 500_000}) {
            table.row("xlsx of %,d rows | %s", rows, measure("orders.xlsx", Inputs.workbook(rows)));
        }
    }

    /** Each has a new JVM, so that its peak is its own. */
    private static String measure(String name, byte[] file) throws IOException, InterruptedException {
        Path message = Files.write(Files.createTempFile("large", ".eml"), Inputs.message(name, file));
        ProcessBuilder command = Home.java(Measurement.class, "-Xmx512m");
        command.command().add(message.toString());
        return Home.output(command).lines().collect(Collectors.joining(" | "));
    }
}
