package org.sluice.mailet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.mail.MessagingException;
import java.io.IOError;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.mailet.Mail;
import org.apache.mailet.ProcessingState;
import org.apache.mailet.base.GenericMailet;
import org.jspecify.annotations.Nullable;
import org.sluice.api.FilterException;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;

/**
 * Filters mail under Sluice's policies; {@code docs/james.md} lists the parameters. Mail that cannot be judged goes
 * back into James's queue, so that no error processor bounces or drops it.
 */
public final class Sluice extends GenericMailet {

    private static final String ON_EXCEPTION = "onMailetException";
    private static final Duration RETRY_DELAY = Duration.ofSeconds(10);

    private final Trouble judging =
            new Trouble("Mail is kept in the queue and will be tried again", "Mail is recorded again");
    private final Trouble queuing =
            new Trouble("Mail cannot be queued again either, and waits in the mailet", "Mail is queued again");
    private @Nullable Running running;

    private record Running(Engine engine, Dispatcher dispatcher, Rounds rounds) {}

    /** For James. */
    public Sluice() {}

    @Override
    public void init() throws MessagingException {
        Map<String, String> parameters = new HashMap<>();
        getInitParameterNames()
                .forEachRemaining(name -> parameters.put(
                        name, requireNonNullElse(getInitParameter(name), "").strip()));
        Set<String> own = new HashSet<>(Routes.PARAMETERS);
        own.addAll(List.of(ON_EXCEPTION, "onMatchException"));
        try {
            if (!parameters.getOrDefault(ON_EXCEPTION, "propagate").equalsIgnoreCase("propagate")) {
                throw new FilterException(
                        "the parameter '" + ON_EXCEPTION + "' must be 'propagate', or mail could pass unread");
            }
            Dispatcher dispatcher = new Dispatcher(getMailetContext(), new Routes(parameters));
            Engine engine = Engine.open(parameters, own);
            running = new Running(engine, dispatcher, new Rounds(engine, dispatcher));
        } catch (FilterException e) {
            throw new MessagingException("Sluice cannot start: " + e.getMessage());
        }
    }

    @Override
    public Collection<ProcessingState> requiredProcessingState() {
        return requireNonNull(running).dispatcher.routes().processors().stream()
                .map(ProcessingState::new)
                .toList();
    }

    @Override
    public void service(Mail mail) {
        Running parts = requireNonNull(running);
        if (parts.dispatcher.admitsJudged(mail)) {
            return;
        }
        while (!judged(mail, parts) && !postponed(mail, parts.dispatcher)) {
            try {
                Thread.sleep(RETRY_DELAY);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                // James hands an exception to its error processor, which bounces. An error leaves the mail queued.
                throw new IOError(e);
            }
        }
    }

    private boolean judged(Mail mail, Running parts) {
        try {
            Message message = Mails.read(mail);
            MailFilter.Result result = parts.engine.filter(mail.getName(), message);
            parts.dispatcher.carryOut(mail, result, message);
            // Clean mail passes without the store, so it says nothing of whether that is back.
            if (!result.outcomes().getLast().reference().isEmpty()) {
                judging.over();
            }
            return true;
        } catch (FilterException | MessagingException | IOException | RuntimeException | OutOfMemoryError e) {
            judging.met(Trouble.describe(e) + ", for " + mail.getName());
            return false;
        }
    }

    private boolean postponed(Mail mail, Dispatcher dispatcher) {
        try {
            dispatcher.postpone(mail, RETRY_DELAY);
            queuing.over();
            return true;
        } catch (MessagingException | RuntimeException e) {
            queuing.met(Trouble.describe(e));
            return false;
        }
    }

    @Override
    public void destroy() {
        if (running != null) {
            running.rounds.close();
            running.engine.close();
        }
    }

    @Override
    public String getMailetInfo() {
        return "Sluice";
    }
}
