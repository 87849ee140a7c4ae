package org.sluice.cli;

import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.api.FilterException;
import org.sluice.cli.console.Console;
import org.sluice.core.config.ConfigException;
import org.sluice.filter.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "serve",
        description = "Runs the gateway: takes mail over SMTP, filters it, and passes it to the next hop.")
final class ServeCommand extends Subcommand {
    private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);

    @Mixin
    private GatewayOptions options = new GatewayOptions();

    @Override
    public Integer call() throws ConfigException, FilterException, IOException, InterruptedException {
        Config config = options.settings();
        GatewayOptions.requireComplete(config);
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
}
