package org.sluice.filter.judge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.content.Content;
import org.sluice.content.RedactionException;
import org.sluice.content.Rewritten;
import org.sluice.content.Slice;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.Delivery;
import org.sluice.core.policy.Evidence;
import org.sluice.core.policy.Facts;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.policy.Verdict;
import org.sluice.core.scan.Finding;
import org.sluice.core.text.Unscanned;

/** What was found in one message or file. Every group of recipients is judged from it. Not thread-safe. */
public final class Inspection {
    private final PolicySet policies;
    private final Function<byte[], Inspector.Read> reader;
    private final @Nullable Content content;
    private final Evidence evidence;
    private final Facts facts;

    Inspection(PolicySet policies, String name, Function<byte[], Inspector.Read> reader, byte[] bytes) {
        this.policies = policies;
        this.reader = reader;
        Inspector.Read read = null;
        List<Finding> findings = new ArrayList<>();
        List<Unscanned> unscanned = new ArrayList<>();
        try {
            read = reader.apply(bytes);
            Stream.concat(read.content().unscanned().stream(), read.unlisted().stream())
                    .distinct()
                    .forEach(unscanned::add);
            read.content()
                    .parts()
                    .forEach(part -> findings.addAll(policies.scanners().scan(part)));
        } catch (RuntimeException | VirtualMachineError | LinkageError fault) {
            Faults.log("Reading a message failed", fault);
            unscanned.add(new Unscanned(name, Unscanned.Reason.ERROR));
        }
        this.content = read == null ? null : read.content();
        this.facts = read == null ? Facts.NONE : read.facts();
        this.evidence = new Evidence(findings, unscanned);
    }

    public Evidence evidence() {
        return evidence;
    }

    /** One ruling for each set of recipients that gets the same thing, mildest first. */
    public List<Ruling> rule(String sender, Map<Audience, List<String>> recipients) {
        // Groups that break the same rules in the same places share a ruling, so that a redaction is made once.
        Map<List<Map.Entry<String, Evidence>>, Ruling> byRules = new LinkedHashMap<>();
        recipients.forEach((audience, all) -> {
            for (List<String> addresses : all.isEmpty() ? List.of(all) : policies.alike(all)) {
                Delivery delivery = new Delivery(
                        sender, addresses.isEmpty() ? Delivery.SOMEONE : addresses.getFirst(), audience, facts);
                Verdict verdict = policies.judge(evidence, delivery);
                byRules.compute(
                        verdict.violations().stream()
                                .map(violation -> Map.entry(violation.ruleName(), violation.evidence()))
                                .toList(),
                        (rules, same) -> same != null
                                ? same.and(new Ruling(addresses, same.verdict(), null, null))
                                : rule(addresses, verdict, delivery));
            }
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

    /** The findings that {@link #cleanCopy} removes. */
    public List<Finding> violating() {
        return policies.judge(evidence, forOutsider()).findings(Action.TAG);
    }

    /** A copy without the values behind any violation, as judged for an outside recipient. */
    public Slice cleanCopy() throws RedactionException {
        return clean().bytes();
    }

    /** The {@link #cleanCopy}, with the attachments that gave way to a note in it. */
    public Rewritten clean() throws RedactionException {
        if (!evidence.unscanned().isEmpty()) {
            Unscanned first = evidence.unscanned().getFirst();
            throw new RedactionException(first.part() + " " + first.reason().phrase());
        }
        return redact(forOutsider(), Action.TAG);
    }

    /** The findings behind any violation, as judged for an outside recipient, ready to be marked in a copy. */
    public Review review() {
        return new Review(content, policies.judge(evidence, forOutsider()), evidence.unscanned());
    }

    /** Hides these findings' values, and others of their kinds, in subjects and file names. */
    public Masker masker(List<Finding> findings) {
        return new Masker(policies.scanners(), findings);
    }

    private Ruling rule(List<String> recipients, Verdict verdict, Delivery delivery) {
        if (verdict.action() != Action.REDACT) {
            return new Ruling(recipients, verdict, null, null);
        }
        try {
            Rewritten copy = redact(delivery, Action.REDACT);
            return new Ruling(
                    recipients,
                    verdict,
                    copy.bytes(),
                    copy.replaced().isEmpty()
                            ? null
                            : "a note was sent in place of " + String.join(", ", copy.replaced()));
        } catch (RedactionException e) {
            return new Ruling(recipients, verdict.withFallbacks(), null, e.getMessage());
        }
    }

    private Rewritten redact(Delivery delivery, Action from) throws RedactionException {
        try {
            return new Redaction(policies, delivery, from).of(this);
        } catch (RuntimeException | VirtualMachineError fault) {
            Faults.log("Redacting a message failed", fault);
            throw new RedactionException("the filter met a fault");
        }
    }

    private Delivery forOutsider() {
        return Delivery.to(Audience.EXTERNAL).with(facts);
    }

    Inspection ofCopy(byte[] copy) {
        return new Inspection(policies, "the redacted copy", reader, copy);
    }

    Content content() throws RedactionException {
        if (content == null) {
            throw new RedactionException("the filter met a fault");
        }
        return content;
    }

    Facts facts() {
        return facts;
    }
}
