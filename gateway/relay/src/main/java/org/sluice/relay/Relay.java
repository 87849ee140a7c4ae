package org.sluice.relay;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.james.GuiceJamesServer;
import org.apache.james.modules.MailetProcessingModule;
import org.apache.james.modules.protocols.ProtocolHandlerModule;
import org.apache.james.modules.protocols.SMTPServerModule;
import org.apache.james.modules.server.RawPostDequeueDecoratorModule;
import org.apache.james.server.core.configuration.Configuration;

/**
 * A running James. The command line loads it in a class loader of its own, so it speaks only in the JDK's types. As a
 * {@link LongSupplier} it gives the number of messages in its queues, or -1 once it has stopped.
 */
public final class Relay implements Closeable, LongSupplier {
    private final Broker broker;
    private final GuiceJamesServer james;

    /**
     * Starts the server.
     *
     * @param settings {@code queue}, {@code conf} and {@code plugin} folders, and the values that the XML refers to
     * @param mailetParameters added to Sluice's entry in {@code mailetcontainer.xml}
     */
    public Relay(Map<String, String> settings, Map<String, String> mailetParameters) throws Exception {
        System.setProperty("james.exit.on.startup.error", "false");
        NextHop.configure(settings);
        Path queue = folder(settings, "queue");
        this.broker = new Broker(queue);
        this.james = GuiceJamesServer.forConfiguration(
                        Configuration.builder().workingDirectory(queue.toFile()).build())
                .combineWith(
                        new MailetProcessingModule(),
                        new ProtocolHandlerModule(),
                        new SMTPServerModule(),
                        new RawPostDequeueDecoratorModule(),
                        new NoAccountsModule())
                .overrideWith(new RelayModule(
                        broker,
                        new XmlSettings(folder(settings, "conf"), settings, mailetParameters),
                        folder(settings, "plugin")));
        try {
            james.start();
        } catch (Exception e) {
            close();
            throw e;
        }
    }

    private static Path folder(Map<String, String> settings, String name) {
        return Path.of(requireNonNull(settings.get(name), name)).toAbsolutePath();
    }

    @Override
    public long getAsLong() {
        return james.isStarted() ? broker.queued() : -1;
    }

    @Override
    public void close() throws IOException {
        try (broker) {
            james.stop();
        }
    }
}
