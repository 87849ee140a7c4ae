package org.sluice.filter;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.api.FilterException;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;
import org.sluice.content.MessageHeaders;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.policy.Rule;
import org.sluice.core.policy.Violation;
import org.sluice.filter.judge.Domains;
import org.sluice.filter.judge.Faults;
import org.sluice.filter.judge.Inspection;
import org.sluice.filter.judge.Inspector;
import org.sluice.filter.judge.Masker;
import org.sluice.filter.judge.Report;
import org.sluice.filter.judge.Ruling;
import org.sluice.filter.notice.Notices;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Store;

/** Takes a message through the engine once: read, scan, decide, record, and say what to send. */
final class SluiceFilter implements MailFilter {
    private static final Logger LOG = LoggerFactory.getLogger(SluiceFilter.class);

    private final LivePolicies livePolicies;
    private final Domains domains;
    private final WorkerPool workers;
    private final Store store;
    private final Notices notices;
    private volatile boolean closed;

    SluiceFilter(LivePolicies policies, Domains domains, WorkerPool workers, Store store, Notices notices) {
        this.livePolicies = policies;
        this.domains = domains;
        this.workers = workers;
        this.store = store;
        this.notices = notices;
    }

    @Override
    public Result filter(String queueId, Message message) throws FilterException {
        try {
            return judge(queueId, message);
        } catch (RuntimeException | VirtualMachineError | LinkageError fault) {
            Faults.log("Judging a message failed", fault);
            throw new FilterException(
                    "the filter met a fault: " + fault.getClass().getName());
        }
    }

    private Result judge(String queueId, Message message) throws FilterException {
        PolicySet policies = livePolicies.current();
        Inspection inspection = new Inspector(policies, workers.limits(), workers).inspectMessage(message.bytes());
        List<Ruling> rulings = inspection.rule(message.sender(), domains.group(message.recipients()));
        // Closing ends the workers, which is no fault of the message that they were reading.
        if (closed) {
            throw new FilterException("the filter is stopping");
        }
        MessageHeaders headers = new MessageHeaders(message.bytes());
        Masker masker = inspection.masker(rulings.stream()
                .flatMap(ruling -> ruling.verdict().findings(Action.ALLOW).stream())
                .toList());
        List<Outcome> outcomes = new ArrayList<>();
        List<Case> cases = new ArrayList<>();
        List<Case> toTell = new ArrayList<>();
        List<String> unaffected = new ArrayList<>();
        for (Ruling ruling : rulings) {
            Report report = Report.brief(inspection, ruling, masker);
            String reference = "";
            if (!report.violations().isEmpty()) {
                reference = cases.isEmpty()
                        ? store.reference(queueId, message)
                        : cases.getFirst().id();
                cases.add(new Case(
                        reference,
                        Store.now(),
                        message.sender(),
                        ruling.recipients(),
                        masker.mask(headers.text("Subject")),
                        message.bytes().length,
                        policies.digest(),
                        report));
            }
            if (ruling.action().isAtLeast(Action.REDACT)) {
                toTell.addFirst(cases.getLast());
            } else {
                unaffected.addAll(ruling.recipients());
            }
            byte[] bytes = ruling.action().delivers() ? delivered(ruling, report, reference, headers) : message.bytes();
            outcomes.add(new Outcome(
                    report.action(),
                    ruling.action().delivers(),
                    report.policyNames(),
                    report.violations().stream()
                            .filter(Report.Breach::enforces)
                            .map(Report.Breach::ruleName)
                            .toList(),
                    reference,
                    new Message(message.sender(), ruling.recipients(), bytes)));
        }
        Optional<Message> notice = toTell.isEmpty() || !wantsNotice(message, headers)
                ? Optional.empty()
                : Optional.of(notices.write(toTell, unaffected));
        List<Message> alerts = alerts(rulings, cases);
        record(cases, message);
        return new Result(outcomes, notice, alerts);
    }

    /** One for each address that a rule notifies, about the rules that name it. */
    private List<Message> alerts(List<Ruling> rulings, List<Case> cases) {
        Map<String, Set<String>> rules = new TreeMap<>();
        rulings.stream()
                .flatMap(ruling -> ruling.verdict().violations().stream())
                .filter(Violation::isEnforced)
                .forEach(violation -> violation
                        .rule()
                        .response()
                        .alerted()
                        .forEach(address -> rules.computeIfAbsent(address, key -> new HashSet<>())
                                .add(violation.ruleName())));
        return rules.entrySet().stream()
                .map(entry -> notices.alert(entry.getKey(), cases.reversed(), entry.getValue()))
                .toList();
    }

    private void record(List<Case> cases, Message message) throws FilterException {
        if (!cases.isEmpty()) {
            store.record(cases, message.bytes());
        }
        cases.forEach(decided -> LOG.info(
                "{} {} from <{}> to {}: {} (policies {})",
                decided.id(),
                decided.report().action(),
                decided.sender(),
                decided.recipients(),
                decided.report().violations().stream()
                        .map(breach -> breach.ruleName() + (breach.enforces() ? "" : " " + breach.action()))
                        .collect(Collectors.joining(", ")),
                decided.policyDigest()));
    }

    private static byte[] delivered(Ruling ruling, Report report, String reference, MessageHeaders original) {
        List<String> prefixes = ruling.verdict().responses().stream()
                .map(Rule.Response::subjectPrefix)
                .filter(prefix -> !prefix.isEmpty())
                .toList();
        MessageHeaders headers = ruling.redacted() == null
                ? original
                : new MessageHeaders(ruling.redacted().copy());
        return headers.stamped(
                report.policyNames().isEmpty() ? Map.of() : stamp(report.action(), report, reference), prefixes);
    }

    private static Map<String, String> stamp(String action, Report report, String reference) {
        Map<String, String> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        report.violations().forEach(breach -> breach.headers().forEach(fields::putIfAbsent));
        fields.putAll(Map.of(
                "X-Sluice-Action",
                action,
                "X-Sluice-Policy",
                String.join(", ", report.policyNames()),
                "X-Sluice-Reference",
                reference));
        return fields;
    }

    /** An automatic reply is never answered (RFC 3834), so that two machines cannot keep each other talking. */
    private boolean wantsNotice(Message message, MessageHeaders headers) {
        return domains.audienceOf(message.sender()) == Audience.INTERNAL
                && !headers.text("Auto-Submitted").toLowerCase(Locale.ROOT).startsWith("auto-replied");
    }

    @Override
    public Optional<Release> nextRelease() throws FilterException {
        return store.quarantine().takeReleased().map(opened -> {
            Case held = opened.held();
            byte[] stamped = new MessageHeaders(opened.message().bytes())
                    .stamped(stamp("release", held.report(), held.id()), List.of());
            return new Release(held.id(), new Message(held.sender(), held.recipients(), stamped));
        });
    }

    @Override
    public void confirmRelease(String id) throws FilterException {
        store.quarantine().markSent(id);
        LOG.info("{} released", id);
    }

    @Override
    public void close() {
        closed = true;
        livePolicies.close();
        workers.close();
    }
}
