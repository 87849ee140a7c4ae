package org.sluice.filter;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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
import org.sluice.filter.judge.Faults;
import org.sluice.filter.judge.Inspection;
import org.sluice.filter.judge.Inspector;
import org.sluice.filter.judge.Masker;
import org.sluice.filter.judge.Report;
import org.sluice.filter.judge.Ruling;
import org.sluice.filter.notice.Notices;
import org.sluice.filter.review.Dossiers;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Dossier;
import org.sluice.filter.store.Store;
import org.sluice.filter.store.Times;

/** Takes a message through the engine once: read, scan, decide, record, and say what to send. */
final class SluiceFilter implements MailFilter {
    private static final Logger LOG = LoggerFactory.getLogger(SluiceFilter.class);

    private final LivePolicies livePolicies;
    private final Settings settings;
    private final WorkerPool workers;
    private final Store store;
    private final Notices notices;
    private final Metrics metrics;
    private final Courier courier;
    private final Housekeeping housekeeping;
    private volatile boolean closed;

    SluiceFilter(Settings settings, LivePolicies policies, WorkerPool workers, Store store, Notices notices) {
        this.livePolicies = policies;
        this.settings = settings;
        this.workers = workers;
        this.store = store;
        this.notices = notices;
        this.metrics = new Metrics(workers);
        this.courier = new Courier(store, notices, settings.gateway());
        this.housekeeping = new Housekeeping(settings, store, policies, metrics);
        housekeeping.publishStatus();
    }

    @Override
    public Result filter(String queueId, Message message) throws FilterException {
        try {
            long began = System.nanoTime();
            PolicySet policies = livePolicies.current();
            Inspection inspection = new Inspector(policies, workers.limits(), workers).inspectMessage(message.bytes());
            List<Ruling> rulings =
                    inspection.rule(message.sender(), settings.domains().group(message.recipients()));
            // Closing ends the workers, which is no fault of the message that they were reading.
            if (closed) {
                throw new FilterException("the filter is stopping");
            }
            Result result = act(queueId, message, inspection, rulings, policies.digest());
            metrics.judged(inspection, rulings, System.nanoTime() - began);
            return result;
        } catch (FilterException e) {
            metrics.postponed();
            throw e;
        } catch (RuntimeException | VirtualMachineError | LinkageError fault) {
            metrics.postponed();
            Faults.log("Judging a message failed", fault);
            throw new FilterException(
                    "the filter met a fault: " + fault.getClass().getName());
        }
    }

    private Result act(String queueId, Message message, Inspection inspection, List<Ruling> rulings, String digest)
            throws FilterException {
        MessageHeaders headers = new MessageHeaders(message.bytes());
        Masker masker = inspection.masker(rulings.stream()
                .flatMap(ruling -> ruling.verdict().findings(Action.ALLOW).stream())
                .toList());
        List<Outcome> outcomes = new ArrayList<>();
        List<Case> cases = new ArrayList<>();
        List<Case> toTell = new ArrayList<>();
        List<String> unaffected = new ArrayList<>();
        Dossier dossier = Dossier.EMPTY;
        for (Ruling ruling : rulings) {
            Report report = Report.brief(inspection, ruling, masker);
            String reference = "";
            Case.Hold hold = null;
            if (ruling.action() == Action.QUARANTINE) {
                dossier = Dossiers.of(inspection, ruling.verdict(), masker);
                hold = terms(ruling, wantsNotice(message, headers));
            }
            if (!report.violations().isEmpty()) {
                reference = cases.isEmpty()
                        ? store.reference(queueId, message)
                        : cases.getFirst().id();
                cases.add(new Case(
                        reference,
                        Times.now(),
                        message.sender(),
                        ruling.recipients(),
                        masker.mask(headers.text("Subject")),
                        message.bytes().length,
                        digest,
                        report,
                        hold));
            }
            if (ruling.action().isAtLeast(Action.REDACT)) {
                toTell.addFirst(cases.getLast());
            } else {
                unaffected.addAll(ruling.recipients());
            }
            byte[] bytes = ruling.action().delivers() ? delivered(ruling, report, reference, headers) : message.bytes();
            outcomes.add(outcome(ruling, report, reference, new Message(message.sender(), ruling.recipients(), bytes)));
        }
        record(cases, dossier, message);
        Optional<Message> notice = toTell.isEmpty() || !wantsNotice(message, headers)
                ? Optional.empty()
                : Optional.of(notices.write(toTell, unaffected, link(toTell)));
        return new Result(outcomes, notice, alerts(rulings, cases));
    }

    private static Outcome outcome(Ruling ruling, Report report, String reference, Message message) {
        List<String> rules = report.violations().stream()
                .filter(Report.Breach::enforces)
                .map(Report.Breach::ruleName)
                .toList();
        return new Outcome(
                report.action(), ruling.action().delivers(), report.policyNames(), rules, reference, message);
    }

    /** A release sends the original, so a sender may make one only if each rule that would hold or change it agrees. */
    private Case.Hold terms(Ruling ruling, boolean tellsSender) {
        boolean agreed = ruling.verdict().violations().stream()
                .filter(violation -> violation.action().isAtLeast(Action.REDACT))
                .allMatch(violation -> violation.rule().response().senderReleases());
        return new Case.Hold(Times.in(settings.schedule().hold()), tellsSender, tellsSender && agreed);
    }

    private Notices.@Nullable Link link(List<Case> cases) throws FilterException {
        for (Case held : cases) {
            if (held.hold() != null && held.hold().senderMayRelease() && settings.consoleUrl() != null) {
                String until = Collections.min(List.of(
                        Times.in(settings.schedule().link()), held.hold().expires()));
                return new Notices.Link(store.links().issue(held.id(), Instant.parse(until)), until);
            }
        }
        return null;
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

    private void record(List<Case> cases, Dossier dossier, Message message) throws FilterException {
        if (!cases.isEmpty()) {
            store.record(cases, dossier, message.bytes());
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
                report.policyNames().isEmpty() ? Map.of() : Stamp.of(report.action(), report, reference), prefixes);
    }

    /** An automatic reply is never answered (RFC 3834), so that two machines cannot keep each other talking. */
    private boolean wantsNotice(Message message, MessageHeaders headers) {
        return settings.domains().audienceOf(message.sender()) == Audience.INTERNAL
                && !headers.text("Auto-Submitted").toLowerCase(Locale.ROOT).startsWith("auto-replied");
    }

    @Override
    public Optional<Outgoing> nextOutgoing() throws FilterException {
        return courier.next();
    }

    @Override
    public void confirm(String outgoingId) throws FilterException {
        courier.confirm(outgoingId);
    }

    @Override
    public void keepHouse() throws FilterException {
        housekeeping.round();
    }

    @Override
    public void close() {
        closed = true;
        livePolicies.close();
        workers.close();
        housekeeping.finish();
        store.close();
    }
}
