package org.sluice.core.config;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sluice.core.scan.Scanner;

/** Reads the level that a policy gives each scanner. Its rules can then name {@code level:restricted} and so on. */
final class Classification {
    static final String PREFIX = "level:";
    private static final List<String> LEVELS = List.of("restricted", "confidential", "internal", "public");
    private static final String DEFAULT = "internal";

    private Classification() {}

    /**
     * The scanners of each level; nothing if no layer classifies. A later layer moves the scanners that it lists. One
     * that none lists has the strictest level among its signals, or else is internal.
     */
    static Map<String, Set<Scanner>> read(List<Section> layers, Catalogue catalogue) {
        List<Section> tables = layers.stream()
                .filter(layer -> layer.has("classification"))
                .map(layer -> layer.table("classification"))
                .toList();
        if (tables.isEmpty()) {
            return Map.of();
        }
        Map<Scanner, String> levels = new HashMap<>();
        for (Scanner scanner : catalogue.all()) {
            levels.put(
                    scanner,
                    LEVELS.stream()
                            .filter(scanner.signals()::contains)
                            .findFirst()
                            .orElse(DEFAULT));
        }
        for (Section table : tables) {
            // Of two levels that list a scanner, as through a signal, the stricter stands.
            for (String level : LEVELS.reversed()) {
                catalogue.resolve(table, level, Map.of()).forEach(scanner -> levels.put(scanner, level));
            }
        }
        Map<String, Set<Scanner>> byLevel = new LinkedHashMap<>();
        for (String level : LEVELS) {
            byLevel.put(
                    PREFIX + level,
                    levels.keySet().stream()
                            .filter(scanner -> level.equals(levels.get(scanner)))
                            .collect(Collectors.toSet()));
        }
        return byLevel;
    }
}
