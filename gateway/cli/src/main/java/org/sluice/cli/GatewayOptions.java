package org.sluice.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sluice.core.config.ConfigException;
import org.sluice.filter.judge.Domains;
import picocli.CommandLine.Option;

/** The flags that override the gateway's settings. */
final class GatewayOptions extends PolicyOptions {
    @Option(names = "--listen", paramLabel = "HOST:PORT", description = "Where to take mail.")
    private @Nullable Endpoint listen;

    @Option(names = "--relay", paramLabel = "HOST:PORT", description = "The next hop, which gets all mail.")
    private @Nullable Endpoint relay;

    @Option(names = "--local-domain", paramLabel = "D", description = "One of your own domains; may be repeated.")
    private List<String> localDomains = new ArrayList<>();

    @Option(names = "--data", paramLabel = "DIR", description = "For the queue, the quarantine and the audit records.")
    private @Nullable Path data;

    @Option(
            names = "--console",
            paramLabel = "HOST:PORT",
            description = "Where to serve the console, health checks and metrics.")
    private @Nullable Endpoint console;

    Config settings() throws ConfigException {
        Config file = config();
        Domains domains;
        try {
            domains = localDomains.isEmpty()
                    ? file.domains()
                    : new Domains(localDomains, file.domains().partner());
        } catch (IllegalArgumentException e) {
            throw new ConfigException("--local-domain: " + e.getMessage());
        }
        return new Config(
                requireNonNullElse(listen, file.listen()),
                Optional.ofNullable(relay).or(file::relay),
                requireNonNullElse(console, file.console()),
                file.hostname(),
                file.trustedNetworks(),
                domains,
                requireNonNullElse(data, file.data()),
                folder(),
                file.james(),
                file.limits(),
                file.transport(),
                file.tokenFiles(),
                file.filterParameters());
    }

    /** Says what a gateway still lacks. */
    static void requireComplete(Config config) throws ConfigException {
        Endpoint nextHop = config.relay()
                .orElseThrow(
                        () -> new ConfigException("no next hop: give --relay HOST:PORT, or 'relay' in the settings"));
        if (config.domains().local().isEmpty()) {
            throw new ConfigException("no local domain: give --local-domain D, or 'local_domains' in the settings");
        }
        if (nextHop.equals(config.listen())) {
            throw new ConfigException("the next hop " + nextHop + " is the gateway itself");
        }
        if (nextHop.host().contains(":")) {
            throw new ConfigException("James cannot relay to an IPv6 address; give the next hop by name");
        }
    }
}
