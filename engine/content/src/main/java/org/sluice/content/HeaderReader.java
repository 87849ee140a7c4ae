package org.sluice.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/** Reads the header fields that people write: the subject, display names, file names, and any that is not known. */
final class HeaderReader {
    static final int LONGEST_FIELD = 1 << 20;

    // Identifiers, signatures and routing. Their long numbers are no one's, and changing them would break mail.
    private static final Pattern WRITTEN_BY_MACHINES = Pattern.compile(
            "(?i)date|received.*|return-path|delivered-to|references|in-reply-to|mime-version|thread-index|autocrypt.*|face"
                + "|content-(transfer-encoding|language|length|md5)|authentication-results.*|arc-.*|list-.*|.*-(ids?|signature|date|uid)"
                + "|x-(sluice|ms|microsoft|google|gm|forefront|spam|received|uid|face|originating|mailer|mimeole).*");
    private static final Pattern ADDRESSES =
            Pattern.compile("(?i)(resent-|x-original-)?(from|to|cc|bcc|sender|reply-to)|.*-notification-to");

    private final Reading reading;
    private final Headers headers;
    private final String lineBreak;

    HeaderReader(Reading reading, Headers headers, String lineBreak) {
        this.reading = reading;
        this.headers = headers;
        this.lineBreak = lineBreak;
    }

    /** Reads each field, naming its part after the message's {@code prefix}, or the {@code fileName} that it gives. */
    void readInto(Splices entity, String prefix, String fileName) {
        for (Headers.Field field : headers.fields()) {
            String name = field.name().toLowerCase(Locale.ROOT);
            if (field.valueEnd() - field.valueStart() > LONGEST_FIELD) {
                reading.report(prefix + "header " + Attachment.shortened(field.name()), Unscanned.Reason.TOO_LARGE);
                continue;
            }
            Rewriter rewriter = switch (name) {
                case "content-type" -> readFileName(field, "name", fileName);
                case "content-disposition" -> readFileName(field, "filename", fileName);
                case "subject" -> readText(field, prefix + name);
                default ->
                    WRITTEN_BY_MACHINES.matcher(name).matches()
                            ? Rewriter.NONE
                            : readText(field, prefix + ("header " + Attachment.shortened(field.name())).strip());
            };
            entity.add(field.valueStart(), field.valueEnd(), rewriter);
        }
    }

    private Rewriter readText(Headers.Field field, String name) {
        HeaderText text = new HeaderText(
                headers.value(field), ADDRESSES.matcher(field.name()).matches());
        Part part = reading.add(new Part(name, text.text()));
        return pending -> {
            List<Edit> edits = pending.take(part);
            return edits.isEmpty() ? Optional.empty() : Optional.of(text.rewrite(edits, lineBreak));
        };
    }

    private Rewriter readFileName(Headers.Field field, String parameter, String owner) {
        Parameters parameters = new Parameters(headers.value(field).latin1());
        List<String> names = parameters.texts(parameter);
        List<Part> parts =
                names.stream().map(name -> reading.addFileName(owner, name)).toList();
        return pending -> {
            List<List<Edit>> edits = parts.stream().map(pending::take).toList();
            if (edits.stream().allMatch(List::isEmpty)) {
                return Optional.empty();
            }
            // Windows cannot save a file with a star in its name.
            String edited = Edit.apply(names.getFirst(), edits.getFirst()).replace('*', 'x');
            return Optional.of(parameters.with(parameter, edited, lineBreak).getBytes(ISO_8859_1));
        };
    }
}
