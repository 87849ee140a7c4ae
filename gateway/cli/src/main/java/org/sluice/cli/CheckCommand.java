package org.sluice.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Part;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Validates the policies and runs the scanners' examples.")
final class CheckCommand extends Subcommand {
    @Mixin
    private PolicyOptions policyOptions = new PolicyOptions();

    @Override
    public Integer call() throws ConfigException, IOException {
        Path folder = policyOptions.folder();
        if (!Files.isDirectory(folder)) {
            throw new NoSuchFileException(folder.toString());
        }
        PolicySet policies;
        try {
            policies = PolicyFolder.load(folder);
        } catch (ConfigException e) {
            out().println(e.getMessage());
            return Main.FOUND;
        }
        List<String> failures = new ArrayList<>();
        int examples = 0;
        for (Scanner scanner : policies.scanners().scanners()) {
            Predicate<String> finds = text -> policies.scanners().scan(new Part("example", text)).stream()
                    .anyMatch(finding -> finding.scanner().equals(scanner) && finding.confidence() >= Finding.POSSIBLE);
            scanner.examples().match().stream()
                    .filter(finds.negate())
                    .forEach(text -> failures.add(scanner.name() + " finds nothing in \"" + text + "\""));
            scanner.examples().noMatch().stream()
                    .filter(finds)
                    .forEach(text -> failures.add(scanner.name() + " should find nothing in \"" + text + "\""));
            examples += scanner.examples().match().size()
                    + scanner.examples().noMatch().size();
        }
        failures.forEach(out()::println);
        out().printf(
                        "%s: %d of %d examples pass (policy digest %s)%n",
                        folder, examples - failures.size(), examples, policies.digest());
        return failures.isEmpty() ? Main.FINE : Main.FOUND;
    }
}
