package org.sluice.core.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sluice.core.policy.Policy;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.ScannerSet;
import org.sluice.core.text.Spelling;

/** Reads a policy folder once: its scanners, then its policies, then which of those are on. */
final class FolderReader {
    private final Problems problems = new Problems();
    private final PolicyFiles files;
    private final Catalogue catalogue = new Catalogue(BuiltInScanners.all());
    private final InspectionFiles inspection = new InspectionFiles(problems);
    private final List<Section> tomlFiles = new ArrayList<>();
    private final List<Definition> definitions = new ArrayList<>();

    private record Definition(String name, Section section, boolean custom) {}

    FolderReader(Path folder) {
        this.files = new PolicyFiles(folder, problems);
    }

    PolicyFolder read() throws ConfigException {
        for (Path path : files.policies()) {
            files.read(path).ifPresent(text -> add(path, text));
        }
        List<Section> general = tomlFiles.stream()
                .filter(file -> file.has("policies"))
                .map(file -> file.table("policies"))
                .toList();
        Set<String> listed = listed(general);
        inspection.read(catalogue);
        Parties parties = new Parties(tomlFiles);
        PolicyReader reader = new PolicyReader(catalogue, parties, files);

        List<Example> examples = new ArrayList<>();
        catalogue.all().forEach(scanner -> examples.addAll(ExampleReader.of(scanner, catalogue.placeOf(scanner))));
        List<Policy> enabled = new ArrayList<>();
        List<Policy> disabled = new ArrayList<>();
        Map<String, String> levels = new HashMap<>();
        for (Definition definition : definitions) {
            Section section = definition.section;
            List<Section> configs = configs(general, definition.name);
            Policy asWritten = reader.read(section, List.of(), List.of());
            section.tables("rules").forEach(rule -> examples.addAll(ExampleReader.of(asWritten, rule)));
            boolean isListed = listed.contains(definition.name);
            boolean on = definition.custom ? section.flag("enabled", true) : isListed;
            (PolicyReader.isEnabled(configs, on) ? enabled : disabled).add(reader.read(section, general, configs));
            reader.levels(section, configs)
                    .forEach((level, scanners) -> scanners.stream()
                            .map(Scanner::name)
                            .forEach(name -> levels.put(name, level.substring(Classification.PREFIX.length()))));
        }
        inspection
                .policyForUnnamed(catalogue)
                .ifPresent(policy -> enabled.add(reader.read(policy, general, List.of())));
        tomlFiles.forEach(Section::refuseUnreadKeys);
        problems.throwIfAny();
        List<String> order = List.copyOf(listed);
        enabled.sort(Comparator.comparingInt(
                policy -> listed.contains(policy.name()) ? order.indexOf(policy.name()) : order.size()));
        return new PolicyFolder(
                new PolicySet(
                        new ScannerSet(catalogue.all(), inspection.refinements()),
                        enabled,
                        parties.partners(),
                        files.digest()),
                disabled,
                levels,
                examples);
    }

    /** The keys that the readers asked for and the files did not give. */
    Stream<String> absentKeys() {
        return tomlFiles.stream().flatMap(Section::absentKeys);
    }

    private void add(Path path, String text) {
        if (PolicyFiles.isJson(path)) {
            JsonFile.parse(path.toString(), text, problems)
                    .filter(json -> !inspection.take(path.toString(), json))
                    .flatMap(json -> JsonRules.read(path, json, problems, catalogue))
                    .ifPresent(policy -> define(policy, true));
        } else {
            add(Section.parse(path.toString(), text, problems));
        }
    }

    private void add(Section file) {
        tomlFiles.add(file);
        inspection.take(file);
        ScannerReader.read(file, catalogue, files);
        file.tables("frameworks").forEach(policy -> define(policy, false));
        file.tables("custom_policies").forEach(policy -> define(policy, true));
    }

    private void define(Section policy, boolean custom) {
        String name = policy.string("name", "");
        if ((custom || name.equals("sluice")) && Names.isReserved(name)) {
            policy.problem(
                    "name",
                    "Reserved policy name '%s'; choose another, such as 'our_%s'"
                            .formatted(name, Names.plain(name).toLowerCase(Locale.ROOT)));
        } else {
            definition(name)
                    .ifPresent(earlier -> policy.problem(
                            "name",
                            "there is already a policy named '%s', at %s; rename one"
                                    .formatted(name, earlier.section.place("name"))));
        }
        definitions.add(new Definition(name, policy, custom));
    }

    /** The names in {@code enabled_policies}. Frameworks that are named there or configured, but not defined, are the shipped ones. */
    private Set<String> listed(List<Section> general) {
        // Losing the one file that switches them on must not switch them all off unnoticed.
        if (general.isEmpty()) {
            definitions.stream()
                    .filter(definition -> !definition.custom)
                    .limit(1)
                    .forEach(framework -> framework.section.undefined(
                            "name",
                            "no file says which frameworks are on; add [policies] with enabled_policies = [\""
                                    + framework.name + "\"]"));
        }
        Set<String> listed = new LinkedHashSet<>();
        for (Section table : general) {
            for (String name : table.strings("enabled_policies")) {
                require(table, "enabled_policies", name);
                listed.add(name);
            }
            Section configs = table.table("policy_configs");
            configs.keys().forEach(name -> require(configs, name, name));
        }
        return listed;
    }

    private void require(Section section, String key, String name) {
        if (definition(name).isEmpty()) {
            files.shipped(name).ifPresent(this::add);
        }
        if (definition(name).isEmpty()) {
            section.has(key);
            section.undefined(
                    key,
                    Spelling.unknown(
                            "policy",
                            name,
                            Stream.concat(definitions.stream().map(Definition::name), Names.FRAMEWORKS.stream())
                                    .filter(known -> !known.equals(name))
                                    .toList()));
        }
    }

    private static List<Section> configs(List<Section> general, String name) {
        return general.stream()
                .map(table -> table.table("policy_configs"))
                .filter(configs -> configs.has(name))
                .map(configs -> configs.table(name))
                .toList();
    }

    private Optional<Definition> definition(String name) {
        return definitions.stream()
                .filter(definition -> definition.name.equals(name))
                .findFirst();
    }
}
