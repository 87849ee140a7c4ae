package org.sluice.relay;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.TypeLiteral;
import java.nio.file.Path;
import java.util.Set;
import org.apache.commons.configuration2.BaseHierarchicalConfiguration;
import org.apache.james.dnsservice.api.DNSService;
import org.apache.james.dnsservice.dnsjava.DNSJavaService;
import org.apache.james.metrics.api.GaugeRegistry;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.modules.server.MailetContainerModule;
import org.apache.james.queue.activemq.ActiveMQMailQueueFactory;
import org.apache.james.queue.api.MailQueue;
import org.apache.james.queue.api.MailQueueFactory;
import org.apache.james.queue.api.MailQueueItemDecoratorFactory;
import org.apache.james.server.core.JamesServerResourceLoader;
import org.apache.james.server.core.configuration.ConfigurationProvider;
import org.apache.james.server.core.filesystem.FileSystemImpl;
import org.apache.james.utils.ExtendedClassLoader;

/** Where the relay differs from a stock James: its queue, its settings, name look-ups, and where the plugin is. */
final class RelayModule extends AbstractModule {
    private final Broker broker;
    private final XmlSettings settings;
    private final Path plugin;

    RelayModule(Broker broker, XmlSettings settings, Path plugin) {
        this.broker = broker;
        this.settings = settings;
        this.plugin = plugin;
    }

    @Override
    protected void configure() {
        bind(ConfigurationProvider.class).toInstance(settings);
        bind(ExtendedClassLoader.class)
                .toInstance(
                        new ExtendedClassLoader(new FileSystemImpl(new JamesServerResourceLoader(plugin.toString()))));
        bind(MailetContainerModule.DefaultProcessorsConfigurationSupplier.class)
                .toInstance(BaseHierarchicalConfiguration::new);
        // James insists on a mailet that strips Bcc and so rewrites the message. Its SMTP client strips it anyway.
        bind(new TypeLiteral<Set<MailetContainerModule.ProcessorsCheck>>() {}).toInstance(Set.of());
        bind(DNSService.class).to(DNSJavaService.class);
        bind(new TypeLiteral<MailQueueFactory<?>>() {}).to(ActiveMQMailQueueFactory.class);
        bind(new TypeLiteral<MailQueueFactory<? extends MailQueue>>() {}).to(ActiveMQMailQueueFactory.class);
    }

    @Provides
    @Singleton
    DNSJavaService names(MetricFactory metrics) {
        return new SystemNames(metrics);
    }

    @Provides
    @Singleton
    ActiveMQMailQueueFactory queues(
            MailQueueItemDecoratorFactory decorators, MetricFactory metrics, GaugeRegistry gauges) {
        return new Queues(broker, decorators, metrics, gauges);
    }
}
