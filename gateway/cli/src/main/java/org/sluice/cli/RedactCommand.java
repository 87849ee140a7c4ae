package org.sluice.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sluice.content.RedactionException;
import org.sluice.content.Rewritten;
import org.sluice.core.scan.Finding;
import org.sluice.filter.judge.Inspection;
import org.sluice.filter.judge.Masker;
import picocli.CommandLine.Command;

@Command(name = "redact", description = "Writes a copy of a message or file without the values that violate a policy.")
final class RedactCommand extends CopyCommand {
    @Override
    String write(Inputs.Input input, Inspection inspection, Path target) throws RedactionException, IOException {
        Rewritten copy = inspection.clean();
        Files.write(target, copy.bytes().array());
        List<Finding> findings = inspection.violating();
        Masker masker = inspection.masker(findings);
        return removed(findings)
                + copy.replaced().stream()
                        .map(name -> "; a note is in place of " + masker.mask(name))
                        .collect(Collectors.joining());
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
