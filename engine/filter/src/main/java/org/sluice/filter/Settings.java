package org.sluice.filter;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sluice.api.FilterException;
import org.sluice.content.Limits;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.text.Spelling;
import org.sluice.filter.judge.Domains;
import org.sluice.filter.notice.ConsoleUrl;
import org.sluice.filter.store.StoreLocation;

/**
 * The filter's parameters, checked.
 *
 * @param gateway tells this filter from others that share its store
 */
record Settings(
        Path policies,
        StoreLocation store,
        Domains domains,
        @Nullable Path notices,
        String noticeFrom,
        @Nullable ConsoleUrl consoleUrl,
        int workers,
        Limits limits,
        Schedule schedule,
        String gateway) {
    private static final Set<String> NAMES = Set.of(
            "policies", "data", "localDomains", "partnerDomains", "notices", "noticeFrom", "consoleUrl", "workers");

    static Settings parse(Map<String, String> parameters, Set<String> hostParameters) throws FilterException {
        Set<String> known = new TreeSet<>(NAMES);
        known.addAll(Limits.PARAMETERS);
        known.addAll(StoreLocation.PARAMETERS);
        known.addAll(Schedule.PARAMETERS);
        known.addAll(hostParameters);
        for (String name : parameters.keySet()) {
            if (!known.contains(name)) {
                throw new FilterException(Spelling.unknown("parameter", name, known));
            }
        }
        Domains domains = new Domains(
                domains("localDomains", required(parameters, "localDomains")),
                domains("partnerDomains", parameters.getOrDefault("partnerDomains", "")));
        if (domains.local().isEmpty()) {
            throw new FilterException("the parameter 'localDomains' names no domain");
        }
        String workers = parameters.getOrDefault("workers", Integer.toString(WorkerPool.DEFAULT_SIZE));
        if (!workers.matches("[1-9]\\d{0,2}")) {
            throw new FilterException("the parameter 'workers' must be a number from 1 to 999, not '" + workers + "'");
        }
        Path data = Path.of(required(parameters, "data"));
        try {
            return new Settings(
                    Path.of(required(parameters, "policies")),
                    StoreLocation.of(data, parameters),
                    domains,
                    parameters.containsKey("notices") ? Path.of(required(parameters, "notices")) : null,
                    parameters.getOrDefault(
                            "noticeFrom",
                            "Mail filter <postmaster@"
                                    + domains.local().getFirst().replace("*.", "") + ">"),
                    ConsoleUrl.of(parameters),
                    Integer.parseInt(workers),
                    Limits.parse(parameters),
                    Schedule.parse(parameters),
                    hostName() + ":" + data.toAbsolutePath().normalize());
        } catch (IllegalArgumentException e) {
            throw new FilterException("the parameter " + e.getMessage(), e);
        }
    }

    /** Java's own way to it asks the name service. */
    private static String hostName() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            return System.getenv().getOrDefault("COMPUTERNAME", System.getenv().getOrDefault("HOSTNAME", "localhost"));
        }
    }

    private static String required(Map<String, String> parameters, String name) throws FilterException {
        String value = parameters.getOrDefault(name, "");
        if (value.isBlank()) {
            throw new FilterException("the parameter '" + name + "' is missing");
        }
        return value;
    }

    private static List<String> domains(String name, String list) throws FilterException {
        try {
            return new Domains(
                            Pattern.compile("[,\\s]+")
                                    .splitAsStream(list)
                                    .filter(domain -> !domain.isEmpty())
                                    .toList(),
                            List.of())
                    .local();
        } catch (IllegalArgumentException e) {
            throw new FilterException("in the parameter '" + name + "', " + e.getMessage(), e);
        }
    }
}
