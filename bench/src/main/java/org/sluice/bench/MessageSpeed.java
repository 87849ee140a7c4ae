package org.sluice.bench;

import com.google.common.collect.ImmutableList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.mail.MessagingException;
import javax.mail.Session;
import javax.mail.internet.MimeMessage;
import org.apache.james.core.Domain;
import org.apache.james.dlp.api.DLPConfigurationItem;
import org.apache.james.dlp.api.DLPConfigurationStore;
import org.apache.james.dlp.api.DLPRules;
import org.apache.james.metrics.api.NoopGaugeRegistry;
import org.apache.james.server.core.MailImpl;
import org.apache.james.transport.matchers.dlp.Dlp;
import org.reactivestreams.Publisher;
import org.sluice.content.Limits;
import org.sluice.core.config.ConfigException;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.PolicySet;
import org.sluice.filter.judge.Inspector;
import reactor.core.publisher.Mono;

/** Whole messages from bytes to verdict, beside James's own matcher. Neither side opens documents or pictures. */
final class MessageSpeed {
    private static final int SHARE_FOR_JAMES = 20;
    private static final String SENDER = "sender@inside.example";
    private static final String RECIPIENT = "recipient@outside.example";

    private MessageSpeed() {}

    static void run(Corpus corpus) throws IOException, ConfigException {
        List<byte[]> messages = corpus.messages();
        List<byte[]> sample = messages.subList(0, Math.ceilDiv(messages.size(), SHARE_FOR_JAMES));
        PolicySet policies = Home.allFrameworks(Map.of());
        Inspector inspector = new Inspector(policies, Limits.DEFAULT, (file, reading) -> {});
        List<String> patterns = EngineSpeed.patterns(policies);
        List<Dlp> oneEach =
                patterns.stream().map(pattern -> matcher(List.of(pattern))).toList();
        List<Dlp> together = List.of(matcher(patterns));
        System.out.printf("%,d messages, %,d bytes%n", messages.size(), size(messages));
        Race race = new Race(3, 5);
        race.add(
                "Sluice",
                size(messages),
                () -> messages.stream()
                        .filter(message -> inspector
                                        .inspectMessage(message)
                                        .rule(SENDER, Map.of(Audience.EXTERNAL, List.of(RECIPIENT)))
                                        .getLast()
                                        .action()
                                != Action.ALLOW)
                        .count());
        race.add(
                "James's Dlp, asked about each of " + patterns.size() + " patterns",
                size(sample),
                () -> count(sample, oneEach));
        race.add("James's Dlp, stopping at the first match of any", size(sample), () -> count(sample, together));
        race.print("messages flagged");
    }

    private static long count(List<byte[]> messages, List<Dlp> matchers) {
        long flagged = 0;
        for (byte[] message : messages) {
            try {
                MailImpl mail = MailImpl.builder()
                        .name("mail")
                        .sender(SENDER)
                        .addRecipient(RECIPIENT)
                        .mimeMessage(new MimeMessage((Session) null, new ByteArrayInputStream(message)))
                        .build();
                flagged += Math.min(
                        1,
                        matchers.stream()
                                .mapToInt(dlp -> dlp.match(mail).size())
                                .sum());
                mail.dispose();
            } catch (MessagingException e) {
                throw new IllegalStateException(e);
            }
        }
        return flagged;
    }

    private static Dlp matcher(List<String> patterns) {
        ImmutableList.Builder<DLPConfigurationItem> items = ImmutableList.builder();
        for (String pattern : patterns) {
            items.add(DLPConfigurationItem.builder()
                    .id(DLPConfigurationItem.Id.of("rule" + patterns.indexOf(pattern)))
                    .expression(pattern.replace("(?P<", "(?<").replaceAll("\\\\p\\{(?=[A-Z][a-z]{2})", "$0Is"))
                    .targetsContent()
                    .build());
        }
        return new Dlp(new FixedRules(new DLPRules(items.build())), new NoopGaugeRegistry());
    }

    private static long size(List<byte[]> messages) {
        return messages.stream().mapToLong(message -> message.length).sum();
    }

    /** Compiled once, so that James pays nothing for its store. */
    private record FixedRules(DLPRules rules) implements DLPConfigurationStore {
        @Override
        public Publisher<DLPRules> list(Domain domain) {
            return Mono.just(rules);
        }

        @Override
        public Optional<DLPConfigurationItem> fetch(Domain domain, DLPConfigurationItem.Id id) {
            return rules.getItems().stream()
                    .filter(item -> item.getId().equals(id))
                    .findFirst();
        }

        @Override
        public void store(Domain domain, DLPRules others) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void clear(Domain domain) {
            throw new UnsupportedOperationException();
        }
    }
}
