package org.sluice.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.sluice.api.FilterException;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;
import org.sluice.filter.testing.Postgres;

/** A real filter with the shipped policies and its own data folder. It has no document worker. */
abstract class FilterFixture {
    static final String SENDER = "sender@corp.test";
    static final String COLLEAGUE = "colleague@corp.test";
    static final String OUTSIDER = "someone@outside.test";
    static final String CARD = "4539 1488 0343 6467";
    static final String HEALTH = "Patient Dana Whitfield, MRN 48213377, was diagnosed with diabetes.";

    @TempDir
    Path folder;

    final Map<String, String> parameters = new HashMap<>();

    @BeforeEach
    void setParameters() {
        parameters.put(
                "policies",
                Path.of(System.getProperty("sluice.home"), "policies").toString());
        parameters.put("data", data().toString());
        parameters.put("localDomains", "corp.test, *.corp.test");
    }

    Path data() {
        return folder.resolve("data");
    }

    MailFilter open() throws FilterException {
        return new SluiceFactory().open(parameters, Set.of("tagProcessor"), folder.resolve("no-worker"));
    }

    MailFilter.Result filter(Message message) throws FilterException {
        try (MailFilter filter = open()) {
            return filter.filter("mail-1", message);
        }
    }

    /** What the mail server would queue now. */
    static List<Message> outgoing(MailFilter filter) throws FilterException {
        List<Message> messages = new ArrayList<>();
        for (Optional<MailFilter.Outgoing> next; (next = filter.nextOutgoing()).isPresent(); ) {
            messages.add(next.get().message());
            filter.confirm(next.get().id());
        }
        return messages;
    }

    static Message message(String headers, String body, String... recipients) {
        return new Message(
                SENDER,
                List.of(recipients),
                (headers + "\n\n" + body + "\n").replace("\n", "\r\n").getBytes(UTF_8));
    }

    static String text(Message message) {
        return new String(message.bytes(), UTF_8);
    }

    /** The notice's subject, plain text and HTML. */
    static List<String> notice(MailFilter.Result result) throws Exception {
        return notice(result.notice().orElseThrow());
    }

    static List<String> notice(Message message) throws Exception {
        MimeMessage notice = new MimeMessage(null, new ByteArrayInputStream(message.bytes()));
        Multipart parts = (Multipart) notice.getContent();
        return List.of(notice.getSubject(), (String) parts.getBodyPart(0).getContent(), (String)
                parts.getBodyPart(1).getContent());
    }

    List<String> query(String sql) throws SQLException {
        return Postgres.query(parameters.getOrDefault("database", "jdbc:sqlite:" + data().resolve("sluice.db")), sql);
    }
}
