package org.sluice.content;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;
import org.sluice.core.text.Unscanned;

/** Walks one message's MIME tree: every header, every alternative, and the text around the parts. */
final class MimeReader {
    private final Reading reading;
    private final String prefix;
    private final Map<String, Integer> namesUsed = new HashMap<>();

    /** The names of this message's parts begin with {@code prefix}. */
    MimeReader(Reading reading, String prefix) {
        this.reading = reading;
        this.prefix = prefix;
    }

    Rewriter read(Slice message, int depth) {
        return readEntity(message, "text/plain", message.lineBreak(), depth);
    }

    private Rewriter readEntity(Slice entity, String defaultType, String lineBreak, int depth) {
        if (!reading.admits(prefix + "nested part", depth)) {
            return Rewriter.NONE;
        }
        Headers headers = reading.headers(entity, prefix + "header");
        Parameters type = new Parameters(headers.raw("Content-Type"));
        String mediaType = type.value().contains("/") ? type.value() : defaultType;
        Optional<String> fileName = Parameters.fileName(type, new Parameters(headers.raw("Content-Disposition")));
        String name = name(mediaType, fileName);
        Slice fields = entity.head(headers.bodyStart());
        Splices header = new Splices(fields);
        new HeaderReader(reading, headers, lineBreak).readInto(header, prefix, name);

        Slice encoded = entity.slice(headers.bodyStart(), entity.length());
        TransferEncoding encoding = TransferEncoding.of(headers.raw("Content-Transfer-Encoding"));
        Optional<Multipart> multipart = mediaType.startsWith("multipart/") ? split(encoded, type) : Optional.empty();
        // A multipart may not be encoded, so one whose boundaries show is not, whatever it says.
        TransferEncoding used = multipart.isPresent() ? TransferEncoding.NONE : encoding;
        if (used == TransferEncoding.BASE64 && TransferEncoding.hasStrayText(encoded)) {
            reading.add(new Part(name + " (undecoded)", new DecodedText(encoded, "").text()));
        }
        if (used == TransferEncoding.UUENCODE) {
            used = Uuencoded.isWhole(encoded.latin1()) ? used : TransferEncoding.NONE;
        }
        Attachment body = new Attachment(name, used.decode(encoded), mediaType, type.raw("charset"), depth);
        if (multipart.isEmpty() && mediaType.startsWith("multipart/")) {
            multipart = split(body.bytes(), type);
        }
        if (mediaType.equals("message/partial")) {
            reading.report(name, Unscanned.Reason.UNSUPPORTED);
        }
        if (multipart.isPresent()) {
            Splices splices = new Splices(entity);
            splices.add(0, fields.length(), header);
            splices.add(
                    fields.length(),
                    entity.length(),
                    used.encoding(readParts(body, multipart.get(), lineBreak), encoded, lineBreak));
            return splices;
        }
        List<Part> parts = new ArrayList<>();
        Rewriter content = reading.collecting(parts, () -> reading.read(body, Flow.of(type)));
        // An S/MIME file has a name, but is the message itself.
        boolean attached = (fileName.isPresent() || !mediaType.startsWith("text/")) && !mediaType.contains("pkcs7");
        return new MimeLeaf(
                new MimeLeaf.Piece(fields, header),
                new MimeLeaf.Piece(encoded, content),
                used,
                lineBreak,
                attached ? new MimeLeaf.Attached(name, mediaType.startsWith("message/"), parts) : null);
    }

    private Optional<Multipart> split(Slice body, Parameters type) {
        return Multipart.split(body, type.raw("boundary"), reading.entriesLeft());
    }

    private Rewriter readParts(Attachment body, Multipart multipart, String lineBreak) {
        Splices splices = new Splices(body.bytes());
        readAround(body, multipart.preamble(), "preamble", splices);
        String defaultType = body.mediaType().equals("multipart/digest") ? "message/rfc822" : "text/plain";
        for (Span span : multipart.parts()) {
            Rewriter part =
                    readEntity(body.bytes().slice(span.start(), span.end()), defaultType, lineBreak, body.depth() + 1);
            splices.add(
                    span.start(),
                    span.end(),
                    body.mediaType().equals("multipart/signed")
                            ? part.signed(prefix.isEmpty() ? "the message" : prefix + "body")
                            : part);
        }
        readAround(body, multipart.epilogue(), "epilogue", splices);
        return splices;
    }

    private void readAround(Attachment body, Span span, String name, Splices splices) {
        Attachment text =
                new Attachment(prefix + name, body.bytes().slice(span.start(), span.end()), "", "", body.depth());
        splices.add(span.start(), span.end(), TextReader.read(text, Flow.FIXED, reading));
    }

    private String name(String mediaType, Optional<String> fileName) {
        if (fileName.isPresent()) {
            return prefix + Attachment.shortened(fileName.get());
        }
        if (mediaType.startsWith("multipart/")) {
            return prefix + "body";
        }
        String name = switch (mediaType) {
            case "text/plain" -> "body";
            case "text/html" -> "HTML body";
            case "message/rfc822", "message/global" -> "attached message";
            default -> "attachment";
        };
        int number = namesUsed.merge(name, 1, Integer::sum);
        return prefix + (number == 1 ? name : name + " " + number);
    }
}
