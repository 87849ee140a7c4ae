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

/** Writes the notice for a message. It is made from masked cases alone, so it cannot carry a value. Thread-safe. */
public final class Notices {
    private final Session session = Session.getInstance(new Properties());
    private final Templates templates;
    private final InternetAddress from;

    /** Templates that {@code folder} lacks are the built-in ones. */
    public Notices(@Nullable Path folder, String from) throws ConfigException {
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
    public Message write(List<Case> cases, List<String> unaffected) {
        Case first = cases.getFirst();
        Map<String, Object> model = NoticeModel.of(cases, unaffected);
        try {
            return compose(
                    first.id(),
                    first.sender(),
                    templates.subject().execute(model),
                    new MimeMultipart(
                            "alternative",
                            part(templates.text().execute(model), "plain"),
                            part(templates.html().execute(model), "html")));
        } catch (MessagingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Tells an address that these rules, which notify it, fired. */
    public Message alert(String address, List<Case> cases, Set<String> rules) {
        Map<String, Object> model = NoticeModel.ofAlert(cases, rules);
        try {
            return compose(
                    cases.getFirst().id() + "." + UUID.nameUUIDFromBytes(address.getBytes(UTF_8)),
                    address,
                    templates.alertSubject().execute(model),
                    new MimeMultipart(part(templates.alert().execute(model), "plain")));
        } catch (MessagingException e) {
            throw new IllegalStateException(e);
        }
    }

    private Message compose(String id, String to, String subject, MimeMultipart body) throws MessagingException {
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
            notice.setSubject(subject.replaceAll("\\s+", " ").strip(), UTF_8.name());
            notice.setHeader("Auto-Submitted", "auto-replied");
            notice.setHeader("X-Auto-Response-Suppress", "All");
            notice.setContent(body);
            notice.writeTo(out);
        } catch (IOException e) {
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
