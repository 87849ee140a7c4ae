package org.sluice.filter.judge;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.content.Content;
import org.sluice.content.RedactionException;
import org.sluice.content.Slice;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.Evidence;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.policy.Verdict;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.KnownValues;
import org.sluice.core.scan.Redactions;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/** What was found in one message or file. Every group of recipients is judged from it. */
public final class Inspection {
    private final PolicySet policies;
    private final Function<byte[], Content> reader;
    private final @Nullable Content content;
    private final Evidence evidence;

    Inspection(PolicySet policies, String name, Function<byte[], Content> reader, byte[] bytes) {
        this.policies = policies;
        this.reader = reader;
        Content read = null;
        List<Finding> findings = new ArrayList<>();
        List<Unscanned> unscanned = new ArrayList<>();
        try {
            read = reader.apply(bytes);
            unscanned.addAll(read.unscanned());
            read.parts().forEach(part -> findings.addAll(policies.scanners().scan(part)));
        } catch (RuntimeException | VirtualMachineError | LinkageError fault) {
            Faults.log("Reading a message failed", fault);
            unscanned.add(new Unscanned(name, Unscanned.Reason.ERROR));
        }
        this.content = read;
        this.evidence = new Evidence(findings, unscanned);
    }

    public Evidence evidence() {
        return evidence;
    }

    /** One ruling for each set of recipients that gets the same thing, mildest first. */
    public List<Ruling> rule(Map<Audience, List<String>> recipients) {
        // Groups that break the same rules share a ruling, so that a redaction is made once.
        Map<List<String>, Ruling> byRules = new LinkedHashMap<>();
        recipients.forEach((audience, addresses) -> {
            Verdict verdict = policies.judge(evidence, audience);
            byRules.compute(
                    verdict.violations().stream().map(Report::ruleName).toList(),
                    (rules, same) -> same != null
                            ? same.and(new Ruling(addresses, same.verdict(), null, null))
                            : rule(addresses, verdict, audience));
        });
        // A message is held once, for all the recipients that it is held from.
        Map<Action, Ruling> stopped = new EnumMap<>(Action.class);
        List<Ruling> rulings = new ArrayList<>();
        for (Ruling ruling : byRules.values()) {
            if (ruling.action().delivers()) {
                rulings.add(ruling);
            } else {
                stopped.merge(ruling.action(), ruling, Ruling::and);
            }
        }
        rulings.addAll(stopped.values());
        rulings.sort(Comparator.comparing(Ruling::action));
        return rulings;
    }

    /** A copy without the values behind any violation, as judged for an outside recipient. */
    public Slice cleanCopy() throws RedactionException {
        if (!evidence.unscanned().isEmpty()) {
            Unscanned first = evidence.unscanned().getFirst();
            throw new RedactionException(first.part() + " " + first.reason().phrase());
        }
        return redact(Audience.EXTERNAL, Action.TAG);
    }

    /** Hides these findings' values, and others of their kinds, in subjects and file names. */
    public Masker masker(List<Finding> findings) {
        return new Masker(policies.scanners(), findings);
    }

    private Ruling rule(List<String> recipients, Verdict verdict, Audience audience) {
        if (verdict.action() != Action.REDACT) {
            return new Ruling(recipients, verdict, null, null);
        }
        try {
            return new Ruling(recipients, verdict, redact(audience, Action.REDACT), null);
        } catch (RedactionException e) {
            return new Ruling(recipients, verdict.withFallbacks(), null, e.getMessage());
        }
    }

    /** Removes the values behind violations of at least this action, then reads the result again to prove it. */
    private Slice redact(Audience audience, Action from) throws RedactionException {
        try {
            List<Finding> findings = policies.judge(evidence, audience).findings(from);
            KnownValues values = new KnownValues(findings);
            Map<Part, List<Finding>> byPart = findings.stream()
                    .collect(Collectors.groupingBy(Finding::part, LinkedHashMap::new, Collectors.toList()));
            for (Part part : parts()) {
                byPart.computeIfAbsent(part, key -> new ArrayList<>()).addAll(values.findIn(part));
            }
            Map<Part, List<Edit>> edits = new LinkedHashMap<>();
            byPart.forEach((part, found) -> edits.put(part, Redactions.of(found)));
            byte[] redacted = requireNonNull(content).rewrite(edits);

            Inspection proof = new Inspection(policies, "the redacted copy", reader, redacted);
            Optional<Finding> left = Stream.concat(
                            policies.judge(proof.evidence, audience).findings(from).stream(),
                            proof.parts().stream().flatMap(part -> values.findIn(part).stream()))
                    .findFirst();
            if (left.isPresent()) {
                throw new RedactionException(
                        "a value was still in " + left.get().part().name() + " after redaction");
            }
            if (policies.judge(proof.evidence, audience).action().isAtLeast(from)
                    || proof.evidence.unscanned().size() > evidence.unscanned().size()) {
                throw new RedactionException("part of the redacted copy could not be read");
            }
            return new Slice(redacted);
        } catch (RuntimeException | VirtualMachineError fault) {
            Faults.log("Redacting a message failed", fault);
            throw new RedactionException("the filter met a fault");
        }
    }

    private List<Part> parts() {
        return content == null ? List.of() : content.parts();
    }
}
