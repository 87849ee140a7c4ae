package org.sluice.mailet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.util.SharedByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.server.core.MailImpl;
import org.apache.mailet.Mail;
import org.sluice.api.Message;

/** Converts between James's mail and bytes. It never saves a {@link MimeMessage}, which would change its bytes. */
final class Mails {
    private Mails() {}

    static Message read(Mail mail) throws MessagingException, IOException {
        MimeMessage message = mail.getMessage();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        message.writeTo(out);
        return new Message(
                mail.getMaybeSender().asString(""), recipients(mail), withEightBitHeaders(out.toByteArray(), message));
    }

    static List<String> recipients(Mail mail) {
        return mail.getRecipients().stream().map(MailAddress::asString).toList();
    }

    static Mail create(Message message) throws MessagingException {
        List<MailAddress> recipients = new ArrayList<>();
        for (String recipient : message.recipients()) {
            recipients.add(new MailAddress(recipient));
        }
        return MailImpl.builder()
                .name(MailImpl.getId())
                .sender(
                        message.sender().isEmpty()
                                ? MaybeSender.nullSender()
                                : MaybeSender.of(new MailAddress(message.sender())))
                .addRecipients(recipients)
                .mimeMessage(mimeMessage(message))
                .build();
    }

    /** James copies a message by having it write itself, and this one writes exactly its bytes. */
    static MimeMessage mimeMessage(Message message) throws MessagingException {
        return new MimeMessage((Session) null, new SharedByteArrayInputStream(message.bytes())) {
            @Override
            public void writeTo(OutputStream out) throws IOException {
                out.write(message.bytes());
            }
        };
    }

    /** James writes header bytes above 127 as question marks, which would hide digits of other scripts. */
    private static byte[] withEightBitHeaders(byte[] written, MimeMessage message) throws MessagingException {
        String headers = String.join("\r\n", Collections.list(message.getAllHeaderLines()));
        if (headers.chars().allMatch(c -> c < 0x80)) {
            return written;
        }
        byte[] blankLine = "\r\n\r\n".getBytes(US_ASCII);
        int end = 0;
        while (end + blankLine.length <= written.length
                && !Arrays.equals(written, end, end + blankLine.length, blankLine, 0, blankLine.length)) {
            end++;
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(headers.getBytes(headers.chars().allMatch(c -> c <= 0xff) ? ISO_8859_1 : UTF_8));
        out.write(written, end, written.length - end);
        return out.toByteArray();
    }
}
