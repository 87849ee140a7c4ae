package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sluice.documents.Samples.CARD;
import static org.sluice.documents.Samples.SSN;

import java.io.ByteArrayInputStream;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.poifs.filesystem.Ole10Native;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xwpf.usermodel.XWPFComment;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.junit.jupiter.api.Test;
import org.sluice.core.text.Edit;

/** Redaction and highlighting in Office files, OpenDocument and archives. */
final class OfficeRedactionIT {
    private static final Judge JUDGE = Judge.SHARED;
    private static final String LINE = "<p><r><t>SSN " + SSN + "</t></r></p>";
    private static final String HEADER = "<row><c t='str'><v>SSN</v></c><c t='str'><v>Team</v></c></row>";

    @Test
    void turnsNumbersAndResultsIntoTextAndKeepsTheWorkbookWorking() throws Exception {
        byte[] sent;
        try (XSSFWorkbook book = new XSSFWorkbook()) {
            XSSFSheet sheet = book.createSheet("Card " + CARD);
            sheet.createRow(0).createCell(0).setCellValue("SSN");
            sheet.getRow(0).createCell(1).setCellValue("Days");
            XSSFCell number = sheet.createRow(1).createCell(0);
            number.setCellValue(46_373_797);
            number.setCellStyle(book.createCellStyle());
            sheet.getRow(1).createCell(1).setCellValue(21);
            XSSFSheet hidden = book.createSheet("Hidden");
            hidden.createRow(0).createCell(0).setCellFormula("\"SSN 536\"&\"-90-4399\"");
            hidden.createRow(1).createCell(0).setCellFormula("'Card " + CARD + "'!B2*2");
            hidden.getHeader().setCenter("&BSSN " + SSN);
            book.setSheetHidden(1, true);
            book.getCreationHelper().createFormulaEvaluator().evaluateAll();
            sent = Samples.bytes(book::write);
        }
        byte[] clean = JUDGE.redact("a.xlsx", sent);
        assertThat(Samples.entries(clean).toString()).doesNotContain("46373797", "4399", CARD);
        try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(clean))) {
            assertThat(book.getSheetName(0)).isEqualTo("Card xxxxxxxxxxxx6467");
            XSSFCell number = book.getSheetAt(0).getRow(1).getCell(0);
            assertThat(number.getStringCellValue()).isEqualTo("*********");
            assertThat(number.getCellStyle().getIndex()).isEqualTo((short) 1);
            XSSFSheet hidden = book.getSheetAt(1);
            assertThat(hidden.getRow(0).getCell(0).getCellType()).isEqualTo(CellType.STRING);
            assertThat(hidden.getHeader().getCenter()).isEqualTo("&BSSN ***-**-****");
            assertThat(book.getCreationHelper()
                            .createFormulaEvaluator()
                            .evaluate(hidden.getRow(1).getCell(0))
                            .getNumberValue())
                    .isEqualTo(42);
        }
    }

    @Test
    void leavesNoCellWithASharedFormulaThatIsGone() throws Exception {
        Map<String, String> clean = Samples.entries(JUDGE.redact(
                "a.xlsx",
                Samples.workbook(
                        HEADER
                                + "<row><c><f t='shared' ref='A2:A3'"
                                + " si='0'>C2+1</f><v>536904399</v></c></row><row><c><f t='shared'"
                                + " si='0'/><v>7</v></c></row>",
                        Map.of("xl/calcChain.xml", "<calcChain/>"))));
        assertThat(clean).doesNotContainKey("xl/calcChain.xml");
        assertThat(clean.get("xl/sheet.xml")).contains("<c><v>7</v></c>").doesNotContain("<f", "5369");
    }

    @Test
    void clearsChartAndPivotCachesAndKeepsTheirNumbersNumbers() throws Exception {
        Map<String, String> clean = Samples.entries(JUDGE.redact(
                "a.xlsx",
                Samples.workbook(
                        HEADER + "<row><c><v>46373797</v></c></row>",
                        Map.of(
                                "xl/pivot.xml",
                                "<d><cacheField name='SSN'><sharedItems minValue='46373797' maxValue='536904399'><n"
                                        + " v='46373797'/><n v='536904399'/></sharedItems></cacheField></d>",
                                "xl/charts/chart1.xml",
                                "<chart><numCache><pt><v>46373797</v></pt><pt><v>12</v></pt></numCache></chart>"))));
        assertThat(clean.get("xl/pivot.xml")).contains("minValue=\"0\" maxValue=\"0\"><n v=\"-1\"/><n v=\"-2\"/>");
        assertThat(clean.get("xl/charts/chart1.xml")).contains("<pt><v>0</v></pt><pt><v>12</v></pt>");
    }

    @Test
    void turnsAnOpenDocumentNumberIntoText() throws Exception {
        String row =
                "<table:table-row><table:table-cell%s><text:p>%s</text:p></table:table-cell><table:table-cell><text:p>Team</text:p></table:table-cell></table:table-row>";
        byte[] sent = Samples.openDocument("<table:table>" + row.formatted("", "SSN")
                + row.formatted(" value-type='float' value='536904399' table:formula='of:=[.C1]'", "5.37E+08")
                + "</table:table>");
        assertThat(Samples.entries(JUDGE.redact("a.ods", sent)).get("content.xml"))
                .contains("<table:table-cell value-type=\"string\"><text:p>*********</text:p>");
    }

    @Test
    void findsADeletionThatOpenDocumentLeavesInPlace() throws Exception {
        byte[] sent = Samples.openDocument(
                "<changed-region id='c'><deletion/></changed-region><text:p>SSN <change-start change-id='c'/>" + SSN
                        + "<change-end change-id='c'/>unknown</text:p>");
        assertThat(Samples.entries(JUDGE.redact("a.odt", sent)).get("content.xml"))
                .contains("/>***-**-****<change-end");
    }

    @Test
    void reachesLinksPropertiesNamesAndEmbeddedFilesAndDropsTheThumbnail() throws Exception {
        byte[] object;
        try (POIFSFileSystem files = new POIFSFileSystem()) {
            files.createDocument(
                    new ByteArrayInputStream(Samples.bytes(
                            new Ole10Native("a.txt", "C:\\a.txt", "a.txt", ("SSN " + SSN).getBytes(UTF_8))::writeOut)),
                    Ole10Native.OLE10_NATIVE);
            object = Samples.bytes(files::writeFilesystem);
        }
        byte[] clean = JUDGE.redact(
                "a.docx",
                Samples.word(
                        LINE + "<bookmarkStart name='id_536904399'/>",
                        Map.of(
                                "word/_rels/document.xml.rels",
                                "<Relationships><Relationship TargetMode='External' Target='https://a.example/?ssn="
                                        + SSN
                                        + "'/><Relationship Target='../docProps/thumbnail.jpeg'/></Relationships>",
                                "docProps/custom.xml",
                                "<all xmlns:vt='urn:VTypes'><property"
                                        + " name='SSN'><vt:i4>536904399</vt:i4></property></all>",
                                "docProps/thumbnail.jpeg",
                                Samples.noise(300),
                                "word/embeddings/oleObject1.bin",
                                object,
                                "word/embeddings/inner.docx",
                                Samples.word(LINE, Map.of()))));
        Map<String, String> entries = Samples.entries(clean);
        assertThat(entries.toString())
                .doesNotContain("thumbnail", SSN, "536904399")
                .contains("?ssn=xxx-xx-xxxx", "<vt:i4>0</vt:i4>", "id_xxxxxxxxx");
        assertThat(JUDGE.text("a.docx", clean).split("SSN \\*\\*\\*-\\*\\*-\\*\\*\\*\\*", -1))
                .hasSize(4);
    }

    @Test
    void putsATemplateWhereASplitValueBeganAsText() throws Exception {
        byte[] sent = Samples.word("<p><r><t>SSN 536-</t></r><r><t>90-4399 filed</t></r></p>", Map.of());
        byte[] clean = JUDGE.redact(
                "a.docx",
                sent,
                found -> found.stream()
                        .map(value -> new Edit(value.span(), "<gone>"))
                        .toList());
        assertThat(Samples.entries(clean).get("word/document.xml"))
                .contains(">SSN &lt;gone&gt;</t>", "<t xml:space=\"preserve\"> filed</t>");
    }

    @Test
    void rebuildsAZipAroundWhatChanged() throws Exception {
        byte[] untouched = Samples.word("<p><r><t>Menu</t></r></p>", Map.of());
        byte[] sent = Samples.zip(Map.of(
                "menu.docx",
                untouched,
                "SSN " + SSN + ".txt",
                "one",
                "SSN 507-42-2223.txt",
                "two",
                "mail.eml",
                Samples.message(Map.of("inner.zip", Samples.zip(Map.of("a.docx", Samples.word(LINE, Map.of())))))));
        byte[] clean = JUDGE.redact("a.zip", sent);
        assertThat(Samples.entries(clean))
                .containsEntry("menu.docx", new String(untouched, ISO_8859_1))
                .containsEntry("SSN xxx-xx-xxxx.txt", "two")
                .containsEntry("SSN xxx-xx-xxxx (2).txt", "one");
        assertThat(JUDGE.text("a.zip", clean)).contains("SSN ***-**-****").doesNotContain("4399");
    }

    @Test
    void keepsTheBytesOfNamesInAnOldCodePage() throws Exception {
        byte[] sent = Samples.bytes(out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out, ISO_8859_1)) {
                zip.putNextEntry(new ZipEntry("B\u0081ro.txt"));
                zip.write(("SSN " + SSN).getBytes(UTF_8));
            }
        });
        assertThat(Samples.entries(JUDGE.redact("a.zip", sent))).isEqualTo(Map.of("B\u0081ro.txt", "SSN ***-**-****"));
    }

    @Test
    void packsOtherArchivesAgain() throws Exception {
        byte[] text = ("SSN " + SSN).getBytes(UTF_8);
        byte[] tar = Samples.bytes(out -> {
            try (TarArchiveOutputStream archive = new TarArchiveOutputStream(new GZIPOutputStream(out))) {
                TarArchiveEntry entry = new TarArchiveEntry("a.txt");
                entry.setSize(text.length);
                archive.putArchiveEntry(entry);
                archive.write(text);
                archive.closeArchiveEntry();
            }
        });
        assertThat(new String(
                        new GZIPInputStream(new ByteArrayInputStream(JUDGE.redact("a.tgz", tar))).readAllBytes(),
                        UTF_8))
                .startsWith("a.txt")
                .contains("SSN ***-**-****");
        SeekableInMemoryByteChannel channel = new SeekableInMemoryByteChannel();
        try (SevenZOutputFile archive = new SevenZOutputFile(channel)) {
            SevenZArchiveEntry entry = new SevenZArchiveEntry();
            entry.setName("a.txt");
            archive.putArchiveEntry(entry);
            archive.write(text);
            archive.closeArchiveEntry();
        }
        assertThat(JUDGE.text("a.7z", JUDGE.redact("a.7z", channel.array()))).isEqualTo("a.txt\nSSN ***-**-****");
    }

    @Test
    void findsTheWayBackFromATextThatCameInPieces() throws Exception {
        String filler = "plain words and no more\n".repeat(180_000);
        assertThat(Samples.entries(JUDGE.redact("a.zip", Samples.zip(Map.of("a.txt", filler + "SSN " + SSN))))
                        .get("a.txt"))
                .hasSize(filler.length() + 15)
                .endsWith("more\nSSN ***-**-****");
    }

    @Test
    void refusesWhatIsSignedOrHasNoRedactor() {
        assertThatThrownBy(() ->
                        JUDGE.redact("a.docx", Samples.word(LINE, Map.of("_xmlsignatures/sig1.xml", "<Signature/>"))))
                .hasMessage("a change would break the signature on a.docx");
        assertThatThrownBy(() -> JUDGE.redact("a.zip", Samples.zip(Map.of("b.rtf", "{\\rtf1 SSN " + SSN + "}"))))
                .hasMessage("a.zip/b.rtf is in a format that Sluice cannot redact");
    }

    @Test
    void shadesAndCommentsOnASplitValueInWord() throws Exception {
        byte[] sent;
        try (XWPFDocument word = new XWPFDocument()) {
            XWPFParagraph paragraph = word.createParagraph();
            paragraph.createRun().setText("SSN 536-");
            XWPFRun bold = paragraph.createRun();
            bold.setBold(true);
            bold.setText("90-4399 filed");
            word.getProperties().getCoreProperties().setTitle("Card " + CARD);
            sent = Samples.bytes(word::write);
        }
        try (XWPFDocument word = new XWPFDocument(new ByteArrayInputStream(JUDGE.highlight("a.docx", sent)))) {
            assertThat(word.getParagraphs().getFirst().getRuns().stream()
                            .filter(run -> !run.text().isEmpty())
                            .map(run -> run.text()
                                    + (run.isBold() ? "/bold" : "")
                                    + (run.getCTR().toString().contains("FF6B6B") ? "/red" : "")))
                    .containsExactly("SSN ", "536-/red", "90-4399/bold/red", " filed/bold");
            assertThat(word.getComments())
                    .extracting(XWPFComment::getText)
                    .satisfiesExactly(
                            first -> assertThat(first).isEqualTo("ssn"),
                            rest -> assertThat(rest).contains("properties\ncredit_card"));
            assertThat(word.getDocument().validate()).isTrue();
        }
    }

    @Test
    void fillsAndCommentsOnACell() throws Exception {
        byte[] sent;
        try (XSSFWorkbook book = new XSSFWorkbook()) {
            book.createSheet().createRow(2).createCell(1).setCellValue("SSN " + SSN);
            sent = Samples.bytes(book::write);
        }
        try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(JUDGE.highlight("a.xlsx", sent)))) {
            XSSFCell cell = book.getSheetAt(0).getRow(2).getCell(1);
            assertThat(cell.getCellStyle().getFillForegroundColorColor().getARGBHex())
                    .isEqualTo("FFFF6B6B");
            assertThat(cell.getCellComment().getString().getString()).isEqualTo("ssn");
        }
    }
}
