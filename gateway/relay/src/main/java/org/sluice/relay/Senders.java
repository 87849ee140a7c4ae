package org.sluice.relay;

import java.io.InputStream;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import javax.jms.Connection;
import javax.jms.ConnectionFactory;
import javax.jms.DeliveryMode;
import javax.jms.JMSException;
import javax.jms.Message;
import javax.jms.MessageProducer;
import javax.jms.Session;
import org.apache.activemq.ActiveMQSession;
import org.apache.activemq.BlobMessage;

/**
 * Puts mail in the queues, with a connection for each thread that is doing so. James has one for a whole queue, where
 * each message waits for the syncs of those before it. Side by side, messages share their syncs. Thread-safe.
 */
final class Senders {
    private final ConnectionFactory connections;
    /** Their connections end with the broker. */
    private final Deque<Sender> idle = new ConcurrentLinkedDeque<>();

    private record Sender(Connection connection, ActiveMQSession session, MessageProducer producer) {}

    Senders(ConnectionFactory connections) {
        this.connections = connections;
    }

    /** Returns once the content and its journal entry are on disk. */
    void send(String queue, InputStream content, Map<String, Object> properties, int priority) throws JMSException {
        Sender sender = idle.poll();
        sender = sender != null ? sender : open();
        BlobMessage message = sender.session.createBlobMessage(content);
        try {
            for (Map.Entry<String, Object> property : properties.entrySet()) {
                message.setObjectProperty(property.getKey(), property.getValue());
            }
            sender.producer.send(
                    sender.session.createQueue(queue),
                    message,
                    DeliveryMode.PERSISTENT,
                    priority,
                    Message.DEFAULT_TIME_TO_LIVE);
        } catch (JMSException | RuntimeException e) {
            // The journal may have the entry after all, so a content file stays. The next start clears it if not.
            sender.connection.close();
            throw e;
        }
        idle.push(sender);
    }

    private Sender open() throws JMSException {
        Connection connection = connections.createConnection();
        Session session = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
        return new Sender(connection, (ActiveMQSession) session, session.createProducer(null));
    }
}
