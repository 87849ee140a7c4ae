package org.sluice.cli;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.Policy;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "list", description = "Lists the scanners, or the policies with their rules as they are configured.")
final class ListCommand extends Subcommand {
    @Mixin
    private PolicyOptions policyOptions = new PolicyOptions();

    @Mixin
    private Output output = new Output();

    @Parameters(paramLabel = "scanners|policies", description = "What to list.")
    private String what = "";

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    private record ScannerLine(String name, String label, String description, Set<String> signals, String level) {}

    private record PolicyLine(
            String name,
            String title,
            String description,
            boolean enabled,
            Map<String, String> metadata,
            List<RuleLine> rules) {}

    private record RuleLine(
            String id, String description, String control, String severity, String action, String mode) {}

    @Override
    public Integer call() throws ConfigException {
        if (!what.equals("scanners") && !what.equals("policies")) {
            throw new ConfigException(Spelling.unknown("list", what, List.of("scanners", "policies")));
        }
        PolicyFolder folder = PolicyFolder.read(policyOptions.folder());
        if (what.equals("scanners")) {
            listScanners(folder);
        } else {
            folder.inForce().policies().forEach(policy -> list(policy, true));
            folder.disabled().forEach(policy -> list(policy, false));
        }
        return Main.FINE;
    }

    private void listScanners(PolicyFolder folder) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("SCANNER", "LEVEL", "SIGNALS", "FINDS")));
        for (Scanner scanner : folder.inForce().scanners().scanners()) {
            ScannerLine line = new ScannerLine(
                    scanner.name(),
                    scanner.label(),
                    scanner.description(),
                    new TreeSet<>(scanner.signals()),
                    folder.levels().getOrDefault(scanner.name(), ""));
            if (output.isJson()) {
                out().print(Output.jsonLine(line));
            }
            rows.add(List.of(line.name, line.level, String.join(", ", line.signals), line.label));
        }
        if (!output.isJson()) {
            out().print(Output.printable(Columns.of("", rows)));
        }
    }

    private void list(Policy policy, boolean enabled) {
        List<RuleLine> rules = policy.rules().stream()
                .map(rule -> new RuleLine(
                        rule.id(),
                        rule.description(),
                        rule.control(),
                        Ids.of(rule.severity()),
                        Ids.of(rule.response().action()),
                        rule.response().monitors() ? "monitor" : "enforce"))
                .toList();
        if (output.isJson()) {
            out().print(Output.jsonLine(new PolicyLine(
                    policy.name(), policy.title(), policy.description(), enabled, policy.metadata(), rules)));
            return;
        }
        StringBuilder text = new StringBuilder("%s (%s): %s\n"
                .formatted(
                        policy.name(),
                        enabled ? "on" : "off",
                        policy.description().isEmpty() ? policy.title() : policy.description()));
        policy.metadata().forEach((key, value) -> text.append("  %s: %s\n".formatted(key, value)));
        text.append(Columns.of(
                "  ",
                rules.stream()
                        .map(rule -> List.of(
                                rule.id,
                                rule.severity,
                                rule.mode.equals("monitor") ? "would " + rule.action : rule.action,
                                rule.description + (rule.control.isEmpty() ? "" : " (" + rule.control + ")")))
                        .toList()));
        out().println(Output.printable(text.toString()));
    }
}
