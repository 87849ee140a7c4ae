package org.sluice.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.Example;
import org.sluice.core.config.PolicyFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Validates the policies, and runs the examples of their scanners and rules.")
final class CheckCommand extends Subcommand {
    @Mixin
    private PolicyOptions policyOptions = new PolicyOptions();

    @Override
    public Integer call() throws ConfigException, IOException {
        Path path = policyOptions.folder();
        if (!Files.isDirectory(path)) {
            throw new NoSuchFileException(path.toString());
        }
        PolicyFolder folder;
        try {
            folder = PolicyFolder.read(path);
        } catch (ConfigException e) {
            out().println(Output.printable(String.valueOf(e.getMessage())));
            return Main.FOUND;
        }
        List<Example> failed = folder.examples().stream()
                .filter(example -> !example.passes(folder.inForce()))
                .toList();
        failed.forEach(example -> out().println(Output.printable(example.complaint())));
        warnIfIdle(folder, err());
        int examples = folder.examples().size();
        out().printf(
                        "%s: %d of %d examples pass (policy digest %s)%n",
                        path,
                        examples - failed.size(),
                        examples,
                        folder.inForce().digest());
        return failed.isEmpty() ? Main.FINE : Main.FOUND;
    }

    static void warnIfIdle(PolicyFolder folder, PrintWriter err) {
        if (!folder.enablesPolicy()) {
            err.println("sluice: the folder has scanners but no policy is enabled, so the gateway would refuse it");
        }
    }
}
