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

    /**
     * Mail that the store wants sent.
     *
     * @param action {@code release} for a held message, or {@code notice}
     * @param reference empty for a notice
     */
    record Outgoing(String id, String action, String reference, Message message) {}

    /**
     * Judges a message. Whatever must be kept is on disk when this returns, and a repeated call keeps nothing twice.
     *
     * @param queueId the same each time that the mail server offers this message
     * @throws FilterException if the store failed; the caller must keep the message and try again
     */
    Result filter(String queueId, Message message) throws FilterException;

    /** The next released message, notice or digest. It is offered again after a while, unless it is confirmed. */
    Optional<Outgoing> nextOutgoing() throws FilterException;

    /** Notes that the mail server has queued outgoing mail, and erases the store's copy. */
    void confirm(String outgoingId) throws FilterException;

    /** Does what has come due, such as expiry and digests. One thread calls it about once a second. */
    void keepHouse() throws FilterException;

    @Override
    void close();
}
