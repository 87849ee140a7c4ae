package org.sluice.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sluice.core.config.ConfigException;
import picocli.CommandLine.Option;

/** The option of every command that needs the settings. */
class ConfigOption {
    @Option(names = "--config", paramLabel = "FILE", description = "The settings. Default: conf/sluice.toml.")
    private @Nullable Path file;

    private @Nullable Config loaded;

    final Config config() throws ConfigException {
        if (loaded == null) {
            loaded = Config.load(file);
        }
        return loaded;
    }
}
