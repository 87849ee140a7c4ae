package org.sluice.core.config;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Spelling;

/** The scanners that have been defined so far, and the names by which rules refer to them. */
final class Catalogue {
    private static final String SIGNAL_PREFIX = "signal:";

    private final Map<String, Scanner> scanners = new LinkedHashMap<>();
    private final Map<String, String> places = new HashMap<>();
    private final Map<String, Set<Scanner>> references = new HashMap<>();
    private final Set<Scanner> named = new HashSet<>();

    Catalogue(List<Scanner> builtIn) {
        builtIn.forEach(this::put);
    }

    void add(Section definition, Scanner scanner) {
        if (scanners.containsKey(scanner.name())) {
            definition.problem(
                    "name",
                    "there is already a scanner named '%s', at %s; rename one"
                            .formatted(scanner.name(), placeOf(scanner)));
        } else {
            put(scanner);
            places.put(scanner.name(), definition.place("name"));
        }
    }

    private void put(Scanner scanner) {
        scanners.put(scanner.name(), scanner);
        references.put(scanner.name(), Set.of(scanner));
        scanner.signals()
                .forEach(signal -> references
                        .computeIfAbsent(SIGNAL_PREFIX + signal, key -> new HashSet<>())
                        .add(scanner));
    }

    List<Scanner> all() {
        return List.copyOf(scanners.values());
    }

    Set<String> names() {
        return scanners.keySet();
    }

    String placeOf(Scanner scanner) {
        return places.getOrDefault(scanner.name(), "built in");
    }

    /** The scanners that a key names, by their own names, an alias, a signal, or one of the policy's {@code levels}. */
    Set<Scanner> resolve(Section section, String key, Map<String, Set<Scanner>> levels) {
        Set<Scanner> resolved = new HashSet<>();
        for (String given : section.oneOrMore(key)) {
            String reference = BuiltInScanners.withoutAlias(given);
            Set<Scanner> meant = levels.containsKey(reference) ? levels.get(reference) : references.get(reference);
            if (meant != null) {
                resolved.addAll(meant);
                if (references.containsKey(reference)) {
                    named.addAll(meant);
                }
            } else {
                section.undefined(key, complaint(reference, levels.keySet()));
            }
        }
        return resolved;
    }

    /** Whether a policy has asked for the scanner so far, other than by its level. */
    boolean isNamed(Scanner scanner) {
        return named.contains(scanner);
    }

    private String complaint(String reference, Set<String> levels) {
        String otherWay = reference.startsWith(Names.CUSTOM_PREFIX)
                ? reference.substring(Names.CUSTOM_PREFIX.length())
                : Names.CUSTOM_PREFIX + reference;
        if (references.containsKey(otherWay)) {
            return "unknown scanner '" + reference + "'; did you mean '" + otherWay + "'?";
        }
        String complaint = Spelling.unknown(
                "scanner",
                reference,
                Stream.concat(references.keySet().stream(), levels.stream()).toList());
        return complaint.endsWith("?") ? complaint : complaint + "; 'sluice list scanners' shows them all";
    }
}
