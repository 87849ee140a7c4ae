package org.sluice.core.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Words a complaint about an unknown name, with the name that was probably meant. */
public final class Spelling {
    private static final int MOST_LISTED = 8;

    private Spelling() {}

    public static String unknown(String kind, String given, Collection<String> known) {
        String complaint = "unknown " + kind + " '" + given + "'";
        return known.stream()
                .min(Comparator.<String>comparingInt(name -> distance(given, name))
                        .thenComparing(Comparator.naturalOrder()))
                .filter(closest -> distance(given, closest) <= Math.max(2, given.length() / 3))
                .map(closest -> complaint + "; did you mean '" + closest + "'?")
                .orElse(
                        known.isEmpty() || known.size() > MOST_LISTED
                                ? complaint
                                : complaint + "; use " + String.join(", ", known));
    }

    private static int distance(String a, String b) {
        int[] previous = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int[] row = new int[b.length() + 1];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int substitution = previous[j - 1] + (a.regionMatches(true, i - 1, b, j - 1, 1) ? 0 : 1);
                row[j] = Math.min(substitution, Math.min(previous[j], row[j - 1]) + 1);
            }
            previous = row;
        }
        return previous[b.length()];
    }
}
