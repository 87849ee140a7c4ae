package org.sluice.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.content.Limits;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.Problems;
import org.sluice.core.config.Section;
import org.sluice.core.config.TextFile;
import org.sluice.filter.Schedule;
import org.sluice.filter.judge.Domains;
import org.sluice.filter.notice.ConsoleUrl;
import org.sluice.filter.store.StoreLocation;

/**
 * The settings in {@code sluice.toml}.
 *
 * @param james the folder of James's XML files: {@code james} beside the settings if there is one
 * @param transport TLS and the login, under the relay's names for them
 * @param tokenFiles for {@code inspect} and {@code metrics}, where the settings name them
 * @param filterParameters optional settings that go to the mailet as they are, under its names for them
 */
record Config(
        Endpoint listen,
        Optional<Endpoint> relay,
        Endpoint console,
        String hostname,
        List<String> trustedNetworks,
        Domains domains,
        Path data,
        Path policies,
        Path james,
        Limits limits,
        Map<String, String> transport,
        Map<String, Path> tokenFiles,
        Map<String, String> filterParameters) {
    private static final Pattern NETWORK = Pattern.compile(
            "((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3})(/(3[0-2]|[12]?\\d))?|[0-9A-Fa-f]*:[0-9A-Fa-f:]+(/(12[0-8]|1[01]\\d|\\d?\\d))?");

    static Config load(@Nullable Path given) throws ConfigException {
        Path file = given != null ? given : Installation.config();
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Problems problems = new Problems();
        Section root = Section.parse(file.toString(), TextFile.read(file), problems);
        Map<String, String> parameters = new HashMap<>();
        parameters.putAll(storeSettings(root, folder));
        if (root.has("notice_from")) {
            parameters.put("noticeFrom", root.string("notice_from"));
        }
        if (root.has("workers")) {
            parameters.put("workers", Integer.toString(root.integer("workers", 1, 1)));
        }
        parameters.putAll(limits(root.table("limits")));
        String hostname = root.string("hostname", "localhost");
        if (!hostname.matches("[A-Za-z0-9.-]+")) {
            root.problem("hostname", "'" + hostname + "' is not a host name");
        }
        Config config = new Config(
                endpoint(root, "listen").orElse(new Endpoint("127.0.0.1", 2525)),
                endpoint(root, "relay"),
                endpoint(root, "console").orElse(new Endpoint("127.0.0.1", 8025)),
                hostname,
                networks(root),
                new Domains(domains(root, "local_domains"), domains(root, "partner_domains")),
                (root.has("data")
                                ? folder.resolve(root.string("data"))
                                : Installation.home().resolve("data"))
                        .normalize(),
                (root.has("policies")
                                ? folder.resolve(root.string("policies"))
                                : Installation.home().resolve("policies"))
                        .normalize(),
                Files.isDirectory(folder.resolve("james")) ? folder.resolve("james") : Installation.james(),
                Limits.parse(parameters),
                TransportSettings.read(root, folder),
                tokenFiles(root, folder),
                parameters);
        root.refuseUnreadKeys();
        problems.throwIfAny();
        return config;
    }

    /** The caller closes the pool. */
    WorkerPool workers() {
        return new WorkerPool(
                Installation.libraries("worker"),
                limits,
                Integer.parseInt(filterParameters.getOrDefault("workers", Integer.toString(WorkerPool.DEFAULT_SIZE))));
    }

    /** The store that the settings name, or else the one in this data folder. */
    StoreLocation store(Path dataFolder) {
        return StoreLocation.of(dataFolder, filterParameters);
    }

    /** Where people reach a console that listens here. */
    ConsoleUrl consoleUrl(Endpoint listening) {
        return new ConsoleUrl(filterParameters.getOrDefault("consoleUrl", "http://" + listening));
    }

    /** The settings of the store, its notices and its times, under the mailet's names for them. */
    private static Map<String, String> storeSettings(Section root, Path folder) {
        Map<String, String> settings = new HashMap<>();
        // In this order, a password file is checked after its database.
        for (String name : Stream.concat(
                        Stream.of("notices", "consoleUrl", "database", "databasePasswordFile", "keyFile"),
                        Schedule.PARAMETERS.stream())
                .toList()) {
            String key = keyOf(name);
            if (root.has(key)) {
                boolean isPath = name.equals("notices") || name.endsWith("File");
                settings.put(
                        name,
                        isPath ? folder.resolve(root.string(key)).normalize().toString() : root.scalar(key));
                try {
                    StoreLocation.of(folder, settings);
                    Schedule.parse(settings);
                    ConsoleUrl.of(settings);
                } catch (IllegalArgumentException e) {
                    root.problem(key, String.valueOf(e.getMessage()).replace(name, key));
                    settings.remove(name);
                }
            }
        }
        return settings;
    }

    private static Map<String, Path> tokenFiles(Section root, Path folder) {
        return Stream.of("inspect", "metrics")
                .filter(name -> root.has(name + "_token_file"))
                .collect(Collectors.toMap(
                        name -> name,
                        name -> folder.resolve(root.string(name + "_token_file"))
                                .normalize()));
    }

    private static String keyOf(String parameter) {
        return parameter.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    }

    /** The sound ones, under the mailet's names for them. */
    private static Map<String, String> limits(Section table) {
        Map<String, String> limits = new HashMap<>();
        for (String name : Limits.PARAMETERS) {
            String key = keyOf(name);
            if (table.has(key)) {
                try {
                    Map<String, String> one = Map.of(name, table.scalar(key));
                    Limits.parse(one);
                    limits.putAll(one);
                } catch (IllegalArgumentException e) {
                    table.problem(key, String.valueOf(e.getMessage()).replace(name, key));
                }
            }
        }
        return limits;
    }

    private static Optional<Endpoint> endpoint(Section root, String key) {
        try {
            return root.has(key) ? Optional.of(Endpoint.parse(root.string(key))) : Optional.empty();
        } catch (IllegalArgumentException e) {
            root.problem(key, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private static List<String> domains(Section root, String key) {
        try {
            return new Domains(root.strings(key), List.of()).local();
        } catch (IllegalArgumentException e) {
            root.problem(key, String.valueOf(e.getMessage()));
            return List.of();
        }
    }

    private static List<String> networks(Section root) {
        String key = "trusted_networks";
        List<String> networks = root.has(key) ? root.strings(key) : List.of("127.0.0.0/8", "::1/128");
        networks.stream()
                .filter(network -> !NETWORK.matcher(network).matches())
                .forEach(network -> root.problem(key, "'" + network + "' is not a network such as 10.0.0.0/8"));
        if (networks.isEmpty()) {
            root.problem(key, "'" + key + "' is empty, so no one could send mail");
        }
        return networks;
    }
}
