package org.sluice.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sluice.core.config.ConfigException;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.text.Part;

/** Whether text that is hard on a scanner takes time in step with its length. */
final class Growth {
    private static final int SMALL = 1_000_000;
    private static final int LARGE = 10 * SMALL;
    private static final String FILLER = " and the rest of this line is there to bring it to about a hundred letters\n";

    private Growth() {}

    static void run() throws IOException, ConfigException {
        PolicySet policies = Home.allFrameworks(Map.of());
        Table table = new Table("text", "findings in 10 MB", "seconds for 1 MB", "seconds for 10 MB", "ratio");
        Map<String, Function<Random, String>> kinds = new LinkedHashMap<>();
        kinds.put("One run of digits", random -> digits(random, 16));
        kinds.put("Groups of digits", random -> digits(random, 2 + random.nextInt(3)) + " ");
        kinds.put("Near misses of cards", random -> "Card " + card(random, 1) + "\n");
        kinds.put("Card numbers", random -> "Card " + card(random, 0) + FILLER);
        kinds.put(
                "Patients beside diagnoses, for proximity rules",
                random -> "Patient Maria Lopez, MRN " + digits(random, 8) + ", was diagnosed with diabetes" + FILLER);
        kinds.forEach((name, piece) -> {
            Race race = new Race(1, 3);
            for (int size : new int[] {SMALL, LARGE}) {
                List<List<Part>> message = List.of(List.of(new Part("body", text(size, piece))));
                race.add(name + size, size, () -> EngineSpeed.judge(message, policies));
            }
            List<Race.Result> results = race.run();
            double small = results.getFirst().seconds();
            double large = results.getLast().seconds();
            table.row("%s | %,d | %.2f | %.2f | %.1f", name, results.getLast().found(), small, large, large / small);
        });
    }

    private static String text(int size, Function<Random, String> piece) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        while (text.length() < size) {
            text.append(piece.apply(random));
        }
        return text.toString();
    }

    /** A Visa number whose check digit is off by so much. */
    private static String card(Random random, int error) {
        String body = "4" + digits(random, 14);
        int sum = 0;
        for (int at = 0; at < body.length(); at++) {
            int weighted = (body.charAt(at) - '0') * (2 - at % 2);
            sum += weighted / 10 + weighted % 10;
        }
        return body + Math.floorMod(error - sum, 10);
    }

    private static String digits(Random random, int count) {
        return random.ints(count, 0, 10).mapToObj(Integer::toString).collect(Collectors.joining());
    }
}
