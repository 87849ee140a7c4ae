package org.sluice.cli;

import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Prints the demo's mail as it was sent, and as it reached each mailbox at the next hop. */
record DemoMailboxes(DemoNextHop nextHop, PrintWriter out) {
    private static final int WIDTH = 100;
    private static final String QUOTE = "    | ";

    void heading(String title) {
        out.println("\n== " + title + " " + "=".repeat(Math.max(3, WIDTH - title.length() - 4)));
    }

    void showSent(Path sample, MimeMessage message) throws IOException, MessagingException {
        heading("samples/" + sample.getFileName());
        out.println("\n  Sent by " + message.getHeader("From", ", "));
        show(message);
    }

    /** Shows the new mail of these people, and empties their mailboxes. Senders without mail are not mentioned. */
    void showReceived(List<String> recipients, List<String> senders) throws IOException, MessagingException {
        for (String address :
                Stream.concat(recipients.stream(), senders.stream()).toList()) {
            List<MimeMessage> mail = nextHop.mailOf(address);
            if (mail.isEmpty() && recipients.contains(address)) {
                out.println("\n  " + address + " got nothing");
            }
            for (MimeMessage message : mail) {
                out.println("\n  " + address + (recipients.contains(address) ? " got" : " got a notice"));
                show(message);
            }
            nextHop.empty(address);
        }
        out.flush();
    }

    private void show(MimeMessage message) throws IOException, MessagingException {
        List<String> lines = new ArrayList<>(
                Collections.list(message.getMatchingHeaderLines(new String[] {"X-Sluice-Action", "X-Sluice-Policy"})));
        lines.add("Subject: " + message.getSubject());
        lines.add("");
        addBody(message, lines);
        lines.forEach(this::printWrapped);
        out.flush();
    }

    private static void addBody(Part part, List<String> lines) throws IOException, MessagingException {
        if (part.getFileName() != null) {
            lines.add("[attachment: " + part.getFileName() + "]");
        } else if (part.getContent() instanceof Multipart multipart) {
            for (int index = 0; index < multipart.getCount(); index++) {
                addBody(multipart.getBodyPart(index), lines);
            }
        } else if (part.isMimeType("text/plain")) {
            part.getContent().toString().strip().lines().forEach(lines::add);
        }
    }

    private void printWrapped(String line) {
        String indent = " ".repeat(line.length() - line.stripLeading().length());
        String rest = line;
        for (int cut;
                QUOTE.length() + rest.length() > WIDTH
                        && (cut = rest.lastIndexOf(' ', WIDTH - QUOTE.length())) > indent.length(); ) {
            out.println(QUOTE + rest.substring(0, cut));
            rest = indent + rest.substring(cut + 1);
        }
        out.println((QUOTE + rest).stripTrailing());
    }
}
