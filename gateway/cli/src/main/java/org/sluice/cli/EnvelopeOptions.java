package org.sluice.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.content.MessageHeaders;
import org.sluice.core.config.ConfigException;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.Delivery;
import org.sluice.filter.judge.Domains;
import org.sluice.filter.judge.Inspection;
import org.sluice.filter.judge.Ruling;
import picocli.CommandLine.Option;

/** Who sends the mail that a command judges, and to whom. */
final class EnvelopeOptions {
    private static final String DOMAIN = "[\\p{L}\\d_-]{1,63}(?:\\.[\\p{L}\\d_-]{1,63}){0,20}";
    private static final Pattern IN_HEADER = Pattern.compile("[^\\s<>@,;:\"()]{1,64}@" + DOMAIN);

    @Option(names = "--from", paramLabel = "A", description = "The sender, whose domain counts as local.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "A", description = "A recipient; may be repeated.")
    private List<String> to = new ArrayList<>();

    /** With no recipients, mail is judged as if for someone outside. */
    record Envelope(String sender, List<String> recipients) {
        List<Ruling> rule(Inspection inspection, Domains configured) {
            if (recipients.isEmpty()) {
                return inspection.rule(sender, Map.of(Audience.EXTERNAL, List.of()));
            }
            return inspection.rule(sender, withOwnDomain(configured).group(recipients));
        }

        private Domains withOwnDomain(Domains configured) {
            List<String> local = new ArrayList<>(configured.local());
            local.add(sender.substring(sender.lastIndexOf('@') + 1));
            try {
                return new Domains(local, configured.partner());
            } catch (IllegalArgumentException noDomain) {
                return configured;
            }
        }
    }

    void check() throws ConfigException {
        for (String address :
                Stream.concat(Stream.ofNullable(from), to.stream()).toList()) {
            if (!address.matches("[^\\s<>]+@" + DOMAIN)) {
                throw new ConfigException("'" + address + "' is not a mail address");
            }
        }
    }

    /** The envelope as the options give it. */
    Envelope given() {
        return new Envelope(requireNonNullElse(from, Delivery.SOMEONE), to);
    }

    /** The envelope as the options give it, or else as the message's headers do. */
    Envelope of(byte[] message) {
        MessageHeaders headers = new MessageHeaders(message);
        return new Envelope(
                from != null
                        ? from
                        : addresses(headers, "From", "Return-Path").findFirst().orElse(Delivery.SOMEONE),
                to.isEmpty() ? addresses(headers, "To", "Cc", "Bcc").distinct().toList() : to);
    }

    private static Stream<String> addresses(MessageHeaders headers, String... names) {
        return Stream.of(names)
                .map(name -> headers.text(name).replaceAll("\"[^\"]*\"", ""))
                .flatMap(value -> IN_HEADER.matcher(value).results())
                .map(MatchResult::group);
    }
}
