package org.sluice.content;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which reader a file goes to. Content decides first; a label or name only tells kinds of text apart. */
enum Format {
    MESSAGE,
    MAILBOX,
    HTML,
    /** HTML whose tree would crowd the server's heap. */
    LARGE_HTML,
    TEXT,
    ENCRYPTED_MAIL,
    DOCUMENT;

    private static final int SNIFFED_BYTES = 8192;
    private static final int DER_HEADER_BYTES = 24;
    private static final int MOST_TAGS = 500_000;
    private static final int SMALLEST_TAG = 3;
    private static final String PKCS = "*\u0086H\u0086\u00f7\r\u0001";
    private static final List<String> ENVELOPED_DATA_OIDS =
            List.of(PKCS + "\u0007\u0003", PKCS + "\t\u0010\u0001\u0017");

    // Files that can begin with, or be, nearly all text.
    private static final Pattern DOCUMENT_START = Pattern.compile(
            "\\s*+(?:%PDF-|%!PS|\\{\\\\r"
                + "t)|PK\u0003\u0004|\u001f\u008b|BZh\\d1AY|Rar!\u001a|\u00ff\u00d8\u00ff|\u0089PNG|GIF8[79]a|x\u009f>\"|0[\u0080-\u0084].{0,12}\u0006"
                + "\t\\*\u0086H|.{257}ustar[\u0000 ]|.{0,1024}%PDF-\\d\\.\\d\\s.{0,200}\\d 0 obj",
            Pattern.DOTALL);
    private static final Pattern OFFICE_XML = Pattern.compile(
            "\\s*+(?:<[?!][^>]*+>\\s*+)*+<(?:w:wordDocument|pkg:package|office:document|(?:ss:)?Workbook(?=[^>]*office:spreadsheet))\\s");
    private static final Pattern HTML_START = Pattern.compile(
            "(?i)\\s*+(?:<\\?xml[^>]*+>\\s*+|<!--[^>]*+>\\s*+)*+<(?:!doctype html|html|head|body|meta|table)[\\s>]");
    // A reference to a character, an inline tag inside a number, or columns over several rows. A header beside its
    // value is none.
    private static final Pattern NEEDS_PARSER = Pattern.compile(
            "(?is)&(?!amp;|lt;|gt;|quot;|#x?(?:27|39);)#?\\w++;|\\d[ .-]?(?:<(?!/?t[dhr]\\b)[^<>]*+>)++["
                    + " .-]?\\d|<tr\\b(?>.*?</t([dh])>\\s*+<t\\1\\b)(?>.*?<tr\\b)(?>.*?<tr\\b)");
    private static final Pattern MAIL_HEADER =
            Pattern.compile("(?i)from|to|subject|date|received|message-id|mime-version|content-type");
    private static final Set<String> MESSAGE_TYPES =
            Set.of("message/rfc822", "message/global", "message/news", "text/rfc822-headers", "message/global-headers");

    static Format of(Attachment file) {
        Slice bytes = file.bytes();
        Slice head = bytes.head(SNIFFED_BYTES);
        if (head.at(0) == 0x30
                && ENVELOPED_DATA_OIDS.stream()
                        .anyMatch(head.head(DER_HEADER_BYTES).latin1()::contains)) {
            return ENCRYPTED_MAIL;
        }
        if (Mailbox.startsMessage(bytes, 0) && Mailbox.next(bytes, 0) < bytes.length() && isMessage(file, head)) {
            return MAILBOX;
        }
        if (isMessage(file, head)) {
            return MESSAGE;
        }
        if (DOCUMENT_START.matcher(head.latin1()).lookingAt() || DecodedText.isBinary(bytes, file.charset())) {
            return DOCUMENT;
        }
        String start = new DecodedText(head, file.charset()).text();
        if (OFFICE_XML.matcher(start).lookingAt()) {
            return DOCUMENT;
        }
        boolean labelledHtml = file.mediaType().endsWith("html")
                || file.mediaType().endsWith("html+xml")
                || file.hasExtension("html", "htm", "xhtml");
        if (!labelledHtml && (!HTML_START.matcher(start).lookingAt() || isMarkupAsText(file))) {
            return TEXT;
        }
        return bytes.length() > MOST_TAGS * SMALLEST_TAG && bytes.count('<') > MOST_TAGS ? LARGE_HTML : HTML;
    }

    /** Source in a short {@code .txt} file is shown as typed, so it is read so, unless only a parser would see its values. */
    private static boolean isMarkupAsText(Attachment file) {
        return file.hasExtension("txt")
                && file.bytes().length() <= SNIFFED_BYTES
                && !NEEDS_PARSER
                        .matcher(new DecodedText(file.bytes(), file.charset()).text())
                        .find();
    }

    private static boolean isMessage(Attachment file, Slice head) {
        Headers headers = new Headers(head);
        if (headers.fields().isEmpty()) {
            return false;
        }
        if (MESSAGE_TYPES.contains(file.mediaType()) || file.hasExtension("eml", "mht", "mhtml")) {
            return true;
        }
        long known = headers.fields().stream()
                .filter(field -> MAIL_HEADER.matcher(field.name()).matches())
                .count();
        // What is shown as text, or merely begins with "From:" and "To:" lines, stays text unless it has encoded parts.
        if (file.mediaType().startsWith("text/")) {
            return known >= 3 && headers.first("MIME-Version") != null && headers.first("Content-Type") != null;
        }
        // Outlook stores a signed message as an entity with this one field.
        if (headers.raw("Content-Type").startsWith("multipart/")) {
            return true;
        }
        return known >= 2
                && Stream.of("MIME-Version", "Content-Type", "Received", "Message-ID")
                        .anyMatch(name -> headers.first(name) != null);
    }
}
