package org.sluice.content;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which reader a file goes to. Content decides first; a label or name only tells kinds of text apart. */
enum Format {
    MESSAGE,
    HTML,
    TEXT,
    ENCRYPTED_MAIL,
    DOCUMENT;

    private static final int SNIFFED_BYTES = 8192;
    private static final int DER_HEADER_BYTES = 24;
    private static final String PKCS = "*\u0086H\u0086\u00f7\r\u0001";
    private static final List<String> ENVELOPED_DATA_OIDS =
            List.of(PKCS + "\u0007\u0003", PKCS + "\t\u0010\u0001\u0017");
    private static final Pattern DOCUMENT_IN_ASCII =
            Pattern.compile("\\A(?:\\s*(?:%PDF-|\\{\\\\rt|%!PS)|(?s:.{0,1024})%PDF-\\d\\.\\d\\s)");
    private static final Pattern HTML_START =
            Pattern.compile("(?i)\\A\\s*+(?:<\\?xml[^>]*+>\\s*+)?<(?:!doctype html|html|head|body|table)\\b");
    private static final Pattern MAIL_HEADER =
            Pattern.compile("(?i)from|to|subject|date|received|message-id|mime-version|content-type");

    static Format of(Attachment file) {
        Slice head = file.bytes().head(SNIFFED_BYTES);
        String latin1 = head.latin1();
        if (head.at(0) == 0x30
                && ENVELOPED_DATA_OIDS.stream()
                        .anyMatch(head.head(DER_HEADER_BYTES).latin1()::contains)) {
            return ENCRYPTED_MAIL;
        }
        if (isMessage(file, head)) {
            return MESSAGE;
        }
        if (DOCUMENT_IN_ASCII.matcher(latin1).find() || DecodedText.isBinary(head, file.charset())) {
            return DOCUMENT;
        }
        boolean labelledHtml = file.mediaType().endsWith("html")
                || file.mediaType().endsWith("html+xml")
                || file.hasExtension("html", "htm", "xhtml");
        return labelledHtml
                        || HTML_START
                                .matcher(new DecodedText(head, file.charset()).text())
                                .find()
                ? HTML
                : TEXT;
    }

    private static boolean isMessage(Attachment file, Slice head) {
        Headers headers = new Headers(head);
        if (headers.fields().isEmpty()) {
            return false;
        }
        if (file.mediaType().equals("message/rfc822")
                || file.mediaType().equals("message/global")
                || file.hasExtension("eml", "mht", "mhtml")) {
            return true;
        }
        // What is shown as text, or merely begins with "From:" and "To:" lines, stays text.
        return !file.mediaType().startsWith("text/")
                && headers.fields().stream()
                                .filter(field ->
                                        MAIL_HEADER.matcher(field.name()).matches())
                                .count()
                        >= 2
                && Stream.of("MIME-Version", "Content-Type", "Received", "Message-ID")
                        .anyMatch(name -> headers.first(name) != null);
    }
}
