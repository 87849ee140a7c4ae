package org.sluice.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.PolicySet;
import picocli.CommandLine.Option;

/** The options of every command that judges. */
class PolicyOptions extends ConfigOption {
    @Option(
            names = "--policies",
            paramLabel = "DIR",
            description = "The policy folder. Default: the one in the settings.")
    private @Nullable Path policies;

    Path folder() throws ConfigException {
        return policies != null ? policies : config().policies();
    }

    PolicySet load() throws ConfigException {
        return PolicyFolder.load(folder());
    }
}
