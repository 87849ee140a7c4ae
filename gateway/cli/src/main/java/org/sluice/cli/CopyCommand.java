package org.sluice.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sluice.content.RedactionException;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.policy.PolicySet;
import org.sluice.filter.judge.Inspection;
import org.sluice.filter.judge.Inspector;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that reads one message or file and writes a changed copy of it. */
abstract class CopyCommand extends Subcommand {
    @Mixin
    private PolicyOptions policyOptions = new PolicyOptions();

    @Parameters(paramLabel = "IN", description = "A message, a file, or - for standard input.")
    private @Nullable Path in;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "The copy. Not written if it cannot be made.")
    private @Nullable Path copy;

    /** Writes the copy, and says what was done. */
    abstract String write(Inputs.Input input, Inspection inspection, Path target)
            throws RedactionException, IOException;

    @Override
    public final Integer call() throws ConfigException, IOException {
        Inputs.Input input =
                Inputs.single(requireNonNull(in), policyOptions.config().limits());
        Path target = requireNonNull(copy);
        if (Files.exists(in) && Files.exists(target) && Files.isSameFile(in, target)) {
            throw new IOException(target + ": the copy would replace the original; give another name");
        }
        if (isMailbox(input)) {
            throw new IOException(in + ": is a mailbox; this command takes one message");
        }
        PolicySet policies = policyOptions.load();
        try (WorkerPool workers = policyOptions.config().workers()) {
            Inspection inspection = input.inspect(new Inspector(policies, workers.limits(), workers));
            try {
                out().println(target + ": " + write(input, inspection, target));
                return Main.FINE;
            } catch (RedactionException e) {
                err().println("sluice: wrote nothing: "
                        + inspection.masker(inspection.violating()).mask(String.valueOf(e.getMessage())));
                return Main.FOUND;
            }
        }
    }

    private static boolean isMailbox(Inputs.Input input) throws IOException {
        List<Integer> numbers = new ArrayList<>();
        Optional<InputStream> mailbox = Mbox.in(input.bytes().stream());
        if (mailbox.isPresent()) {
            Mbox.split(mailbox.get(), 0, (number, message) -> numbers.add(number));
        }
        return numbers.size() > 1;
    }
}
