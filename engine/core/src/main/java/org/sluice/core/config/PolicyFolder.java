package org.sluice.core.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.sluice.core.policy.Policy;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.scan.Scanner;

/**
 * What a folder of TOML and JSON files defines.
 *
 * @param disabled policies that are defined but not in force
 * @param levels the level of each scanner, by its name, where a policy classifies them
 * @param examples of all scanners and rules. They test a rule as it is written, before {@code [policies]} changes it.
 */
public record PolicyFolder(
        PolicySet inForce, List<Policy> disabled, Map<String, String> levels, List<Example> examples) {
    /** The set that is in force, or all the folder's mistakes. At least one policy must be enabled. */
    public static PolicySet load(Path folder) throws ConfigException {
        PolicyFolder read = read(folder);
        if (!read.enablesPolicy()) {
            throw noPolicy(folder);
        }
        return read.inForce;
    }

    /** As {@link #load}, but a folder that so far has only scanners will do. */
    public static PolicyFolder read(Path folder) throws ConfigException {
        PolicyFolder read = new FolderReader(folder).read();
        if (!read.enablesPolicy()
                && read.inForce.scanners().scanners().stream()
                        .map(Scanner::name)
                        .noneMatch(name -> name.startsWith(Names.CUSTOM_PREFIX))) {
            throw noPolicy(folder);
        }
        return read;
    }

    /** Whether there is a rule in force besides the one that Sluice adds. */
    public boolean enablesPolicy() {
        return inForce.policies().stream()
                        .mapToInt(policy -> policy.rules().size())
                        .sum()
                > 1;
    }

    private static ConfigException noPolicy(Path folder) {
        return new ConfigException(folder + ": no policy is enabled");
    }
}
