package org.sluice.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sluice.documents.Samples.CARD;
import static org.sluice.documents.Samples.SSN;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Comment;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xslf.usermodel.XMLSlideShow;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sluice.core.policy.Action;

class OfficeIT {
    private static final String RUN = "<p><r><t>" + SSN + "</t></r></p>";

    static Stream<Arguments> placesInWord() {
        String cell = "<tc><p><r><t>%s</t></r></p></tc>";
        return Stream.of(
                place(
                        "ssn in f, line 2",
                        Samples.word(
                                "<p><r><t>Hi</t></r></p><p><r><t>536-9</t></r><r><instrText>PAGE</instrText></r><r><t>0-4399</t></r></p>",
                                Map.of())),
                place(
                        "ssn in f, tracked changes",
                        Samples.word(
                                "<p><r><t>SSN"
                                    + " 5369</t></r><del><r><delText>04399</delText></r></del><ins><r><t>1</t></r></ins><r><t>and</t></r></p>",
                                Map.of())),
                place(
                        "ssn in f, table 1!B2",
                        Samples.word(
                                ("<tbl><tr>" + cell + cell + "</tr><tr>" + cell + cell + "</tr></tbl>")
                                        .formatted("Room", "SSN", "12", "536904399"),
                                Map.of())),
                place("ssn in f, header", Samples.word("", Map.of("word/header2.xml", RUN))),
                place("ssn in f, comments", Samples.word("", Map.of("word/comments.xml", RUN))),
                place(
                        "ssn in f, properties",
                        Samples.word("", Map.of("docProps/core.xml", "<a><title>" + SSN + "</title></a>"))),
                place(
                        "ssn in f, customXml/item1.xml",
                        Samples.word("", Map.of("customXml/item1.xml", "<a><ssn>536904399</ssn></a>"))),
                place("ssn in f, line 1", Samples.word("<docPr descr='" + SSN + "'/>", Map.of())),
                place(
                        "ssn in f/inner.docx, line 1",
                        Samples.word("", Map.of("word/embeddings/inner.docx", Samples.word(RUN, Map.of())))));
    }

    static Stream<Arguments> placesInOtherFormats() {
        String odfCell = "<table:table-cell><text:p>%s</text:p></table:table-cell>";
        return Stream.of(
                place(
                        "ssn in f, pivot cache!B2",
                        Samples.workbook(
                                "",
                                Map.of(
                                        "xl/pivot.xml",
                                        "<a><cacheField name='Team'><s v='Sales'/></cacheField><cacheField"
                                                + " name='SSN'/></a>",
                                        "xl/_rels/pivot.xml.rels",
                                        Samples.relationships("pivotCacheRecords", "records.xml"),
                                        "xl/records.xml",
                                        "<a><r><x v='0'/><n v='46373797'/></r></a>"))),
                place(
                        "ssn in f, Sheet1",
                        Samples.workbook("<row><c><f>LEN(\"" + SSN + "\")</f><v>11</v></c></row>", Map.of())),
                place(
                        "credit_card in f, Pay!D3",
                        Samples.openDocument("<spreadsheet><table:table table:name='Pay'><table:table-row"
                                + " table:number-rows-repeated='2'/><table:table-row><table:table-cell"
                                + " table:number-columns-repeated='3'/><table:table-cell value='" + CARD
                                + "'><text:p>4.54E+15</text:p></table:table-cell>"
                                + odfCell.formatted("x") + "</table:table-row></table:table></spreadsheet>")),
                place(
                        "credit_card in f, line 1",
                        Samples.openDocument(
                                "<text:p>4539<text:s/>14<annotation><text:p>9</text:p></annotation><text:span>88</text:span>"
                                    + " 0343 6467</text:p>")),
                place(
                        "ssn in f, Staff!C2",
                        text("<?xml version='1.0'?><Workbook"
                                + " xmlns='urn:schemas-microsoft-com:office:spreadsheet'><Worksheet"
                                + " Name='Staff'><Table><Row><Cell"
                                + " Index='3'><Data>SSN</Data></Cell></Row><Row><Cell"
                                + " Index='3'><Data>536904399</Data></Cell></Row></Table></Worksheet></Workbook>")),
                place(
                        "ssn in f, line 1",
                        text("{\\rtf1{\\fonttbl{\\f0 Arial;}}5\\'33{\\b \\u54?}\\_90{\\*\\bkmkstart a}-4399\\par}")),
                place("ssn in f, notes, comments and fields", text("{\\rtf1 Hi{\\*\\annotation " + SSN + "}}")),
                place(
                        "ssn in f, table 1!B2",
                        text("{\\rtf1\\intbl Room\\cell SSN\\cell\\row 12\\cell 536904399\\cell\\row\\pard end}")),
                place(
                        "ssn in f, text",
                        Samples.iWork(text("\t\b\u0001\u0012\u0005\b\u00d1\u000f\u0018\r\u001a\u000b" + SSN))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"placesInWord", "placesInOtherFormats"})
    void namesThePlace(String place, byte[] file) {
        Judge.Result result = Judge.SHARED.file("f", file);

        assertThat(result.places()).containsExactly(place);
        assertThat(result.unscanned()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsEveryCornerOfAWorkbook(boolean current) throws IOException {
        try (Workbook workbook = current ? new XSSFWorkbook() : new HSSFWorkbook()) {
            Sheet sheet = workbook.createSheet("Staff");
            sheet.createRow(0).createCell(0).setCellValue("Onboarding");
            Row header = sheet.createRow(2);
            Row first = sheet.createRow(3);
            List<String> labels = List.of("Room", "SSN", "Card", "Other", "a", "b", "c", "d");
            double[] numbers = {12, 46373797, 4539148803436460.0, 4539148803436467.0, 4539, 1488, 1343, 6465};
            for (int column = 0; column < numbers.length; column++) {
                header.createCell(column).setCellValue(labels.get(column));
                first.createCell(column).setCellValue(numbers[column]);
            }
            CellStyle scientific = workbook.createCellStyle();
            scientific.setDataFormat(workbook.createDataFormat().getFormat("0.00E+00"));
            first.getCell(3).setCellStyle(scientific);
            Sheet hidden = workbook.createSheet("Old");
            hidden.createRow(8).createCell(27).setCellValue(SSN);
            workbook.setSheetHidden(1, true);
            workbook.createSheet("Printed").getFooter().setLeft(SSN);
            Comment comment = workbook.createSheet("Noted")
                    .createDrawingPatriarch()
                    .createCellComment(workbook.getCreationHelper().createClientAnchor());
            comment.setString(workbook.getCreationHelper().createRichTextString(SSN));
            workbook.getSheet("Noted").createRow(0).createCell(0).setCellComment(comment);

            Judge.Result result = Judge.SHARED.message(Samples.message(
                    Map.of("orders.zip", Samples.zip(Map.of("q3", Samples.bytes(workbook::write))))));

            assertThat(result.places())
                    .containsExactlyInAnyOrder(
                            "ssn in orders.zip/q3, Staff!B4",
                            "credit_card in orders.zip/q3, Staff!C4",
                            "credit_card in orders.zip/q3, Staff!D4",
                            "ssn in orders.zip/q3, Old!AB9",
                            "ssn in orders.zip/q3, Printed",
                            current ? "ssn in orders.zip/q3, Noted, comment on A1" : "ssn in orders.zip/q3, Noted");
        }
    }

    @Test
    void numbersSlidesAsTheyAreShown() throws IOException {
        try (XMLSlideShow current = new XMLSlideShow();
                HSLFSlideShow old = new HSLFSlideShow()) {
            current.createSlide().createTextBox().setText(SSN);
            current.setSlideOrder(current.createSlide(), 0);
            old.createSlide();
            old.createSlide().createTextBox().setText(SSN);

            assertThat(Judge.SHARED.file("f", Samples.bytes(current::write)).places())
                    .containsExactly("ssn in f, slide 2");
            assertThat(Judge.SHARED.file("f", Samples.bytes(old::write)).places())
                    .containsExactly("ssn in f, slide 2");
        }
    }

    @Test
    void tellsAPasswordFromWriteProtection() {
        assertThat(Judge.SHARED.file("f", encrypted("secret")).unscanned()).containsExactly("f: ENCRYPTED");
        assertThat(Judge.SHARED.file("f", encrypted(Decryptor.DEFAULT_PASSWORD)).places())
                .containsExactly("ssn in f, line 1");
    }

    @Test
    void allowsWhatProgramsPutInADocumentForThemselves() {
        byte[] file = Samples.word(
                "",
                Map.of(
                        "word/printerSettings/printerSettings1.bin", Samples.noise(4000),
                        "word/fonts/font1.odttf", Samples.noise(400_000),
                        "word/vmlDrawing1.vml", "<xml><div>note<br></div></xml>",
                        "docProps/thumbnail.wmf", Samples.noise(3000)));

        assertThat(Judge.SHARED.file("f", file).action()).isEqualTo(Action.ALLOW);
        assertThat(Judge.SHARED
                        .file("f", Samples.word("", Map.of("word/big.bin", Samples.noise(400_000))))
                        .unscanned())
                .containsExactly("f/big.bin: UNSUPPORTED");
    }

    @Test
    void neverOpensAnExternalEntity(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), SSN);
        String xml = "<!DOCTYPE p [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><p><t>&e;</t></p>";

        assertThat(Judge.SHARED
                        .file("f", Samples.word("", Map.of("word/header1.xml", xml)))
                        .places())
                .isEmpty();
        assertThat(Judge.SHARED.file("f", text("<?xml version='1.0'?>" + xml)).places())
                .isEmpty();
    }

    private static byte[] encrypted(String password) {
        return Samples.bytes(out -> {
            try (POIFSFileSystem files = new POIFSFileSystem()) {
                Encryptor encryptor = new EncryptionInfo(EncryptionMode.standard).getEncryptor();
                encryptor.confirmPassword(password);
                try (OutputStream content = encryptor.getDataStream(files)) {
                    content.write(Samples.word(RUN, Map.of()));
                }
                files.writeFilesystem(out);
            }
        });
    }

    private static byte[] text(String latin1) {
        return latin1.getBytes(ISO_8859_1);
    }

    private static Arguments place(String place, byte[] file) {
        return Arguments.of(place, file);
    }
}
