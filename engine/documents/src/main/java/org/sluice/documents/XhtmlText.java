package org.sluice.documents;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashSet;
import java.util.Set;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/** Turns Tika's XHTML events into a document's text, with its slides, sheets and table cells. */
final class XhtmlText extends DefaultHandler {
    private static final Set<String> BLOCKS =
            Set.of("p", "div", "br", "li", "dt", "dd", "h1", "h2", "h3", "h4", "h5", "h6");

    private final DocumentText text;
    private final boolean tables;
    private final boolean sheets;
    private final Set<String> links = new LinkedHashSet<>();
    private final StringBuilder sheet = new StringBuilder();
    private boolean inSheetName;
    private int skipped;
    private int slides;

    /** In a workbook, Tika heads each sheet's table with the sheet's name. */
    XhtmlText(DocumentText text, boolean tables, boolean sheets) {
        this.text = text;
        this.tables = tables;
        this.sheets = sheets;
    }

    @Override
    public void startElement(String uri, String name, String qualifiedName, Attributes attributes) {
        links.add(requireNonNullElse(attributes.getValue(name.equals("img") ? "alt" : "href"), ""));
        if (skipped > 0 || name.equals("head") || (!tables && name.equals("table"))) {
            skipped++;
            return;
        }
        switch (name) {
            case "div" -> startDivision(requireNonNullElse(attributes.getValue("class"), ""));
            case "h1" -> {
                sheet.setLength(0);
                inSheetName = sheets;
            }
            case "table" -> {
                if (sheet.isEmpty()) {
                    text.startTable();
                } else {
                    text.startTable(sheet.toString().strip());
                }
            }
            case "tr" -> text.nextRow();
            case "td", "th" -> text.startCell();
            default -> {}
        }
        endBlock(name);
    }

    private void startDivision(String kind) {
        if (kind.equals("slide")) {
            text.section("slide " + ++slides);
        }
    }

    @Override
    public void endElement(String uri, String name, String qualifiedName) {
        if (skipped > 0) {
            skipped--;
            return;
        }
        switch (name) {
            case "h1" -> {
                inSheetName = false;
                text.section(sheet.toString().strip());
            }
            case "table" -> text.endTable();
            case "td", "th" -> text.endCell(1);
            default -> {}
        }
        endBlock(name);
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        if (skipped == 0) {
            sheet.append(characters, start, inSheetName ? length : 0);
            String more = new String(characters, start, length);
            text.append(
                    sheets && more.startsWith("&")
                            ? Workbook.withoutHeaderCodes(Traced.of(more)).text()
                            : more);
        }
    }

    void finish() {
        text.section("links");
        links.stream().filter(link -> !link.startsWith("embedded:")).forEach(text::apart);
    }

    private void endBlock(String element) {
        if (BLOCKS.contains(element)) {
            text.endLine();
        }
    }
}
