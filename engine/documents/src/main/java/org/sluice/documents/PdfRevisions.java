package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;

/**
 * Reads what a PDF said before it was last saved. Most programs save by appending, so a page that was corrected, or a
 * field that was cleared, is still in the file. A redaction drops all of it, and needs no way back.
 */
final class PdfRevisions {
    private static final int MOST_REVISIONS = 20;
    // The first end mark of a linearized file points nowhere.
    private static final Pattern END = Pattern.compile("startxref\\s++0*+[1-9]\\d*+\\s++%%EOF");

    private final Document document;
    private final Set<String> known = new HashSet<>();

    private PdfRevisions(Document document) {
        this.document = document;
    }

    static void read(Document document, PDDocument current) throws IOException {
        if (!current.getDocument().getTrailer().containsKey(COSName.PREV)) {
            return;
        }
        List<Integer> ends = END.matcher(new String(document.bytes(), ISO_8859_1))
                .results()
                .map(MatchResult::end)
                .toList();
        if (ends.size() < 2) {
            return;
        }
        PdfRevisions revisions = new PdfRevisions(document);
        for (PDPage page : current.getPages()) {
            revisions.isNew(page);
        }
        revisions.known.addAll(strings(current));
        document.text().section("earlier revision");
        for (int end : ends.subList(0, Math.min(MOST_REVISIONS, ends.size() - 1))) {
            try (PDDocument earlier = Loader.loadPDF(Arrays.copyOf(document.bytes(), end))) {
                revisions.readNew(earlier);
            } catch (IOException | RuntimeException notARevision) {
                document.reading().check();
            }
        }
    }

    private void readNew(PDDocument earlier) throws IOException {
        for (PDPage page : earlier.getPages()) {
            if (isNew(page)) {
                new PdfPage(page, 0, document.reading(), false).read(document.text());
            }
        }
        for (String string : strings(earlier)) {
            if (known.add(string)) {
                document.text().apart(string);
            }
        }
    }

    private boolean isNew(PDPage page) throws IOException {
        document.reading().check();
        try (InputStream content = page.getContents()) {
            return known.add(DigestUtils.sha256Hex(content));
        }
    }

    /** The values of fields with their names, the notes, and the properties. */
    private static List<String> strings(PDDocument pdf) {
        List<String> strings = new ArrayList<>();
        for (COSBase object : PdfObjects.all(pdf)) {
            if (object instanceof COSDictionary entries && !entries.containsKey(COSName.BYTERANGE)) {
                if (entries.getString(COSName.V) != null) {
                    strings.add(entries.getString(COSName.TU, entries.getString(COSName.T, "")) + ": "
                            + entries.getString(COSName.V));
                }
                Stream.of(COSName.CONTENTS, COSName.TITLE, COSName.SUBJECT, COSName.KEYWORDS)
                        .map(entries::getString)
                        .filter(Objects::nonNull)
                        .forEach(strings::add);
            }
        }
        return strings;
    }
}
