package org.sluice.cli;

import jakarta.mail.Address;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sluice.content.worker.PrivateFolder;
import org.sluice.core.config.ConfigException;
import org.sluice.filter.judge.Domains;
import org.sluice.filter.store.StoreLocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "demo",
        description = "Sends the sample mail through a gateway on loopback, and shows what everyone got.")
final class DemoCommand extends Subcommand {
    private static final String LOCAL_DOMAIN = "clinic.example";
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Duration POLL = Duration.ofMillis(50);

    @Mixin
    private PolicyOptions policyOptions = new PolicyOptions();

    @Override
    public Integer call() throws ConfigException, IOException, InterruptedException, MessagingException {
        Path data = Files.createTempDirectory("sluice-demo-");
        Shutdown.close(() -> PrivateFolder.delete(data));
        Endpoint relay = Endpoint.freeOnLoopback();
        DemoNextHop nextHop = new DemoNextHop(relay);
        nextHop.start();
        Shutdown.close(nextHop::stop);
        Endpoint listen = Endpoint.freeOnLoopback();
        Config file = policyOptions.config();
        err().println("Starting James with Sluice on " + listen + ", and a GreenMail next hop on " + relay);
        // The demo's mail must never reach the real store.
        Map<String, String> parameters = new HashMap<>(file.filterParameters());
        parameters.keySet().removeAll(StoreLocation.PARAMETERS);
        Gateway gateway = new Gateway(new Config(
                listen,
                Optional.of(relay),
                file.console(),
                "localhost",
                List.of(listen.host()),
                new Domains(List.of(LOCAL_DOMAIN), List.of()),
                data,
                policyOptions.folder(),
                Installation.james(),
                file.limits(),
                TransportSettings.PLAIN,
                Map.of(),
                parameters));
        Shutdown.close(gateway);

        DemoMailboxes mailboxes = new DemoMailboxes(nextHop, out());
        try (Stream<Path> samples = Files.list(Installation.home().resolve("samples"))) {
            for (Path sample : samples.filter(path -> path.toString().endsWith(".eml"))
                    .sorted()
                    .toList()) {
                MimeMessage message = send(sample, listen);
                mailboxes.showSent(sample, message);
                waitUntil(() -> gateway.queued() == 0);
                mailboxes.showReceived(addresses(message.getAllRecipients()), addresses(message.getFrom()));
            }
        }
        review(data, mailboxes);
        out().println("\nNext: ./sluice scan samples, or ./sluice serve --help");
        return Main.FINE;
    }

    private void review(Path data, DemoMailboxes mailboxes)
            throws IOException, InterruptedException, MessagingException {
        mailboxes.heading("A reviewer looks at the quarantine");
        Matcher id = Pattern.compile("(?m)^[0-9a-f]{16}").matcher(quarantine(data, "list"));
        if (id.find()) {
            quarantine(data, "release", id.group());
            waitUntil(() -> !mailboxes.nextHop().addressesWithMail().isEmpty());
            mailboxes.showReceived(mailboxes.nextHop().addressesWithMail(), List.of());
        }
    }

    /** Runs the command as a reviewer would, with settings that name no other store. */
    private String quarantine(Path data, String... arguments) throws IOException {
        Path settings = Files.writeString(data.resolve("sluice.toml"), "data = '.'");
        StringWriter printed = new StringWriter();
        PrintWriter writer = new PrintWriter(printed);
        Main.command(writer, writer)
                .execute(Stream.concat(Stream.of("quarantine", "--config", settings.toString()), Stream.of(arguments))
                        .toArray(String[]::new));
        String output = printed.toString();
        out().print("\n" + ("$ ./sluice quarantine " + String.join(" ", arguments) + "\n" + output).indent(2));
        out().flush();
        return output;
    }

    private static MimeMessage send(Path sample, Endpoint gateway) throws IOException, MessagingException {
        Properties properties = new Properties();
        properties.putAll(Map.of(
                "mail.smtp.host",
                gateway.host(),
                "mail.smtp.port",
                Integer.toString(gateway.port()),
                "mail.smtp.localhost",
                "localhost"));
        Session session = Session.getInstance(properties);
        MimeMessage message = new MimeMessage(session, new ByteArrayInputStream(Files.readAllBytes(sample)));
        try (Transport transport = session.getTransport("smtp")) {
            transport.connect();
            transport.sendMessage(message, message.getAllRecipients());
        }
        return message;
    }

    private static List<String> addresses(Address[] addresses) {
        return Arrays.stream(addresses)
                .map(address -> ((InternetAddress) address).getAddress())
                .toList();
    }

    private static void waitUntil(BooleanSupplier done) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!done.getAsBoolean()) {
            if (Instant.now().isAfter(deadline)) {
                throw new IOException("the gateway did not deliver the sample mail in time");
            }
            Thread.sleep(POLL);
        }
    }
}
