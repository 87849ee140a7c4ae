package org.sluice.core.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sluice.core.inspect.Fields;
import org.sluice.core.inspect.InspectConfig;
import org.sluice.core.inspect.InvalidRequestException;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.ScannerSet;

/** The InspectConfigs of a policy folder: JSON files that are one, and the {@code inspect_config} tables of TOML files. */
final class InspectionFiles {
    private static final String KEY = "inspect_config";
    private static final Pattern STEP = Pattern.compile("(\\w+)|\\[(\\d+)]");

    private final Problems problems;
    private final List<Source> sources = new ArrayList<>();
    private final List<InspectConfig> configs = new ArrayList<>();
    private final List<Scanner> nameable = new ArrayList<>();

    /** The top of a file, or as much of it as is an InspectConfig. */
    private record Source(String file, Table top) {}

    InspectionFiles(Problems problems) {
        this.problems = problems;
    }

    /** Takes a JSON file's value if it is an InspectConfig, bare or under {@code inspectConfig}. */
    boolean take(String file, Object json) {
        if (json instanceof Table top && top.entries().keySet().stream().anyMatch(InspectConfig::isTopField)) {
            sources.add(new Source(file, top));
            return true;
        }
        return false;
    }

    void take(Section toml) {
        if (toml.has(KEY)) {
            sources.add(new Source(toml.file(), new Table(toml.lineOf(KEY)).with(KEY, toml.foreign(KEY))));
        }
    }

    /** Call once all other scanners are in the catalogue. The custom types join them. */
    void read(Catalogue catalogue) {
        for (Source source : sources) {
            try {
                Fields top = Fields.of(plain(source.top));
                boolean wrapped = top.get("inspectConfig").isPresent();
                InspectConfig config = InspectConfig.forMail(
                        wrapped ? top.only("inspectConfig").get("inspectConfig") : top, catalogue.all());
                Section place = new Section(source.file, source.top, problems);
                config.customScanners().forEach(scanner -> catalogue.add(place, scanner));
                nameable.addAll(config.reportedScanners());
                configs.add(config);
            } catch (InvalidRequestException e) {
                // Rules that name the file's types would each add a false complaint.
                problems.addSyntaxError(source.file, lineOf(source.top, e.path()), String.valueOf(e.getMessage()));
            }
        }
    }

    /** A policy that tags the custom types that no rule names, so that a file does something by itself. */
    Optional<Section> policyForUnnamed(Catalogue catalogue) {
        List<Table> rules = nameable.stream()
                .filter(scanner -> !catalogue.isNamed(scanner))
                .map(scanner -> new Table(1)
                        .with("id", Names.plain(scanner.name().substring(Names.CUSTOM_PREFIX.length())))
                        .with("description", scanner.label())
                        .with("severity", "medium")
                        .with("composition", new Table(1).with("scanner", scanner.name())))
                .toList();
        return rules.isEmpty()
                ? Optional.empty()
                : Optional.of(new Section(
                        sources.getFirst().file, new Table(1).with("name", KEY).with("rules", rules), problems));
    }

    /** Each configuration's rules in turn. */
    List<ScannerSet.Refinement> refinements() {
        return configs.stream()
                .<ScannerSet.Refinement>map(config -> config::refine)
                .toList();
    }

    private static Object plain(Object value) {
        return switch (value) {
            case Table table -> {
                Map<String, Object> map = new LinkedHashMap<>();
                table.entries().forEach((key, entry) -> map.put(key, plain(entry.value())));
                yield map;
            }
            case List<?> list -> list.stream().map(InspectionFiles::plain).toList();
            case Number number -> number;
            case Boolean flag -> flag;
            default -> value.toString();
        };
    }

    /** The line of as much of a path, such as {@code ruleSet[0].rules}, as the file has. */
    private static int lineOf(Table top, String path) {
        Table.Entry at = new Table.Entry(top.line(), top);
        for (Matcher step = STEP.matcher(path); step.find(); ) {
            if (step.group(2) != null && at.value() instanceof List<?> list) {
                Object item = list.get(Integer.parseInt(step.group(2)));
                at = new Table.Entry(item instanceof Table table ? table.line() : at.line(), item);
            } else if (at.value() instanceof Table table) {
                String wanted = step.group().replace("_", "");
                at = table.entries().entrySet().stream()
                        .filter(entry -> entry.getKey().replace("_", "").equalsIgnoreCase(wanted))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(new Table.Entry(at.line(), ""));
            }
        }
        return at.line();
    }
}
