package org.sluice.mailet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.inject.Guice;
import jakarta.mail.MessagingException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.james.mailetcontainer.impl.CompositeProcessorImpl;
import org.apache.james.metrics.tests.RecordingMetricFactory;
import org.apache.james.server.core.JamesServerResourceLoader;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.james.server.core.configuration.FileConfigurationProvider;
import org.apache.james.server.core.filesystem.FileSystemImpl;
import org.apache.james.utils.ExtendedClassLoader;
import org.apache.james.utils.ExtensionConfiguration;
import org.apache.james.utils.GuiceGenericLoader;
import org.apache.james.utils.GuiceMailetLoader;
import org.apache.james.utils.GuiceMatcherLoader;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.apache.mailet.base.GenericMailet;

/**
 * James 3.9's own mailet container and loaders, with the plugin in {@code extensions-jars}. That version's queues are
 * not published, so a list stands in for the spool.
 */
final class James39 implements AutoCloseable {
    final Queue<Mail> spool = new ConcurrentLinkedQueue<>();
    final List<Arrival> arrivals = new CopyOnWriteArrayList<>();
    private final CompositeProcessorImpl container;

    /** A mail that reached the end of a processor. */
    record Arrival(String processor, Mail mail, String text) {}

    /** Ends each processor. */
    public static final class Keep extends GenericMailet {
        @Override
        @SuppressWarnings("unchecked")
        public void service(Mail mail) throws MessagingException {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try {
                mail.getMessage().writeTo(out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            ((List<Arrival>) getMailetContext().getAttribute("arrivals"))
                    .add(new Arrival(mail.getState(), mail.duplicate(), out.toString(UTF_8)));
            mail.setState(Mail.GHOST);
        }
    }

    James39(String parameters) throws Exception {
        String keep = "<mailet class='" + Keep.class.getName() + "'/>";
        String xml = """
            <processors enableJmx="false">
              <processor state="root" enableJmx="false"><mailet class="org.sluice.mailet.Sluice">%s</mailet>%2$s</processor>
              <processor state="review" enableJmx="false">%2$s</processor>
              <processor state="error" enableJmx="false">%2$s</processor>
            </processors>\
            """.formatted(parameters, keep);
        FileSystemImpl files =
                new FileSystemImpl(new JamesServerResourceLoader(System.getProperty("sluice.lib") + "/james-3.9"));
        GuiceGenericLoader loader = new GuiceGenericLoader(
                Guice.createInjector(), new ExtendedClassLoader(files), ExtensionConfiguration.DEFAULT);
        container = new CompositeProcessorImpl(
                new RecordingMetricFactory(),
                context(),
                new GuiceMatcherLoader(loader),
                new GuiceMailetLoader(loader, Set.of()));
        container.configure(FileConfigurationProvider.getConfig(new ByteArrayInputStream(xml.getBytes(UTF_8))));
        container.init();
    }

    private MailetContext context() {
        return (MailetContext) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {MailetContext.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("sendMail")) {
                        Mail queued = ((Mail) arguments[0]).duplicate();
                        queued.setAttribute(Mail.SENT_BY_MAILET_ATTRIBUTE);
                        queued.setState((String) arguments[1]);
                        spool.add(queued);
                    }
                    return method.getName().equals("getAttribute") ? arrivals : null;
                });
    }

    void accept(String message, String... recipients) throws Exception {
        MailImpl mail = MailImpl.builder()
                .name(MailImpl.getId())
                .sender("sender@corp.test")
                .addRecipients(recipients)
                .build();
        mail.setMessageContent(MimeMessageInputStreamSource.create(
                "test", new ByteArrayInputStream(message.replace("\n", "\r\n").getBytes(UTF_8))));
        spool.add(mail);
    }

    /** Processes what is in the spool now, but not what that adds. */
    void step() throws MessagingException {
        for (int left = spool.size(); left > 0; left--) {
            container.service(spool.remove());
        }
    }

    List<Arrival> arrivalsFor(String recipient) {
        return arrivals.stream()
                .filter(arrival -> arrival.mail.getRecipients().stream()
                        .anyMatch(address -> address.asString().equals(recipient)))
                .toList();
    }

    @Override
    public void close() {
        container.dispose();
    }
}
