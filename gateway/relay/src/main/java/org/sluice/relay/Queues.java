package org.sluice.relay;

import com.github.fge.lambdas.Throwing;
import java.util.Map;
import javax.jms.JMSException;
import javax.jms.Message;
import javax.jms.MessageConsumer;
import javax.jms.Session;
import javax.mail.MessagingException;
import javax.mail.internet.MimeMessage;
import org.apache.activemq.BlobMessage;
import org.apache.james.metrics.api.GaugeRegistry;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.queue.activemq.ActiveMQCacheableMailQueue;
import org.apache.james.queue.activemq.ActiveMQMailQueueFactory;
import org.apache.james.queue.activemq.MimeMessageBlobMessageSource;
import org.apache.james.queue.activemq.metric.ActiveMQMetricCollectorNoop;
import org.apache.james.queue.api.MailQueueFactory;
import org.apache.james.queue.api.MailQueueItemDecoratorFactory;
import org.apache.james.queue.api.MailQueueName;
import org.apache.james.queue.api.ManageableMailQueue;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStream;
import org.apache.mailet.Mail;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** James's ActiveMQ queues on our broker. Mail leaves them as a {@link VerbatimMessage}. */
final class Queues extends ActiveMQMailQueueFactory {
    private final Senders senders;

    Queues(Broker broker, MailQueueItemDecoratorFactory decorators, MetricFactory metrics, GaugeRegistry gauges) {
        super(broker.connections(), decorators, metrics, gauges, new ActiveMQMetricCollectorNoop());
        this.senders = new Senders(broker.connections());
        setUseJMX(false);
    }

    @Override
    protected ManageableMailQueue createCacheableMailQueue(MailQueueName name) {
        return new ActiveMQCacheableMailQueue(
                connectionFactory, mailQueueItemDecoratorFactory, name, metricFactory, gaugeRegistry) {
            @Override
            protected void produceMail(Map<String, Object> properties, int priority, Mail mail)
                    throws JMSException, MessagingException {
                senders.send(name.asString(), new MimeMessageInputStream(mail.getMessage()), properties, priority);
            }

            // After a backlog, James would wait for more mail on whichever thread finished last. Mail that was lined
            // up for that thread would then stay undelivered until the next backlog or restart.
            @Override
            public Flux<MailQueueItem> deQueue() {
                return Flux.using(
                        () -> Schedulers.newBoundedElastic(1, Integer.MAX_VALUE, "sluice-" + name.asString()),
                        thread -> super.deQueue().subscribeOn(thread),
                        Scheduler::dispose);
            }

            @Override
            protected MimeMessage mimeMessage(Message message) throws JMSException {
                return verbatim(message);
            }

            // James works on a plain copy of the above, which is right for mailets but not for delivery.
            @Override
            protected Mono<MailQueueItem> createMailQueueItem(
                    Session session, MessageConsumer consumer, Message message)
                    throws JMSException, MessagingException {
                return super.createMailQueueItem(session, consumer, message).doOnNext(Throwing.consumer(item -> {
                    if (!name.equals(MailQueueFactory.SPOOL)) {
                        ((MailImpl) item.getMail()).setMessageNoCopy(verbatim(message));
                    }
                }));
            }
        };
    }

    private static VerbatimMessage verbatim(Message message) throws JMSException {
        return new VerbatimMessage(new MimeMessageBlobMessageSource((BlobMessage) message));
    }
}
