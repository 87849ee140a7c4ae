package org.sluice.relay;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import javax.jms.ConnectionFactory;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.RedeliveryPolicy;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.broker.region.RegionBroker;
import org.apache.activemq.broker.region.policy.PolicyEntry;
import org.apache.activemq.broker.region.policy.PolicyMap;
import org.apache.activemq.store.kahadb.KahaDBPersistenceAdapter;

/** The ActiveMQ broker behind James's queues. Unlike James's own, it opens no port and never gives up on a message. */
final class Broker implements Closeable {
    // James delays mail with a selector, which sees one page. Delayed mail must not fill it and hide new mail.
    private static final int PAGE_SIZE = 100_000;

    private final BrokerService service = new BrokerService();
    private final ActiveMQConnectionFactory connections;

    Broker(Path folder) throws Exception {
        String name = "sluice-" + UUID.randomUUID();
        KahaDBPersistenceAdapter journal = new KahaDBPersistenceAdapter();
        journal.setDirectory(folder.resolve("journal").toFile());
        journal.getLocker().setFailIfLocked(true);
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

        connections = new ActiveMQConnectionFactory("vm://" + name + "?create=false");
        connections.setWatchTopicAdvisories(false);
        connections.getPrefetchPolicy().setAll(0);
        connections.getRedeliveryPolicy().setMaximumRedeliveries(RedeliveryPolicy.NO_MAXIMUM_REDELIVERIES);
        connections.setBlobTransferPolicy(new MessageFiles(folder.resolve("messages")));
        // Without these, ActiveMQ makes its ids from a host name that it looks up.
        connections.setClientIDPrefix(name);
        connections.setConnectionIDPrefix(name);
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
