package org.sluice.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sluice.core.policy.Policy;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.ScannerSet;

/** Reads the {@code .toml} files of a folder into one {@link PolicySet}, or reports all their mistakes. */
public final class PolicyFolder {
    static final String CUSTOM_PREFIX = "custom:";

    private static final int DIGEST_BYTES = 8;

    private PolicyFolder() {}

    public static PolicySet load(Path folder) throws ConfigException {
        Problems problems = new Problems();
        StringBuilder contents = new StringBuilder();
        List<Section> files = new ArrayList<>();
        for (Path path : list(folder)) {
            String text = TextFile.read(path);
            contents.append(path.getFileName()).append('\0').append(text).append('\0');
            files.add(Section.parse(path.toString(), text, problems));
        }
        problems.throwIfAny();

        Map<String, Scanner> scanners = new LinkedHashMap<>();
        BuiltInScanners.all().forEach(scanner -> scanners.put(scanner.name(), scanner));
        files.forEach(file -> ScannerReader.read(file, CUSTOM_PREFIX, scanners));
        List<Policy> policies = enabledPolicies(files, new PolicyReader(scanners.values()));
        files.forEach(Section::refuseUnreadKeys);
        problems.throwIfAny();
        if (policies.isEmpty()) {
            throw new ConfigException(folder + ": no policy is enabled");
        }
        return new PolicySet(new ScannerSet(List.copyOf(scanners.values())), policies, digest(contents.toString()));
    }

    private static List<Path> list(Path folder) throws ConfigException {
        if (!Files.isDirectory(folder)) {
            throw new ConfigException(folder + ": no such policy folder");
        }
        try (Stream<Path> entries = Files.list(folder)) {
            // Editors keep their lock and backup files under names that begin with a dot.
            return entries.filter(path -> path.getFileName().toString().matches("(?i)[^.].*\\.toml"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new ConfigException(folder + ": cannot list the policy folder");
        }
    }

    /** Frameworks are on when {@code enabled_policies} lists them, and custom policies unless they say otherwise. */
    private static List<Policy> enabledPolicies(List<Section> files, PolicyReader reader) {
        Map<String, Policy> defined = new LinkedHashMap<>();
        Set<String> enabled = new HashSet<>();
        for (Section file : files) {
            file.tables("frameworks").forEach(section -> define(section, reader, defined));
            for (Section section : file.tables("custom_policies")) {
                String name = define(section, reader, defined);
                if (section.flag("enabled", true)) {
                    enabled.add(name);
                }
            }
        }
        for (Section file : files) {
            Section settings = file.table("policies");
            for (String name : settings.strings("enabled_policies")) {
                if (!defined.containsKey(name)) {
                    settings.unknown("enabled_policies", "policy", name, defined.keySet());
                }
                enabled.add(name);
            }
        }
        return defined.values().stream()
                .filter(policy -> enabled.contains(policy.name()))
                .toList();
    }

    private static String define(Section section, PolicyReader reader, Map<String, Policy> defined) {
        Policy policy = reader.read(section);
        if (defined.putIfAbsent(policy.name(), policy) != null) {
            section.problem("name", "there is already a policy named '" + policy.name() + "'");
        }
        return policy.name();
    }

    private static String digest(String contents) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(contents.getBytes(UTF_8)), 0, DIGEST_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
