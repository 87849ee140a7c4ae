package org.sluice.core.inspect;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Spelling;

/** Resolves the type names of one configuration: Google's, its own custom ones, and the names of Sluice's scanners. */
final class TypeCatalogue {
    private static final String CUSTOM_PREFIX = "custom:";

    private final Map<String, Scanner> scanners;
    private final Map<String, InfoType> builtIn = new LinkedHashMap<>();
    private final List<InfoType> custom = new ArrayList<>();
    private final Set<String> hidden = new HashSet<>();

    TypeCatalogue(Collection<Scanner> scanners) {
        this.scanners = scanners.stream().collect(Collectors.toMap(Scanner::name, scanner -> scanner));
    }

    /** Takes in an entry of {@code customInfoTypes}, and returns its name. */
    String define(Fields entry) throws InvalidRequestException {
        Fields type = entry.only("infoType", "likelihood", "regex", "dictionary", "exclusionType")
                .get("infoType");
        String name = nameOf(type);
        if (!name.matches("[A-Za-z0-9$_/-]{1,64}")) {
            throw type.wrong("a name has 1 to 64 letters, digits, and any of $ _ / -");
        }
        // Several entries may share a name, and their scanners must not.
        long earlier =
                custom.stream().filter(other -> other.name().equals(name)).count();
        Optional<InfoType> defined =
                CustomType.read(name, CUSTOM_PREFIX + name + (earlier == 0 ? "" : "_" + (earlier + 1)), entry);
        defined.ifPresent(custom::add);
        boolean hides = !entry.get("exclusionType")
                .choice(List.of("EXCLUSION_TYPE_EXCLUDE"))
                .isEmpty();
        if (defined.isEmpty() && (!hides || entry.get("likelihood").isPresent())) {
            throw entry.wrong("needs a regex or a dictionary");
        }
        if (defined.isEmpty()) {
            useBuiltIn(name, type);
        }
        if (hides) {
            hidden.add(name);
        }
        return name;
    }

    /** The names in {@code infoTypes}. Here a name that a custom type shares brings in the built-in one too. */
    Set<String> request(Fields list) throws InvalidRequestException {
        Set<String> names = new LinkedHashSet<>();
        for (Fields type : list.list()) {
            for (String name : expand(nameOf(type))) {
                if (!isCustom(name) || GoogleTypes.names().contains(name)) {
                    useBuiltIn(name, type);
                }
                names.add(name);
            }
        }
        return names;
    }

    Set<String> requestBasic(Fields where) throws InvalidRequestException {
        for (String name : GoogleTypes.BASIC) {
            useBuiltIn(name, where);
        }
        return Set.copyOf(GoogleTypes.BASIC);
    }

    /** The names in a rule's list of types, which may not be empty. */
    Set<String> names(Fields list) throws InvalidRequestException {
        Set<String> names = new LinkedHashSet<>();
        for (Fields type : list.list()) {
            names.addAll(name(type));
        }
        if (names.isEmpty()) {
            throw list.wrong("names no type");
        }
        return names;
    }

    List<String> name(Fields type) throws InvalidRequestException {
        List<String> names = expand(nameOf(type));
        for (String name : names) {
            if (!isCustom(name)) {
                useBuiltIn(name, type);
            }
        }
        return names;
    }

    List<InfoType> used() {
        return Stream.concat(builtIn.values().stream(), custom.stream()).toList();
    }

    List<Scanner> customScanners() {
        return custom.stream().flatMap(type -> type.scanners().stream()).toList();
    }

    /** The custom scanners whose findings are reported as their own. */
    List<Scanner> reportedScanners() {
        return custom.stream()
                .filter(type ->
                        !hidden.contains(type.name()) && namesake(type.name()).isEmpty())
                .flatMap(type -> type.scanners().stream())
                .toList();
    }

    /** The scanner that a custom type of this name adds to, in mail. */
    Optional<Scanner> namesake(String name) {
        return Optional.ofNullable(scanners.get(GoogleTypes.mainScanner(name).orElse(name)));
    }

    Set<String> hidden() {
        return hidden;
    }

    private boolean isCustom(String name) {
        return custom.stream().anyMatch(type -> type.name().equals(name));
    }

    private void useBuiltIn(String name, Fields where) throws InvalidRequestException {
        Optional<InfoType> type = GoogleTypes.named(name, scanners)
                .or(() -> Optional.ofNullable(scanners.get(name))
                        .map(scanner -> InfoType.of(name, Set.of(scanner), finding -> true)));
        if (ObjectTypes.NAMES.contains(name)) {
            type = Optional.of(ObjectTypes.named(name, requireNonNull(scanners.get("facial_photo")), where));
        }
        if (type.isEmpty()) {
            List<String> known = Stream.of(
                            GoogleTypes.names(),
                            ObjectTypes.NAMES,
                            scanners.keySet(),
                            custom.stream().map(InfoType::name).toList())
                    .flatMap(Collection::stream)
                    .toList();
            throw where.wrong(Spelling.unknown("or unsupported infoType", name, known));
        }
        builtIn.putIfAbsent(name, type.get());
    }

    private static List<String> expand(String name) {
        return name.equals("ALL_BASIC") ? GoogleTypes.BASIC : List.of(name);
    }

    /** A bare name is allowed beside Google's {@code {"name": ...}}, since it reads better in TOML. */
    private static String nameOf(Fields type) throws InvalidRequestException {
        return type.isText() ? type.text() : type.only("name").get("name").text();
    }
}
