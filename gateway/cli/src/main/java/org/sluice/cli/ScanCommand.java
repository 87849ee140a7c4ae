package org.sluice.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.BuiltInScanners;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Spelling;
import org.sluice.filter.judge.Domains;
import org.sluice.filter.judge.Inspection;
import org.sluice.filter.judge.Inspector;
import org.sluice.filter.judge.Masker;
import org.sluice.filter.judge.Report;
import org.sluice.filter.judge.Ruling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "scan",
        description =
                "Judges files, folders, messages and mailboxes as the gateway would. Without --to, as if for someone"
                        + " outside.")
final class ScanCommand extends Subcommand {
    @Mixin
    private PolicyOptions policyOptions = new PolicyOptions();

    @Mixin
    private Output output = new Output();

    @Mixin
    private EnvelopeOptions envelopes = new EnvelopeOptions();

    @Option(
            names = "--scanners",
            paramLabel = "all|a,b",
            split = ",",
            hideParamSyntax = true,
            description = "Lists these scanners' findings, whatever the policies use.")
    private List<String> scanners = new ArrayList<>();

    @Option(names = "--min-confidence", paramLabel = "0..1", description = "For --scanners. Default: 0.5.")
    private @Nullable Double minConfidence;

    @Option(names = "--show-values", description = "Prints values unmasked.")
    private boolean showValues;

    @Parameters(paramLabel = "PATH", arity = "1..*", description = "A file, a folder, or - for standard input.")
    private List<Path> paths = new ArrayList<>();

    private final Map<Action, Integer> totals = new ConcurrentSkipListMap<>();

    private record Group(List<String> recipients, String action) {}

    @Override
    public Integer call() throws ConfigException, IOException {
        Inputs inputs = new Inputs(paths, policyOptions.config().limits());
        PolicyFolder folder = PolicyFolder.read(policyOptions.folder());
        CheckCommand.warnIfIdle(folder, err());
        PolicySet policies = folder.inForce();
        scanners.replaceAll(BuiltInScanners::withoutAlias);
        checkScanners(policies);
        envelopes.check();
        Domains domains = policyOptions.config().domains();
        boolean allRead;
        try (WorkerPool workers = policyOptions.config().workers()) {
            Inspector inspector = new Inspector(policies, workers.limits(), workers);
            allRead = new Batch(out(), err())
                    .run(inputs, input -> judge(input.source(), input.inspect(inspector), domains, policies.digest()));
        }
        if (!output.isJson()) {
            out().println(summary());
        }
        if (!allRead) {
            return Main.COULD_NOT_RUN;
        }
        return totals.keySet().stream().anyMatch(action -> action.isAtLeast(Action.REDACT)) ? Main.FOUND : Main.FINE;
    }

    private String judge(String source, Inspection inspection, Domains domains, String digest) {
        List<Ruling> rulings = envelopes.given().rule(inspection, domains);
        Ruling all = rulings.stream().reduce(Ruling::and).orElseThrow();
        totals.merge(all.action(), 1, Integer::sum);
        List<Finding> violating = all.verdict().findings(Action.ALLOW);
        List<Finding> listed = scanners.isEmpty()
                ? violating
                : inspection.evidence().findings().stream()
                        .filter(this::isAskedFor)
                        .toList();
        Masker masker = inspection.masker(
                Stream.concat(violating.stream(), listed.stream()).toList());
        Report report = Report.of(inspection, all, listed, masker, showValues);
        List<Group> groups = envelopes.given().recipients().isEmpty()
                ? List.of()
                : rulings.stream()
                        .map(ruling -> new Group(ruling.recipients(), Ids.of(ruling.action())))
                        .toList();
        if (output.isJson()) {
            return Output.jsonLine(
                    Map.of("source", source),
                    report,
                    Map.of("policyDigest", digest),
                    groups.isEmpty() ? Map.of() : Map.of("groups", groups));
        }
        String details = RiskReport.of(report);
        String actions = groups.size() < 2
                ? report.action()
                : groups.stream()
                        .map(group -> group.action + " for " + String.join(", ", group.recipients))
                        .collect(Collectors.joining("; "));
        return details.isEmpty() ? "" : Output.printable(source + ": " + actions) + "\n" + details + "\n";
    }

    private boolean isAskedFor(Finding finding) {
        return finding.confidence() >= requireNonNullElse(minConfidence, Finding.POSSIBLE)
                && (scanners.contains("all")
                        || scanners.contains(finding.scanner().name()));
    }

    private void checkScanners(PolicySet policies) throws ConfigException {
        List<String> known =
                policies.scanners().scanners().stream().map(Scanner::name).toList();
        for (String name : scanners) {
            if (!name.equals("all") && !known.contains(name)) {
                throw new ConfigException(Spelling.unknown("scanner", name, known));
            }
        }
        if (minConfidence != null && scanners.isEmpty()) {
            throw new ConfigException("--min-confidence needs --scanners; a policy's rules set their own");
        }
        if (minConfidence != null && !(minConfidence >= 0 && minConfidence <= 1)) {
            throw new ConfigException("--min-confidence must be from 0 to 1");
        }
    }

    private String summary() {
        int count = totals.values().stream().mapToInt(Integer::intValue).sum();
        String shares = totals.entrySet().stream()
                .map(total -> "%,d %s".formatted(total.getValue(), Ids.of(total.getKey())))
                .collect(Collectors.joining(", "));
        return "%,d scanned%s".formatted(count, count == 0 ? "" : ": " + shares);
    }
}
