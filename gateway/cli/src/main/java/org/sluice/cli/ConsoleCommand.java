package org.sluice.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.api.FilterException;
import org.sluice.cli.console.Console;
import org.sluice.core.config.ConfigException;
import org.sluice.filter.notice.ConsoleUrl;
import org.sluice.filter.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "console", description = "Serves the review console by itself, beside your own James.")
final class ConsoleCommand extends Subcommand {
    private static final Logger LOG = LoggerFactory.getLogger(ConsoleCommand.class);

    @Mixin
    private PolicyOptions policyOptions = new PolicyOptions();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The mailet's data folder. Default: the one in the settings.")
    private @Nullable Path data;

    @Option(
            names = {"--listen", "--console"},
            paramLabel = "HOST:PORT",
            description = "Where to serve. Default: 'console' in the settings.")
    private @Nullable Endpoint listen;

    @Override
    public Integer call() throws ConfigException, FilterException, IOException, InterruptedException {
        Config config = policyOptions.config();
        Path folder = requireNonNullElse(data, config.data());
        Endpoint endpoint = requireNonNullElse(listen, config.console());
        Logging.showVerdicts();
        Store store = Store.open(config.store(folder));
        Shutdown.close(store::close);
        bind(config, endpoint, folder, policyOptions.folder()).open(store, null);
        announce(config, endpoint, store);
        Shutdown.awaitSignal();
        return Main.FINE;
    }

    /** The console is closed when the program ends. */
    static Console bind(Config config, Endpoint endpoint, Path data, Path policies)
            throws ConfigException, IOException {
        Console console;
        try {
            console = new Console(
                    endpoint.socketAddress(),
                    new Console.Options(
                            data,
                            policies,
                            config.domains(),
                            config.workers(),
                            config.consoleUrl(endpoint).isSecure(),
                            config.tokenFiles().get("inspect"),
                            config.tokenFiles().get("metrics")));
        } catch (IOException e) {
            throw Gateway.cannotListen(endpoint, e);
        }
        Shutdown.close(console);
        return console;
    }

    static void announce(Config config, Endpoint endpoint, Store store) throws FilterException {
        ConsoleUrl url = config.consoleUrl(endpoint);
        if (!endpoint.socketAddress().getAddress().isLoopbackAddress() && !url.isSecure()) {
            LOG.warn("The console is open beyond this machine without TLS; put an HTTPS proxy before it, and set"
                    + " console_url");
        }
        LOG.info(
                "The console is at {}/{}",
                url.root(),
                store.reviewers().list().isEmpty() ? "; add its first reviewer with 'sluice reviewer add NAME'" : "");
    }
}
