package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.sluice.content.Allowance;
import org.sluice.content.Attachment;
import org.sluice.content.Content;
import org.sluice.content.DocumentParser;
import org.sluice.content.LimitException;
import org.sluice.content.Limits;
import org.sluice.content.Reading;
import org.sluice.content.RedactionException;
import org.sluice.content.Replacing;
import org.sluice.content.Slice;
import org.sluice.core.text.Edit;
import org.sluice.core.text.NormalText;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;
import org.sluice.core.text.Unscanned;

/**
 * Jazzer's target for the parsers that are Sluice's own. The first byte of an input picks a parser, by what is put around
 * the rest. No input may throw, give cells out of order, or break the way back from a part to its bytes.
 */
public final class ReadersFuzzer {
    private static final Limits LIMITS = Limits.parse(Map.of("maxCharacters", "200000", "maxExpandedSize", "4 MB"));
    private static final DocumentParser NO_WORKER =
            (file, reading) -> reading.report(file.name(), Unscanned.Reason.UNSUPPORTED);
    private static final List<String> MESSAGE_STARTS = List.of(
            "",
            "Content-Type: multipart/mixed; boundary=b\n\n--b\n",
            "Content-Type: text/plain; format=flowed; delsp=yes\n\n",
            "Content-Type: text/plain; charset=utf-7\n\n",
            "Content-Type: text/html\n\n<table><tr><td>",
            "Content-Type: text/csv\n\nSSN,Card\n",
            "Content-Disposition: attachment; filename*0*=",
            "Subject: =?",
            "\nBEGIN:VCARD\nNOTE;QUOTED-PRINTABLE:",
            "\n{\"ssn\":",
            "\n<?xml version='1.0'?><a b=",
            "\nbegin 644 a\n");
    private static final int DOCUMENT_KINDS = 4;

    private ReadersFuzzer() {}

    public static int kinds() {
        return MESSAGE_STARTS.size() + DOCUMENT_KINDS;
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length > 0) {
            read((input[0] & 0xff) % kinds(), new String(input, 1, input.length - 1, ISO_8859_1));
        }
    }

    static List<Part> read(int kind, String latin1) throws IOException {
        List<Part> parts = kind < MESSAGE_STARTS.size()
                ? readMessage((MESSAGE_STARTS.get(kind) + latin1).getBytes(ISO_8859_1))
                : readDocument(kind - MESSAGE_STARTS.size(), latin1);
        parts.forEach(ReadersFuzzer::checkLayout);
        return parts;
    }

    private static List<Part> readMessage(byte[] message) {
        Content content = Content.ofMessage(message, LIMITS, NO_WORKER);
        for (Part part : content.parts()) {
            List<Edit> edits = Pattern.compile("\\d(?:\\W?\\d)*+")
                    .matcher(part.text())
                    .results()
                    .map(number -> new Edit(
                            new Span(number.start(), number.end()),
                            number.start() % 2 == 0
                                    ? "[x]"
                                    : "*".repeat(number.group().length())))
                    .toList();
            try {
                assertThat(content.rewrite(Map.of(part, edits), Replacing.NEVER))
                        .isNotNull();
            } catch (RedactionException refused) {
                assertThat(edits).isNotEmpty();
            }
        }
        return content.parts();
    }

    private static List<Part> readDocument(int kind, String latin1) throws IOException {
        byte[] bytes = switch (kind) {
            case 0 -> ("{\\rtf1" + latin1).getBytes(ISO_8859_1);
            case 1 -> ("<a>" + latin1).getBytes(ISO_8859_1);
            case 2 -> Samples.workbook(latin1, Map.of());
            default -> Samples.iWork(latin1.getBytes(ISO_8859_1));
        };
        List<Part> parts = new ArrayList<>();
        Allowance allowance = new Allowance(
                100, LIMITS.expandedBytes(), LIMITS.textCharacters(), LIMITS.cells(), LIMITS.messageTime());
        Reading reading = new Reading(LIMITS, allowance, NO_WORKER, parts::add, unscanned -> {});
        Document document = new Document(new Attachment("file", new Slice(bytes), "", "", 0), reading, null);
        try {
            switch (kind) {
                case 0 -> RichText.read(document);
                case 1 -> MarkupText.read(document.stream(), "", document, "");
                default -> new Documents(new Tesseract("eng")).parse(document.file(), reading);
            }
        } catch (XMLStreamException | LimitException refused) {
            assertThat(Documents.reason(refused)).isIn(Unscanned.Reason.DAMAGED, Unscanned.Reason.TOO_LARGE);
        }
        document.flush();
        return parts;
    }

    private static void checkLayout(Part part) {
        int end = -1;
        for (int index = 0; index < part.layout().size(); index++) {
            Span cell = part.layout().cell(index);
            if (cell.start() < end || cell.end() > part.text().length() || cell.length() <= 0) {
                throw new AssertionError("cell " + index + " is out of place");
            }
            requireNonNull(part.layout().cellAt(cell.start()));
            end = cell.end();
        }
        requireNonNull(new NormalText(part).text());
    }
}
