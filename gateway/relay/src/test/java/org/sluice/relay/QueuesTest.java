package org.sluice.relay;

import static org.assertj.core.api.Assertions.assertThat;

import com.codahale.metrics.MetricRegistry;
import com.github.fge.lambdas.Throwing;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.mail.MessagingException;
import org.apache.james.core.builder.MimeMessageBuilder;
import org.apache.james.metrics.api.NoopGaugeRegistry;
import org.apache.james.metrics.dropwizard.DropWizardMetricFactory;
import org.apache.james.queue.api.MailQueue;
import org.apache.james.queue.api.MailQueueName;
import org.apache.james.queue.api.RawMailQueueItemDecoratorFactory;
import org.apache.james.server.core.MailImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

class QueuesTest {
    @Test
    @Timeout(60)
    void mailFromManyThreadsAllLeavesThroughABusyDeliveryThread(@TempDir Path folder) throws Exception {
        List<String> names =
                IntStream.range(0, 20).mapToObj(number -> "mail" + number).toList();
        Scheduler delivery = Schedulers.newBoundedElastic(1, 100, "delivery");
        try (Broker broker = new Broker(folder)) {
            MailQueue queue = new Queues(
                            broker,
                            new RawMailQueueItemDecoratorFactory(),
                            new DropWizardMetricFactory(new MetricRegistry()),
                            new NoopGaugeRegistry())
                    .createQueue(MailQueueName.of("outgoing"));
            names.parallelStream().forEach(Throwing.consumer(name -> queue.enQueue(mail(name))));

            // As James delivers: more messages at once than it has threads.
            List<String> delivered = Flux.from(queue.deQueue())
                    .flatMap(item -> Mono.fromCallable(() -> deliver(item)).subscribeOn(delivery), 4)
                    .subscribeOn(Schedulers.boundedElastic())
                    .take(names.size(), false)
                    .collectList()
                    .block();

            assertThat(delivered).containsExactlyInAnyOrderElementsOf(names);
        } finally {
            delivery.dispose();
        }
    }

    private static String deliver(MailQueue.MailQueueItem item) throws MessagingException, InterruptedException {
        Thread.sleep(20);
        item.done(MailQueue.MailQueueItem.CompletionStatus.SUCCESS);
        return item.getMail().getName();
    }

    private static MailImpl mail(String name) throws MessagingException {
        return MailImpl.builder()
                .name(name)
                .addRecipient("someone@example.org")
                .mimeMessage(MimeMessageBuilder.mimeMessageBuilder().setText("Hello"))
                .build();
    }
}
