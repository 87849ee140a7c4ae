package org.sluice.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/** Rewrites a MIME part that has no parts of its own, or puts a note in an attachment's place. */
final class MimeLeaf implements Rewriter {
    private static final Pattern OF_THE_BYTES = Pattern.compile("(?i)content-(?:md5|length)");
    private static final Pattern OF_THE_ENCODING = Pattern.compile("(?i)content-(?:md5|length|transfer-encoding)");
    private static final Pattern OF_THE_CONTENT = Pattern.compile("(?i)content-.*");

    private final Piece header;
    private final Piece body;
    private final TransferEncoding encoding;
    private final String lineBreak;
    private final @Nullable Attached attached;

    /** Bytes as they came, and the way to edit them. A body's rewriter gives it decoded. */
    record Piece(Slice original, Rewriter rewriter) {}

    /** An attachment that a note can stand in for, with all that was read out of it. */
    record Attached(String name, boolean isMessage, List<Part> parts) {}

    MimeLeaf(Piece header, Piece body, TransferEncoding encoding, String lineBreak, @Nullable Attached attached) {
        this.header = header;
        this.body = body;
        this.encoding = encoding;
        this.lineBreak = lineBreak;
        this.attached = attached;
    }

    @Override
    public Optional<byte[]> rewrite(PendingEdits edits) throws RedactionException {
        Optional<byte[]> changed = header.rewriter.rewrite(edits);
        Slice fields = changed.map(Slice::new).orElse(header.original);
        if (attached == null || edits.replacing() == Replacing.NEVER) {
            return edited(fields, changed.isPresent(), edits);
        }
        // An attached message has attachments of its own to give up first.
        if (edits.replacing() == Replacing.ALWAYS && !attached.isMessage && edits.concerns(attached.parts)) {
            return Optional.of(note(fields, attached, edits));
        }
        try {
            Optional<byte[]> edited = edited(fields, changed.isPresent(), edits);
            edits.requireTaken(attached.parts);
            return edited;
        } catch (RedactionException cannot) {
            return Optional.of(note(fields, attached, edits));
        }
    }

    private Optional<byte[]> edited(Slice fields, boolean newFields, PendingEdits edits) throws RedactionException {
        Optional<byte[]> changed = body.rewriter.rewrite(edits);
        if (changed.isEmpty()) {
            return newFields ? Optional.of(joined(fields.latin1(), body.original)) : Optional.empty();
        }
        // A PDF can come as plain ASCII, and is binary once it is rewritten.
        boolean turnedBinary = encoding == TransferEncoding.NONE
                && new Slice(changed.get()).count('\0') > 0
                && body.original.count('\0') == 0;
        if (turnedBinary || encoding == TransferEncoding.UUENCODE) {
            return Optional.of(inBase64(fields, OF_THE_ENCODING, "", changed.get()));
        }
        return Optional.of(joined(
                with(fields, OF_THE_BYTES, ""), new Slice(encoding.encode(changed.get(), body.original, lineBreak))));
    }

    private byte[] note(Slice fields, Attached file, PendingEdits edits) {
        edits.replace(file.name, file.parts);
        Headers headers = new Headers(fields);
        // From the fields as they are edited, so that no value in the name comes back.
        String name = Parameters.fileName(
                        new Parameters(headers.raw("Content-Type")), new Parameters(headers.raw("Content-Disposition")))
                .map(Attachment::shortened)
                .orElse("attachment");
        String text = "The file \"" + name + "\" was removed from this message, because it held sensitive data\r\n"
                + "that could not be taken out of it. If you need the file, please ask the sender.\r\n";
        String added = "Content-Type: text/plain; charset=UTF-8" + lineBreak + "Content-Disposition: "
                + new Parameters("attachment").with("filename", name + ".removed.txt", lineBreak) + lineBreak;
        return inBase64(fields, OF_THE_CONTENT, added, text.getBytes(UTF_8));
    }

    private byte[] inBase64(Slice fields, Pattern dropped, String added, byte[] content) {
        return joined(
                with(fields, dropped, added + "Content-Transfer-Encoding: base64" + lineBreak),
                new Slice(TransferEncoding.BASE64.encode(content, body.original, lineBreak)));
    }

    private String with(Slice fields, Pattern dropped, String added) {
        Headers headers = new Headers(fields);
        List<Edit> edits = new ArrayList<>();
        for (Headers.Field field : headers.fields()) {
            if (dropped.matcher(field.name()).matches()) {
                edits.add(new Edit(new Span(field.start(), field.end()), ""));
            }
        }
        boolean headless = fields.length() == 0 && !added.isEmpty();
        edits.add(new Edit(new Span(headers.end(), headers.end()), headless ? added + lineBreak : added));
        return Edit.apply(fields.latin1(), edits);
    }

    private static byte[] joined(String fields, Slice content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(fields.length() + content.length());
        out.writeBytes(fields.getBytes(ISO_8859_1));
        content.appendTo(out);
        return out.toByteArray();
    }
}
