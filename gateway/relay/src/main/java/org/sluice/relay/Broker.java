package org.sluice.relay;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import javax.jms.ConnectionFactory;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.RedeliveryPolicy;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.broker.region.RegionBroker;
import org.apache.activemq.broker.region.policy.PolicyEntry;
import org.apache.activemq.broker.region.policy.PolicyMap;
import org.apache.activemq.command.ActiveMQBlobMessage;
import org.apache.activemq.command.ActiveMQDestination;
import org.apache.activemq.command.ActiveMQQueue;
import org.apache.activemq.command.Message;
import org.apache.activemq.command.MessageId;
import org.apache.activemq.store.MessageRecoveryListener;
import org.apache.activemq.store.kahadb.KahaDBPersistenceAdapter;

/** The ActiveMQ broker behind James's queues. Unlike James's own, it opens no port and never gives up on a message. */
final class Broker implements Closeable {
    // James delays mail with a selector, which sees one page. Delayed mail must not fill it and hide new mail.
    private static final int PAGE_SIZE = 100_000;

    private final BrokerService service = new BrokerService();
    private final ActiveMQConnectionFactory connections;

    Broker(Path folder) throws Exception {
        MessageFiles files = new MessageFiles(folder.resolve("messages"));
        if (Files.notExists(folder.resolve("journal")) && !files.list().isEmpty()) {
            throw new IOException(folder + " has messages but no journal; restore it, or move the messages away");
        }
        String name = "sluice-" + UUID.randomUUID();
        KahaDBPersistenceAdapter journal = new KahaDBPersistenceAdapter();
        journal.setDirectory(folder.resolve("journal").toFile());
        journal.getLocker().setFailIfLocked(true);
        // A sparse journal cannot note on a full disk that a message goes back, which strands it until a restart.
        journal.setPreallocationStrategy("zeros");
        PolicyEntry queues = new PolicyEntry();
        queues.setMaxPageSize(PAGE_SIZE);
        PolicyMap policies = new PolicyMap();
        policies.setDefaultEntry(queues);
        service.setBrokerName(name);
        service.setBrokerId(name);
        service.setDataDirectoryFile(folder.toFile());
        service.setTmpDataDirectory(folder.resolve("tmp").toFile());
        service.setPersistenceAdapter(journal);
        service.setDestinationPolicy(policies);
        service.setUseJmx(false);
        service.setUseShutdownHook(false);
        service.setAdvisorySupport(false);
        service.start();
        files.keepOnly(queuedContent(journal));

        connections = new ActiveMQConnectionFactory("vm://" + name + "?create=false");
        connections.setWatchTopicAdvisories(false);
        connections.getPrefetchPolicy().setAll(0);
        connections.getRedeliveryPolicy().setMaximumRedeliveries(RedeliveryPolicy.NO_MAXIMUM_REDELIVERIES);
        connections.setBlobTransferPolicy(files);
        // Without these, ActiveMQ makes its ids from a host name that it looks up.
        connections.setClientIDPrefix(name);
        connections.setConnectionIDPrefix(name);
    }

    private static Set<String> queuedContent(KahaDBPersistenceAdapter journal) throws Exception {
        Set<String> urls = new HashSet<>();
        for (ActiveMQDestination queue : journal.getDestinations()) {
            journal.createQueueMessageStore((ActiveMQQueue) queue).recover(new MessageRecoveryListener() {
                @Override
                public boolean recoverMessage(Message message) {
                    urls.add(((ActiveMQBlobMessage) message).getRemoteBlobUrl());
                    return true;
                }

                @Override
                public boolean recoverMessageReference(MessageId id) {
                    return true;
                }

                @Override
                public boolean hasSpace() {
                    return true;
                }

                @Override
                public boolean isDuplicate(MessageId id) {
                    return false;
                }
            });
        }
        return urls;
    }

    ConnectionFactory connections() {
        return connections;
    }

    long queued() {
        return service.isStarted()
                ? ((RegionBroker) service.getRegionBroker())
                        .getDestinationStatistics()
                        .getMessages()
                        .getCount()
                : -1;
    }

    @Override
    public void close() throws IOException {
        try {
            service.stop();
        } catch (Exception e) {
            throw new IOException(e);
        }
    }
}
