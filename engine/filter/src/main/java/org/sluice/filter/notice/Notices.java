package org.sluice.filter.notice;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UnsupportedEncodingException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.sluice.api.Message;
import org.sluice.core.config.ConfigException;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Letter;
import org.sluice.filter.store.Times;

/** Writes the mail that Sluice sends. It is made from masked cases alone, so it cannot carry a value. Thread-safe. */
public final class Notices {
    private final Session session = Session.getInstance(new Properties());
    private final Templates templates;
    private final InternetAddress from;
    private final @Nullable ConsoleUrl console;

    /** A sender's token, and when it runs out. */
    public record Link(String token, String until) {}

    /** Templates that {@code folder} lacks are the built-in ones. */
    public Notices(@Nullable Path folder, String from, @Nullable ConsoleUrl console) throws ConfigException {
        this.console = console;
        this.templates = Templates.load(folder);
        try {
            InternetAddress parsed = new InternetAddress(from, true);
            parsed.validate();
            this.from = new InternetAddress(parsed.getAddress(), parsed.getPersonal(), UTF_8.name());
        } catch (AddressException | UnsupportedEncodingException e) {
            throw new ConfigException("the sender of notices, '" + from + "', is not a mail address");
        }
    }

    /** The cases are one message's, strictest first; {@code unaffected} got it unchanged. */
    public Message write(List<Case> cases, List<String> unaffected, @Nullable Link link) {
        Map<String, Object> model = link == null || console == null
                ? NoticeModel.of(cases, unaffected, "", "")
                : NoticeModel.of(cases, unaffected, console.ofSenderLink(link.token), Times.shown(link.until));
        return compose(cases.getFirst().id(), cases.getFirst().sender(), templates.notice(), model);
    }

    /** Tells an address that these rules, which notify it, fired. */
    public Message alert(String address, List<Case> cases, Set<String> rules) {
        String id = cases.getFirst().id();
        return compose(
                id + "." + UUID.nameUUIDFromBytes(address.getBytes(UTF_8)),
                address,
                templates.alert(),
                NoticeModel.ofAlert(cases, rules, console == null ? "" : console.ofMessage(id)));
    }

    /** Tells a sender what became of held mail. */
    public Message outcome(Letter.Outcome letter) {
        return compose(
                letter.held().id() + ".outcome",
                letter.held().sender(),
                templates.outcome(),
                ReviewModel.ofOutcome(letter));
    }

    /** Tells a reviewer how much mail waits, and lists the oldest. */
    public Message digest(String id, String address, List<Case> oldest, long waiting) {
        return compose(id, address, templates.digest(), ReviewModel.ofDigest(oldest, waiting, console));
    }

    private Message compose(String id, String to, Templates.Form form, Map<String, Object> model) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            MimeMessage notice = new MimeMessage(session) {
                // The default looks up the host's name. This one also lets a mailbox drop a notice that came twice.
                @Override
                protected void updateMessageID() throws MessagingException {
                    setHeader(
                            "Message-ID",
                            "<sluice." + id
                                    + from.getAddress()
                                            .substring(from.getAddress().lastIndexOf('@')) + ">");
                }
            };
            notice.setFrom(from);
            notice.setHeader("To", "<" + to.replaceAll("\\p{Cc}", "") + ">");
            notice.setSubject(
                    form.subject().execute(model).replaceAll("\\s+", " ").strip(), UTF_8.name());
            notice.setHeader("Auto-Submitted", "auto-replied");
            notice.setHeader("X-Auto-Response-Suppress", "All");
            MimeBodyPart text = part(form.text().execute(model), "plain");
            notice.setContent(
                    form.html() == null
                            ? new MimeMultipart(text)
                            : new MimeMultipart(
                                    "alternative", text, part(form.html().execute(model), "html")));
            notice.writeTo(out);
        } catch (IOException | MessagingException e) {
            throw new IllegalStateException(e);
        }
        // The null sender, so that nothing can answer or bounce a notice.
        return new Message("", List.of(to), out.toByteArray());
    }

    private static MimeBodyPart part(String text, String subtype) throws MessagingException {
        MimeBodyPart part = new MimeBodyPart();
        part.setText(text.replace("\n", "\r\n"), UTF_8.name(), subtype);
        return part;
    }
}
