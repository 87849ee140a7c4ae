package org.sluice.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sluice.api.FilterException;
import org.sluice.core.config.ConfigException;
import org.sluice.filter.store.Store;
import org.sluice.filter.store.StoreLocation;
import picocli.CommandLine.Option;

/** The options of every command that works on the store. */
final class StoreOptions extends ConfigOption {
    @Option(names = "--data", paramLabel = "DIR", description = "The data folder. Default: the one in the settings.")
    private @Nullable Path data;

    /** Who runs the command, for the audit records. No reviewer's name has a colon. */
    static String actor() {
        String behindSudo = System.getenv("SUDO_USER");
        return "cli:" + System.getProperty("user.name") + (behindSudo == null ? "" : " (sudo by " + behindSudo + ")");
    }

    StoreLocation location() throws ConfigException {
        return config().store(requireNonNullElse(data, config().data()));
    }

    Store open() throws ConfigException, FilterException {
        return Store.open(location());
    }
}
