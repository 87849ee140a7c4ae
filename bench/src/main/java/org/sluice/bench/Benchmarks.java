package org.sluice.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.content.worker.PrivateFolder;
import org.sluice.core.text.Ids;

/** Runs the parts that are asked for, or all, and prints a Markdown table for each. Each part has a JVM of its own. */
public final class Benchmarks {
    private static final String ALONE = "sluice.bench.alone";

    private enum Part {
        ENGINE,
        MESSAGES,
        GROWTH,
        DOCUMENTS,
        ATTACHMENTS,
        SCAN,
        MBOX,
        GATEWAY,
        SOAK
    }

    private Benchmarks() {}

    /** The arguments are {@code --mail DIR}, {@code --documents DIR}, and names of parts. */
    public static void main(String[] args) throws Exception {
        Locale.setDefault(Locale.ROOT);
        Map<String, Path> folders = new HashMap<>();
        List<Part> parts = new ArrayList<>();
        for (int at = 0; at < args.length; at++) {
            String argument = args[at];
            if (Set.of("--mail", "--documents").contains(argument) && at + 1 < args.length) {
                folders.put(argument, Path.of(args[++at]));
            } else {
                Stream.of(Part.values())
                        .filter(part -> Ids.of(part).equals(argument))
                        .findFirst()
                        .ifPresentOrElse(parts::add, Benchmarks::exitWithUsage);
            }
        }
        if (Boolean.getBoolean(ALONE)) {
            run(parts.getFirst(), new Corpus(folders.get("--mail"), folders.get("--documents")));
        } else {
            System.out.printf("%d cores, Java %s%n", Runtime.getRuntime().availableProcessors(), Runtime.version());
            for (Part part : parts.isEmpty() ? List.of(Part.values()) : parts) {
                fork(part, folders);
            }
        }
    }

    private static void exitWithUsage() {
        System.err.println("usage: bench/run [--mail DIR] [--documents DIR] "
                + Stream.of(Part.values()).map(Ids::of).collect(Collectors.joining("|", "[", "]...")));
        System.exit(2);
    }

    private static void fork(Part part, Map<String, Path> folders) throws IOException, InterruptedException {
        System.out.printf(
                "%n## %s (load average %.1f before)%n",
                Ids.of(part), ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
        Path scratch = Files.createTempDirectory("sluice-bench-");
        try {
            ProcessBuilder command = Home.java(Benchmarks.class, "-D" + ALONE + "=true", "-Djava.io.tmpdir=" + scratch);
            folders.forEach((flag, folder) -> command.command().addAll(List.of(flag, folder.toString())));
            command.command().add(Ids.of(part));
            if (part == Part.DOCUMENTS) {
                // Neither Tika nor the workers then find Tesseract.
                command.environment().put("PATH", scratch.toString());
            }
            if (command.inheritIO().start().waitFor() != 0) {
                throw new IllegalStateException("the part '" + Ids.of(part) + "' failed");
            }
        } finally {
            PrivateFolder.delete(scratch);
        }
    }

    private static void run(Part part, Corpus corpus) throws Exception {
        switch (part) {
            case ENGINE -> EngineSpeed.run(corpus);
            case MESSAGES -> MessageSpeed.run(corpus);
            case GROWTH -> Growth.run();
            case DOCUMENTS -> DocumentSpeed.run(corpus);
            case ATTACHMENTS -> LargeAttachments.run();
            case SCAN -> ScanSpeed.run(corpus);
            case MBOX -> ScanSpeed.runLargeMailbox(corpus);
            case GATEWAY -> GatewaySpeed.run(corpus);
            case SOAK -> Soak.run(corpus);
        }
    }
}
