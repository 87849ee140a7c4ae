package org.sluice.documents;

import java.io.IOException;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.tika.exception.TikaException;
import org.apache.tika.mime.MediaType;
import org.sluice.core.text.Unscanned;

/** Reads every XML part of an Office or OpenDocument package, the main ones first and under the names people know. */
final class OfficePackage {
    static final Pattern XML_PART = Pattern.compile("(?i).*\\.(?:xml|rels|vml|fpage|rdf|psmdcp)");
    private static final Pattern BINARY_WORKBOOK_PART =
            Pattern.compile("xl/(?:worksheets/[^/]*|sharedStrings|styles|comments\\d*|calcChain)\\.bin");

    private final ZipArchive zip;
    private final Document document;

    private OfficePackage(ZipArchive zip, Document document) {
        this.zip = zip;
        this.document = document;
    }

    static void read(ZipArchive zip, Document document) throws IOException, TikaException, XMLStreamException {
        OfficePackage office = new OfficePackage(zip, document);
        for (String main : new Relationships(zip, "").ofType("officeDocument")) {
            try {
                office.readMain(main);
            } catch (IOException | XMLStreamException fault) {
                document.report(Documents.reason(fault));
            }
        }
        office.readOtherParts();
    }

    /** Says whether it could be read, which an encrypted one cannot. */
    static boolean readOpenDocument(ZipArchive zip, Document document) throws IOException, XMLStreamException {
        try (Xml manifest = new Xml(zip.peek("META-INF/manifest.xml"))) {
            while (manifest.nextStart()) {
                if (manifest.name().equals("encryption-data")) {
                    document.report(Unscanned.Reason.ENCRYPTED);
                    return false;
                }
            }
        }
        OfficePackage office = new OfficePackage(zip, document);
        office.readPart("content.xml", "");
        zip.skip("mimetype");
        office.readOtherParts();
        return true;
    }

    private void readMain(String main) throws IOException, TikaException, XMLStreamException {
        if (main.endsWith(".bin")) {
            document.refuse();
            TikaFormats.readText(document, MediaType.application("vnd.ms-excel.sheet.binary.macroenabled.12"), true);
            zip.unopened().stream()
                    .filter(BINARY_WORKBOOK_PART.asMatchPredicate())
                    .forEach(zip::skip);
            return;
        }
        String root;
        try (Xml xml = new Xml(zip.peek(main))) {
            root = xml.nextStart() ? xml.name() : "";
        }
        switch (root) {
            case "workbook" -> new Workbook(zip, document).read(main);
            case "presentation" -> readSlides(main);
            default -> readPart(main, "");
        }
    }

    private void readSlides(String presentation) throws IOException, XMLStreamException {
        Relationships parts = new Relationships(zip, presentation);
        try (Xml xml = new Xml(zip.peek(presentation))) {
            for (int number = 0; xml.nextStart(); ) {
                String slide = xml.name().equals("sldId") ? parts.target(xml.relationship()) : null;
                if (slide != null) {
                    String place = "slide " + ++number;
                    readPart(slide, place);
                    Relationships related = new Relationships(zip, slide);
                    for (String notes : related.ofType("notesSlide")) {
                        readPart(notes, place + ", notes");
                    }
                    for (String comments : related.ofType("comments")) {
                        readPart(comments, place + ", comments");
                    }
                }
            }
        }
    }

    private void readOtherParts() throws IOException {
        for (String name : zip.unopened()) {
            if (XML_PART.matcher(name).matches()) {
                readPart(name, place(name));
            }
        }
    }

    private void readPart(String name, String place) throws IOException {
        try {
            MarkupText.read(zip.peek(name), name, document, place);
            zip.skip(name);
        } catch (XMLStreamException malformed) {
            // The entry stays unopened, so it is read again as plain text. Office's own VML is often not well formed.
            if (place.isEmpty() || place.startsWith("slide ")) {
                document.report(Documents.reason(malformed));
            }
        }
    }

    private static String place(String part) {
        if (part.startsWith("docProps/") || part.equals("meta.xml")) {
            return "properties";
        }
        if (part.equals("styles.xml")) {
            return "header, footer or master page";
        }
        if (part.endsWith(".rels")) {
            return "links";
        }
        String name = part.substring(part.lastIndexOf('/') + 1, part.lastIndexOf('.'));
        return name.matches("(?:header|footer|comments|footnotes|endnotes)\\d*") ? name.replaceAll("\\d", "") : part;
    }
}
