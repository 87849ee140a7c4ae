package org.sluice.documents;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.IntList;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/** Turns Tika's XHTML events into text, with its pages, sheets and table cells. */
final class DocumentText extends DefaultHandler {
    private static final Set<String> BLOCKS =
            Set.of("p", "div", "br", "li", "tr", "table", "title", "h1", "h2", "h3", "h4", "h5", "h6");
    private static final int LONGEST_SHEET_NAME = 100;

    private final StringBuilder text = new StringBuilder();
    private final List<String> links = new ArrayList<>();
    private final Layout.Builder layout = new Layout.Builder();
    private final IntList pageStarts = new IntList();
    private int headingStart;
    private @Nullable String sheet;
    private int tables;
    private int tableDepth;
    private int row;
    private int column;
    private int cellStart;

    @Override
    public void startElement(String uri, String name, String qualifiedName, Attributes attributes) {
        breakLine(name);
        switch (name) {
            case "div" -> startDivision(requireNonNullElse(attributes.getValue("class"), ""));
            case "h1" -> headingStart = text.length();
            case "a" -> links.add(requireNonNullElse(attributes.getValue("href"), ""));
            case "table" -> {
                if (++tableDepth == 1) {
                    layout.table(sheet != null ? sheet : "table " + ++tables);
                    row = 0;
                }
            }
            case "tr" -> {
                if (tableDepth == 1) {
                    row++;
                    column = 0;
                }
            }
            case "td", "th" -> cellStart = tableDepth == 1 ? text.length() : cellStart;
            default -> {}
        }
    }

    private void startDivision(String kind) {
        if (kind.equals("page")) {
            pageStarts.add(text.length());
            layout.section(text.length(), "page " + pageStarts.size());
        }
    }

    @Override
    public void endElement(String uri, String name, String qualifiedName) {
        switch (name) {
            // Tika heads each sheet's table with the sheet's name.
            case "h1" ->
                sheet = text.substring(headingStart, Math.min(text.length(), headingStart + LONGEST_SHEET_NAME))
                        .strip();
            case "p" -> sheet = null;
            case "table" -> tableDepth--;
            case "td", "th" -> {
                if (tableDepth == 1) {
                    layout.cell(row, column++, new Span(cellStart, text.length()));
                }
                text.append('\t');
            }
            default -> {}
        }
        breakLine(name);
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        text.append(characters, start, length);
    }

    private void breakLine(String element) {
        if (BLOCKS.contains(element) && !text.isEmpty() && text.charAt(text.length() - 1) != '\n') {
            text.append('\n');
        }
    }

    /** Whether a page gave no text, as a scanned one does. */
    boolean hasBlankPage() {
        return IntStream.range(0, pageStarts.size())
                .anyMatch(page -> text.substring(
                                pageStarts.get(page),
                                page + 1 < pageStarts.size() ? pageStarts.get(page + 1) : text.length())
                        .isBlank());
    }

    Part part(String name) {
        String all = text + "\n" + String.join("\n", links);
        return new Part(name, all, layout.build(all));
    }
}
