package org.sluice.mailet;

import jakarta.mail.MessagingException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.james.core.MailAddress;
import org.apache.james.lifecycle.api.LifecycleUtil;
import org.apache.james.server.core.MailImpl;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeUtils;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;

/**
 * Does in James what the filter decided. Whatever Sluice queues comes by the mailet again, and carries a pass for that
 * one time and those recipients. The pass is a mail attribute, which no SMTP client can set.
 */
record Dispatcher(MailetContext context, Routes routes) {
    private static final AttributeName ACTION = AttributeName.of("org.sluice.action");
    private static final AttributeName POLICIES = AttributeName.of("org.sluice.policies");
    private static final AttributeName RULES = AttributeName.of("org.sluice.rules");
    private static final AttributeName REFERENCE = AttributeName.of("org.sluice.reference");
    private static final AttributeName PASS = AttributeName.of("org.sluice.pass");
    // Queuing marks mail as sent by a mailet, which James's stock configuration takes as leave to relay it.
    private static final AttributeName MARKED_BY_SLUICE = AttributeName.of("org.sluice.queued");

    /** Sends on mail that has a pass, and returns whether it had one. */
    boolean admitsJudged(Mail mail) {
        if (mail.removeAttribute(MARKED_BY_SLUICE).isPresent()) {
            mail.removeAttribute(Mail.SENT_BY_MAILET_ATTRIBUTE.getName());
        }
        List<String> passed = text(mail, PASS).lines().toList();
        mail.removeAttribute(PASS);
        boolean judged = Set.copyOf(passed).containsAll(Mails.recipients(mail));
        if (judged) {
            routes.processorFor(text(mail, ACTION)).ifPresent(mail::setState);
        }
        return judged;
    }

    /** The mail itself takes the first outcome, and is changed last: after a failure it can be judged again. */
    void carryOut(Mail mail, MailFilter.Result result, Message original) throws MessagingException {
        for (MailFilter.Outcome outcome :
                result.outcomes().subList(1, result.outcomes().size())) {
            sendCopy(mail, outcome);
        }
        if (result.notice().isPresent()) {
            sendNew(result.notice().get(), "notice", "");
        }
        for (Message alert : result.alerts()) {
            sendNew(alert, "notice", "");
        }
        MailFilter.Outcome outcome = result.outcomes().getFirst();
        if (!Arrays.equals(outcome.message().bytes(), original.bytes())) {
            mail.setMessage(Mails.mimeMessage(outcome.message()));
        }
        mail.setRecipients(recipientsOf(outcome, mail));
        describe(mail, outcome);
        mail.setState(
                outcome.delivers()
                        ? routes.processorFor(outcome.action()).orElse(mail.getState())
                        : stoppedTo(outcome, mail).orElse(Mail.GHOST));
    }

    /** Queues a notice or a released message at James's root processor. */
    void sendNew(Message message, String action, String reference) throws MessagingException {
        Mail mail = Mails.create(message);
        set(mail, ACTION, action);
        set(mail, REFERENCE, reference);
        set(mail, PASS, String.join("\n", Mails.recipients(mail)));
        send(mail, Mail.DEFAULT);
    }

    void postpone(Mail mail, Duration delay) throws MessagingException {
        markQueued(mail);
        context.sendMail(mail, mail.getState(), delay.toMillis(), TimeUnit.MILLISECONDS);
        mail.setState(Mail.GHOST);
    }

    private void sendCopy(Mail mail, MailFilter.Outcome outcome) throws MessagingException {
        Optional<String> processor = outcome.delivers() ? Optional.of(mail.getState()) : stoppedTo(outcome, mail);
        if (processor.isPresent()) {
            Mail copy = MailImpl.duplicateWithoutMessage(mail)
                    .mimeMessage(Mails.mimeMessage(outcome.message()))
                    .build();
            copy.setRecipients(recipientsOf(outcome, mail));
            describe(copy, outcome);
            if (outcome.delivers()) {
                set(copy, PASS, String.join("\n", outcome.message().recipients()));
                markQueued(copy);
            }
            send(copy, processor.get());
        }
    }

    /** Staying in this processor would mean going on to delivery. */
    private Optional<String> stoppedTo(MailFilter.Outcome outcome, Mail mail) {
        return routes.processorFor(outcome.action()).filter(processor -> !processor.equals(mail.getState()));
    }

    private void send(Mail mail, String processor) throws MessagingException {
        try {
            context.sendMail(mail, processor);
        } finally {
            LifecycleUtil.dispose(mail);
        }
    }

    private static List<MailAddress> recipientsOf(MailFilter.Outcome outcome, Mail mail) {
        Set<String> wanted = Set.copyOf(outcome.message().recipients());
        return mail.getRecipients().stream()
                .filter(address -> wanted.contains(address.asString()))
                .toList();
    }

    private static void markQueued(Mail mail) {
        if (mail.getAttribute(Mail.SENT_BY_MAILET_ATTRIBUTE.getName()).isEmpty()) {
            set(mail, MARKED_BY_SLUICE, "true");
        }
    }

    private static void describe(Mail mail, MailFilter.Outcome outcome) {
        set(mail, ACTION, outcome.action());
        set(mail, POLICIES, String.join(",", outcome.policies()));
        set(mail, RULES, String.join(",", outcome.rules()));
        set(mail, REFERENCE, outcome.reference());
    }

    private static void set(Mail mail, AttributeName name, String value) {
        if (value.isEmpty()) {
            mail.removeAttribute(name);
        } else {
            mail.setAttribute(new Attribute(name, AttributeValue.of(value)));
        }
    }

    private static String text(Mail mail, AttributeName name) {
        return AttributeUtils.getValueAndCastFromMail(mail, name, String.class).orElse("");
    }
}
