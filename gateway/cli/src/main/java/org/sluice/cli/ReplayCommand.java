package org.sluice.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.policy.Verdict;
import org.sluice.core.policy.Violation;
import org.sluice.core.text.Ids;
import org.sluice.filter.judge.Inspector;
import org.sluice.filter.judge.Ruling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description =
                "Shows which stored messages would get another verdict under new policies, and how often each rule"
                        + " fires. Senders and recipients come from the headers. It sends nothing.")
final class ReplayCommand extends Subcommand {
    @Mixin
    private PolicyOptions policyOptions = new PolicyOptions();

    @Mixin
    private EnvelopeOptions envelopes = new EnvelopeOptions();

    @Mixin
    private Output output = new Output();

    @Option(
            names = "--against",
            paramLabel = "OLD",
            description = "The policies to compare with. Default: those in the settings.")
    private @Nullable Path against;

    @Parameters(
            paramLabel = "MBOX",
            arity = "1..*",
            description = "A mailbox, a message, a folder, or - for standard input.")
    private List<Path> paths = new ArrayList<>();

    private final AtomicInteger messages = new AtomicInteger();
    private final AtomicInteger changed = new AtomicInteger();
    private final Map<String, Tally> actions = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Map<String, Tally> rules = Collections.synchronizedMap(new LinkedHashMap<>());

    /** How many messages, under the old policies and under the new. */
    private record Tally(int before, int after) {
        Tally plus(Tally other) {
            return new Tally(before + other.before, after + other.after);
        }
    }

    private record Outcome(Action action, Set<String> rules, Map<String, Action> byRecipient) {}

    private record Change(
            String source,
            String before,
            String after,
            int recipientsAffected,
            List<String> rulesGained,
            List<String> rulesLost) {}

    private record Summary(
            int messages,
            int changed,
            String digestBefore,
            String digestAfter,
            Map<String, Tally> actions,
            Map<String, Tally> rules) {}

    @Override
    public Integer call() throws ConfigException, IOException {
        Inputs inputs = new Inputs(paths, policyOptions.config().limits());
        envelopes.check();
        Config config = policyOptions.config();
        PolicySet after = policyOptions.load();
        PolicySet before = PolicyFolder.load(requireNonNullElse(against, config.policies()));
        Stream.of(Action.values()).forEach(action -> actions.put(Ids.of(action), new Tally(0, 0)));
        after.policies()
                .forEach(policy ->
                        policy.rules().forEach(rule -> rules.put(policy.name() + "/" + rule.id(), new Tally(0, 0))));
        boolean allRead;
        try (WorkerPool workers = policyOptions.config().workers()) {
            Inspector older = new Inspector(before, workers.limits(), workers);
            Inspector newer = new Inspector(after, workers.limits(), workers);
            allRead = new Batch(out(), err()).run(inputs, input -> {
                EnvelopeOptions.Envelope envelope = envelopes.of(input.bytes().copy());
                Outcome now = outcome(envelope.rule(input.inspect(newer), config.domains()));
                return compare(
                        input.source(),
                        before.digest().equals(after.digest())
                                ? now
                                : outcome(envelope.rule(input.inspect(older), config.domains())),
                        now);
            });
        }
        Summary summary = new Summary(messages.get(), changed.get(), before.digest(), after.digest(), actions, rules);
        out().print(output.isJson() ? Output.jsonLine(Map.of("summary", summary)) : text(summary));
        if (!allRead) {
            return Main.COULD_NOT_RUN;
        }
        return summary.changed > 0 ? Main.FOUND : Main.FINE;
    }

    private static Outcome outcome(List<Ruling> rulings) {
        Verdict verdict = rulings.stream().reduce(Ruling::and).orElseThrow().verdict();
        Map<String, Action> byRecipient = new HashMap<>();
        rulings.forEach(
                ruling -> ruling.recipients().forEach(recipient -> byRecipient.put(recipient, ruling.action())));
        return new Outcome(
                verdict.action(),
                verdict.violations().stream().map(Violation::ruleName).collect(Collectors.toSet()),
                byRecipient);
    }

    private String compare(String source, Outcome before, Outcome after) {
        messages.incrementAndGet();
        count(before, new Tally(1, 0));
        count(after, new Tally(0, 1));
        if (before.action == after.action && before.byRecipient.equals(after.byRecipient)) {
            return "";
        }
        changed.incrementAndGet();
        int affected = (int) after.byRecipient.entrySet().stream()
                .filter(entry -> entry.getValue() != before.byRecipient.get(entry.getKey()))
                .count();
        Change change = new Change(
                source,
                Ids.of(before.action),
                Ids.of(after.action),
                affected,
                without(after, before),
                without(before, after));
        if (output.isJson()) {
            return Output.jsonLine(change);
        }
        return Output.printable(Stream.of(
                        Stream.of(source + ": " + change.before + " -> " + change.after),
                        Stream.of("(another action for %d of the recipients)".formatted(affected))
                                .filter(note -> before.action == after.action),
                        change.rulesGained.stream().map(rule -> "+" + rule),
                        change.rulesLost.stream().map(rule -> "-" + rule))
                .flatMap(Function.identity())
                .collect(Collectors.joining("  ", "", "\n")));
    }

    private void count(Outcome outcome, Tally one) {
        actions.merge(Ids.of(outcome.action), one, Tally::plus);
        outcome.rules.forEach(rule -> rules.merge(rule, one, Tally::plus));
    }

    private static List<String> without(Outcome these, Outcome those) {
        return these.rules.stream()
                .filter(rule -> !those.rules.contains(rule))
                .sorted()
                .toList();
    }

    private static String text(Summary summary) {
        return (summary.changed > 0 ? "\n" : "")
                + table("ACTION", summary.actions) + "\n"
                + table("RULE", new TreeMap<>(summary.rules))
                + "\n%,d of %,d messages would change verdict (policies %s to %s)\n"
                        .formatted(summary.changed, summary.messages, summary.digestBefore, summary.digestAfter);
    }

    private static String table(String heading, Map<String, Tally> tallies) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of(heading, "BEFORE", "AFTER")));
        tallies.forEach((name, tally) ->
                rows.add(List.of(name, "%,6d".formatted(tally.before), "%,5d".formatted(tally.after))));
        return Columns.of("", rows);
    }
}
