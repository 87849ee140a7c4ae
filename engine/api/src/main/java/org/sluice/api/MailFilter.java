package org.sluice.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Takes one message and says what becomes of it. Thread-safe. */
public interface MailFilter extends AutoCloseable {
    /** Opens a filter. The engine provides one as a service. */
    interface Factory {
        /**
         * Checks the parameters and policies, and opens the store.
         *
         * @param hostParameters names that the caller reads itself; any other unknown name is refused
         * @param workerLibraries the folder of the document worker's jars
         */
        MailFilter open(Map<String, String> parameters, Set<String> hostParameters, Path workerLibraries)
                throws FilterException;
    }

    /**
     * What happens for some of a message's recipients.
     *
     * @param action allow, tag, redact, quarantine or block
     * @param rules each as {@code policy/rule}
     * @param reference empty if no rule fired
     * @param message what to deliver, or the original where the action delivers nothing
     */
    record Outcome(
            String action,
            boolean delivers,
            List<String> policies,
            List<String> rules,
            String reference,
            Message message) {}

    /** An outcome for each recipient, the sender's notice if one is due, and those for addresses that rules notify. */
    record Result(List<Outcome> outcomes, Optional<Message> notice, List<Message> alerts) {}

    /** A held message that a reviewer has let go. */
    record Release(String id, Message message) {}

    /**
     * Judges a message. Whatever must be kept is on disk when this returns, and a repeated call keeps nothing twice.
     *
     * @param queueId the same each time that the mail server offers this message
     * @throws FilterException if the store failed; the caller must keep the message and try again
     */
    Result filter(String queueId, Message message) throws FilterException;

    /** The next released message. It is offered again after a while, unless {@link #confirmRelease} is called. */
    Optional<Release> nextRelease() throws FilterException;

    /** Notes that the mail server has queued a released message, and erases the held copy. */
    void confirmRelease(String id) throws FilterException;

    @Override
    void close();
}
