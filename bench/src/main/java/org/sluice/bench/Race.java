package org.sluice.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Times rivals in turn, round after round, by this thread's processor time, so that other work on the machine slows
 * them alike. The first rounds warm up, and each rival's figure is the median of the rest.
 */
final class Race {
    private final int warmUpRounds;
    private final int rounds;
    private final Map<String, Rival> rivals = new LinkedHashMap<>();

    /** The work returns a count of what it found, which also keeps the compiler from dropping it. */
    private record Rival(long size, LongSupplier work, List<Double> seconds) {}

    record Result(String name, double seconds, double millionsASecond, long found) {}

    Race(int warmUpRounds, int rounds) {
        this.warmUpRounds = warmUpRounds;
        this.rounds = rounds;
    }

    void add(String name, long size, LongSupplier work) {
        rivals.put(name, new Rival(size, work, new ArrayList<>()));
    }

    List<Result> run() {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        Map<String, Result> results = new LinkedHashMap<>();
        for (int round = -warmUpRounds; round < rounds; round++) {
            for (Map.Entry<String, Rival> entry : rivals.entrySet()) {
                Rival rival = entry.getValue();
                long start = clock.getCurrentThreadCpuTime();
                long found = rival.work.getAsLong();
                if (round >= 0) {
                    rival.seconds.add((clock.getCurrentThreadCpuTime() - start) / 1e9);
                    double median = percentile(rival.seconds, 50);
                    results.put(entry.getKey(), new Result(entry.getKey(), median, rival.size / median / 1e6, found));
                }
            }
        }
        return List.copyOf(results.values());
    }

    /** Runs the race, and prints how the first rival compares with each. */
    void print(String found) {
        List<Result> results = run();
        Table table = new Table("work", found, "MB/s", "the first row's speed, as a multiple");
        for (Result result : results) {
            table.row(
                    "%s | %,d | %.2f | %.2f",
                    result.name,
                    result.found,
                    result.millionsASecond,
                    results.getFirst().millionsASecond / result.millionsASecond);
        }
    }

    static double percentile(Collection<Double> values, int percent) {
        return values.stream().sorted().toList().get(Math.ceilDiv(values.size() * percent, 100) - 1);
    }
}
