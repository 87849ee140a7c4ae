package org.sluice.documents;

import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.poi.ooxml.POIXMLException;
import org.apache.poi.ss.usermodel.ClientAnchor;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFComment;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.sluice.content.Highlight;
import org.sluice.content.RedactionException;

/** Fills each cell that has a finding and gives it a comment. A hidden sheet with one is shown. */
final class WorkbookHighlighter {
    private static final int LONGEST_COMMENT = 32_000;
    // Each comment takes POI longer than the one before.
    private static final int MOST_COMMENTS = 1000;

    private final XSSFWorkbook workbook;
    private final Map<List<Integer>, XSSFCellStyle> styles = new HashMap<>();
    private int comments;

    private WorkbookHighlighter(XSSFWorkbook workbook) {
        this.workbook = workbook;
    }

    static byte[] highlight(Document document, Changes changes) throws IOException, RedactionException {
        try (XSSFWorkbook workbook = new XSSFWorkbook(document.stream())) {
            new WorkbookHighlighter(workbook).mark(changes);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            workbook.write(out);
            return out.toByteArray();
        } catch (POIXMLException strictOrOdd) {
            throw RedactionException.unmarkable(document.file().name());
        }
    }

    private void mark(Changes changes) {
        Set<Integer> marked = new HashSet<>();
        changes.highlightedCells().forEach((location, marks) -> {
            int bang = location.lastIndexOf('!');
            XSSFSheet sheet = workbook.getSheet(location.substring(0, Math.max(0, bang)));
            if (sheet != null) {
                XSSFCell cell = cell(sheet, new CellAddress(location.substring(bang + 1)));
                fill(
                        cell,
                        Collections.max(marks, Comparator.comparing(Highlight::severity))
                                .rgb());
                if (++comments <= MOST_COMMENTS) {
                    comment(cell, marks.stream().map(Highlight::note).distinct().collect(Collectors.joining("\n")));
                }
                workbook.setSheetVisibility(workbook.getSheetIndex(sheet), SheetVisibility.VISIBLE);
                marks.forEach(mark -> marked.add(mark.number()));
            }
        });
        String rest = changes.unmarked(marked);
        if (!rest.isEmpty()) {
            comment(cell(workbook.getSheetAt(0), CellAddress.A1), rest);
        }
    }

    private static XSSFCell cell(XSSFSheet sheet, CellAddress address) {
        return (XSSFCell) CellUtil.getCell(CellUtil.getRow(address.getRow(), sheet), address.getColumn());
    }

    private void fill(XSSFCell cell, int rgb) {
        cell.setCellStyle(styles.computeIfAbsent(
                List.of((int) cell.getCellStyle().getIndex(), rgb), key -> {
                    XSSFCellStyle style = cell.getCellStyle().copy();
                    style.setFillForegroundColor(new XSSFColor(new Color(rgb), null));
                    style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
                    return style;
                }));
    }

    private static void comment(XSSFCell cell, String note) {
        XSSFComment comment = cell.getCellComment();
        String text = note;
        if (comment == null) {
            int column = cell.getColumnIndex();
            ClientAnchor anchor =
                    new XSSFClientAnchor(0, 0, 0, 0, column, cell.getRowIndex(), column + 5, cell.getRowIndex() + 8);
            comment = cell.getSheet().createDrawingPatriarch().createCellComment(anchor);
            comment.setAuthor("Sluice");
        } else if (comment.getString() != null) {
            text = comment.getString().getString() + "\n\n" + note;
        }
        comment.setString(text.substring(0, Math.min(text.length(), LONGEST_COMMENT)));
    }
}
