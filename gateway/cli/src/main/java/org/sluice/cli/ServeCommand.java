package org.sluice.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.api.FilterException;
import org.sluice.cli.console.Console;
import org.sluice.core.config.ConfigException;
import org.sluice.filter.judge.Domains;
import org.sluice.filter.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Runs the gateway: takes mail over SMTP, filters it, and passes it to the next hop.")
final class ServeCommand extends Subcommand {
    private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);

    @Mixin
    private PolicyOptions policyOptions = new PolicyOptions();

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

    @Override
    public Integer call() throws ConfigException, FilterException, IOException, InterruptedException {
        Config config = settings();
        Console reviewConsole = ConsoleCommand.bind(config, config.console(), config.data(), config.policies());
        Logging.showVerdicts();
        Gateway gateway = new Gateway(config);
        Shutdown.close(() -> {
            LOG.info("Stopping; queued mail is kept");
            Logging.showJames(false);
            gateway.close();
        });
        Logging.showJames(true);
        // The mailet has set the store up by now.
        Store store = Store.open(config.store(config.data()));
        Shutdown.close(store::close);
        reviewConsole.open(store, gateway::queued);
        ConsoleCommand.announce(config, config.console(), store);
        LOG.info(
                "Taking mail on {} for the next hop {}; data in {}",
                config.listen(),
                config.relay().orElseThrow(),
                config.data());
        Shutdown.awaitSignal();
        return Main.FINE;
    }

    private Config settings() throws ConfigException {
        Config file = policyOptions.config();
        Domains domains;
        try {
            domains = localDomains.isEmpty()
                    ? file.domains()
                    : new Domains(localDomains, file.domains().partner());
        } catch (IllegalArgumentException e) {
            throw new ConfigException("--local-domain: " + e.getMessage());
        }
        Config config = new Config(
                requireNonNullElse(listen, file.listen()),
                Optional.ofNullable(relay).or(file::relay),
                requireNonNullElse(console, file.console()),
                file.hostname(),
                file.trustedNetworks(),
                domains,
                requireNonNullElse(data, file.data()),
                policyOptions.folder(),
                file.james(),
                file.limits(),
                file.transport(),
                file.tokenFiles(),
                file.filterParameters());
        Endpoint nextHop = config.relay()
                .orElseThrow(
                        () -> new ConfigException("no next hop: give --relay HOST:PORT, or 'relay' in the settings"));
        if (domains.local().isEmpty()) {
            throw new ConfigException("no local domain: give --local-domain D, or 'local_domains' in the settings");
        }
        if (nextHop.equals(config.listen())) {
            throw new ConfigException("the next hop " + nextHop + " is the gateway itself");
        }
        if (nextHop.host().contains(":")) {
            throw new ConfigException("James cannot relay to an IPv6 address; give the next hop by name");
        }
        return config;
    }
}
