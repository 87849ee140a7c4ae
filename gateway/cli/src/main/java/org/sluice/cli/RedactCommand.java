package org.sluice.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sluice.content.RedactionException;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.scan.Finding;
import org.sluice.filter.judge.Inspection;
import org.sluice.filter.judge.Inspector;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "redact", description = "Writes a copy of a message or file without the values that violate a policy.")
final class RedactCommand extends Subcommand {
    @Mixin
    private PolicyOptions policyOptions = new PolicyOptions();

    @Parameters(paramLabel = "IN", description = "A message, a file, or - for standard input.")
    private @Nullable Path in;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "Written only if the copy is clean.")
    private @Nullable Path copy;

    @Override
    public Integer call() throws ConfigException, IOException {
        Inputs.Input input =
                Inputs.single(requireNonNull(in), policyOptions.config().limits());
        Path target = requireNonNull(copy);
        if (Files.exists(in) && Files.exists(target) && Files.isSameFile(in, target)) {
            throw new IOException(target + ": the copy would replace the original; give another name");
        }
        if (Mbox.begins(input.bytes().stream()) && isMailbox(input)) {
            throw new IOException(in + ": is a mailbox; redact takes one message");
        }
        PolicySet policies = policyOptions.load();
        try (WorkerPool workers = policyOptions.config().workers()) {
            Inspection inspection = input.inspect(new Inspector(policies, workers.limits(), workers));
            List<Finding> findings = inspection.violating();
            try {
                Files.write(target, inspection.cleanCopy().copy());
            } catch (RedactionException e) {
                err().println("sluice: wrote nothing: "
                        + inspection.masker(findings).mask(String.valueOf(e.getMessage())));
                return Main.FOUND;
            }
            out().println(target + ": " + removed(findings));
            return Main.FINE;
        }
    }

    private static boolean isMailbox(Inputs.Input input) throws IOException {
        List<Integer> numbers = new ArrayList<>();
        Mbox.split(input.bytes().stream(), 0, (number, message) -> numbers.add(number));
        return numbers.size() > 1;
    }

    private static String removed(List<Finding> findings) {
        Map<String, Long> counts = findings.stream()
                .collect(Collectors.groupingBy(
                        finding -> finding.scanner().label(), TreeMap::new, Collectors.counting()));
        return counts.isEmpty()
                ? "nothing needed removing"
                : counts.entrySet().stream()
                        .map(count -> count.getKey() + " (" + count.getValue() + ")")
                        .collect(Collectors.joining(", ", "removed ", ""));
    }
}
