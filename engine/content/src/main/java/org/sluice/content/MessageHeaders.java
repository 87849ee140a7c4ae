package org.sluice.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Span;

/** Reads and changes the top headers of a message. No byte of the body, or of another field, changes. */
public final class MessageHeaders {
    private static final String OWN_PREFIX = "x-sluice-";

    private final byte[] message;
    private final Slice bytes;
    private final Headers headers;

    public MessageHeaders(byte[] message) {
        this.message = message;
        this.bytes = new Slice(message);
        this.headers = new Headers(bytes);
    }

    /** The decoded value of the first field of this name; empty if there is none. */
    public String text(String name) {
        Headers.Field field = headers.first(name);
        return field == null
                ? ""
                : new HeaderText(headers.value(field), false).text().strip();
    }

    /**
     * The message without the {@code X-Sluice-*} fields that it came with, and with those given. The same array is
     * returned if nothing changes.
     *
     * @param subjectPrefixes each is put before the subject, unless the subject has it already
     */
    public byte[] stamped(Map<String, String> fields, List<String> subjectPrefixes) {
        String lineBreak = bytes.lineBreak();
        String subject = text("Subject");
        String prefix = subjectPrefixes.stream()
                .distinct()
                .filter(text -> !subject.contains(text))
                .collect(Collectors.joining(" "));
        StringBuilder added = new StringBuilder();
        fields.forEach(
                (name, value) -> added.append(name).append(": ").append(value).append(lineBreak));
        Headers.Field subjectField = headers.first("Subject");
        if (subjectField == null && !prefix.isEmpty()) {
            added.append("Subject: ").append(prefixed(prefix, "", lineBreak)).append(lineBreak);
        }
        List<Edit> edits = new ArrayList<>();
        if (!added.isEmpty()) {
            // Fields go on top, as trace fields do. Before text that has no headers they need an empty line.
            boolean headless = headers.bodyStart() == 0;
            edits.add(new Edit(new Span(0, 0), headless ? added + lineBreak : added.toString()));
        }
        for (Headers.Field field : headers.fields()) {
            if (field.name().toLowerCase(Locale.ROOT).startsWith(OWN_PREFIX)) {
                edits.add(new Edit(new Span(field.start(), field.end()), ""));
            } else if (field.equals(subjectField) && !prefix.isEmpty()) {
                edits.add(new Edit(
                        new Span(field.valueStart(), field.valueEnd()),
                        prefixed(prefix, headers.value(field).latin1(), lineBreak)));
            }
        }
        if (edits.isEmpty()) {
            return message;
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream(message.length + added.length());
        out.writeBytes(Edit.apply(bytes.head(headers.end()).latin1(), edits).getBytes(ISO_8859_1));
        bytes.slice(headers.end(), bytes.length()).appendTo(out);
        return out.toByteArray();
    }

    private static String prefixed(String prefix, String rawSubject, String lineBreak) {
        String subject = rawSubject.stripLeading();
        if (US_ASCII.newEncoder().canEncode(prefix)) {
            return (prefix + " " + subject).stripTrailing();
        }
        // The space between two encoded words is not shown, so it goes inside the first.
        String words = HeaderText.encodedWords(subject.startsWith("=?") ? prefix + " " : prefix, UTF_8, lineBreak);
        return subject.isEmpty() ? words : words + lineBreak + " " + subject;
    }
}
