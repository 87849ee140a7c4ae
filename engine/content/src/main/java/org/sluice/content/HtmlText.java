package org.sluice.content;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeVisitor;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;

/**
 * The text of an HTML document: first what a reader sees, so that tags and entities do not split a value, then its
 * attributes, comments, scripts and styles, each on a line of its own.
 */
final class HtmlText implements NodeVisitor {
    private static final Set<String> LAYOUT_ATTRIBUTES = Set.of(
            "align",
            "bgcolor",
            "border",
            "cellpadding",
            "cellspacing",
            "class",
            "color",
            "colspan",
            "dir",
            "face",
            "height",
            "lang",
            "rowspan",
            "size",
            "style",
            "target",
            "valign",
            "width");
    private static final Pattern DATA_URL = Pattern.compile("(?i)\\s*+data:[\\w/+.;=-]*+,");
    private static final Pattern HIDING_STYLE =
            Pattern.compile("(?i)display: *none|visibility: *hidden|font-size: *0(?![.\\d])");
    private static final int LONGEST_FILLER = 3;
    private static final int WIDEST_CELL = 1000;

    private final TextMap<Source> map = new TextMap<>();
    private final Layout.Builder layout = new Layout.Builder();
    private final List<Source> unseen = new ArrayList<>();
    private final List<String> dataUrls = new ArrayList<>();
    private final Set<Element> aroundTables = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<String> withDataUrls = new ArrayList<>();

    /** For each column, the first row that no cell from above reaches into. */
    private final Map<Integer, Integer> spannedUntil = new HashMap<>();

    private boolean inTable;
    private int tables;
    private int row;
    private int column;
    private int cellStart;

    /** A node's text or an attribute's value. Equal only to itself. */
    static final class Source {
        final String text;
        final Node node;
        final @Nullable Attribute attribute;

        private Source(String text, Node node, @Nullable Attribute attribute) {
            this.text = text;
            this.node = node;
            this.attribute = attribute;
        }
    }

    HtmlText(Document document) {
        // A table that holds another arranges the page; only the innermost hold data.
        for (Element table : document.getElementsByTag("table")) {
            Element parent = table.parent();
            while (parent != null && aroundTables.add(parent)) {
                parent = parent.parent();
            }
        }
        document.traverse(this);
        for (Source source : unseen) {
            map.append("\n\n");
            map.append(source, source.text, 0, source.text.length());
        }
    }

    Part part(String name) {
        String text = map.text();
        return new Part(name, text, layout.build(text));
    }

    List<String> dataUrls() {
        return dataUrls;
    }

    /** Styles, scripts and comments that may have such URLs in them. */
    List<String> withDataUrls() {
        return withDataUrls;
    }

    Map<Source, List<Edit>> share(List<Edit> edits) {
        return map.share(edits);
    }

    @Override
    public void head(Node node, int depth) {
        switch (node) {
            case TextNode text when isHiddenFiller(text) -> addUnseen(text.getWholeText(), text, null);
            case TextNode text -> appendCollapsed(new Source(text.getWholeText(), text, null));
            case Comment comment -> addUnseen(comment.getData(), comment, null);
            case DataNode data -> addUnseen(data.getWholeData(), data, null);
            case Element element -> open(element);
            default -> {}
        }
    }

    @Override
    public void tail(Node node, int depth) {
        if (node instanceof Element element) {
            if (inTable && isCell(element)) {
                closeCell(element);
            } else if (element.nameIs("tr")) {
                map.append("\n");
            } else if (isCell(element) || element.nameIs("table")) {
                // A line break alone could be taken for one inside a number.
                map.append("\n\n");
            } else if (element.isBlock()) {
                breakLine();
            } else if (isHidden(element)) {
                setOff(element);
            }
            inTable &= !element.nameIs("table");
        }
    }

    private void open(Element element) {
        for (Attribute attribute : element.attributesSize() == 0 ? List.<Attribute>of() : element.attributes()) {
            String value = attribute.getValue();
            if (DATA_URL.matcher(value).lookingAt() && !attribute.getKey().equals("srcset")) {
                dataUrls.add(value);
            } else if (LAYOUT_ATTRIBUTES.contains(attribute.getKey())
                    || attribute.getKey().startsWith("xmlns")) {
                noteDataUrls(value);
            } else if (!value.isBlank()) {
                addUnseen(value, element, attribute);
            }
        }
        if (element.nameIs("br")) {
            map.append("\n");
        } else if (element.isBlock()) {
            breakLine();
        } else if (isHidden(element)) {
            setOff(element);
        }
        if (element.nameIs("table") && !aroundTables.contains(element)) {
            inTable = true;
            row = 0;
            spannedUntil.clear();
            layout.table("table " + ++tables);
        } else if (element.nameIs("tr")) {
            row++;
            column = 0;
        } else if (isCell(element)) {
            cellStart = map.length();
        }
    }

    private void closeCell(Element cell) {
        while (spannedUntil.getOrDefault(column, 0) > row) {
            column++;
        }
        layout.cell(row, column, map.trimmedSince(cellStart));
        int rows = span(cell, "rowspan");
        int end = column + span(cell, "colspan");
        for (; rows > 1 && column < Math.min(end, WIDEST_CELL); column++) {
            spannedUntil.put(column, row + rows);
        }
        column = end;
        map.append("\t");
    }

    private static int span(Element cell, String attribute) {
        String value = cell.attr(attribute);
        return !value.isEmpty() && value.matches("[1-9]\\d{0,3}") ? Math.min(WIDEST_CELL, Integer.parseInt(value)) : 1;
    }

    private void addUnseen(String text, Node node, @Nullable Attribute attribute) {
        unseen.add(new Source(text, node, attribute));
        noteDataUrls(text);
    }

    private void noteDataUrls(String text) {
        if (text.contains("data:")) {
            withDataUrls.add(text);
        }
    }

    /** Hidden text keeps its place beside its label, but does not run into what is shown. */
    private void setOff(Element hidden) {
        boolean filler = hidden.firstChild() instanceof TextNode text && isHiddenFiller(text);
        if (!filler && hidden.childNodeSize() > 0 && !map.endsWithSpace()) {
            map.append("\t");
        }
    }

    /** A few hidden characters can stand in the middle of a value that the reader sees whole. */
    private static boolean isHiddenFiller(TextNode text) {
        Element parent = text.parent();
        return parent != null
                && parent.childNodeSize() == 1
                && text.getWholeText().length() <= LONGEST_FILLER
                && isHidden(parent);
    }

    private static boolean isHidden(Element element) {
        return element.attributesSize() > 0
                && (element.hasAttr("hidden")
                        || HIDING_STYLE.matcher(element.attr("style")).find());
    }

    private static boolean isCell(Element element) {
        return element.nameIs("td") || element.nameIs("th");
    }

    private void breakLine() {
        if (!map.endsWithSpace()) {
            map.append("\n");
        }
    }

    /** Appends text with each run of white space as one space, as a browser shows it. */
    private void appendCollapsed(Source source) {
        String text = source.text;
        int from = 0;
        for (int at = 0; at < text.length(); at++) {
            boolean loneSpace = text.charAt(at) == ' ' && at > from && text.charAt(at - 1) > ' ';
            if (text.charAt(at) <= ' ' && !loneSpace) {
                map.append(source, text, from, at);
                if (!map.endsWithSpace()) {
                    map.append(text.charAt(at) == '\n' || text.charAt(at) == '\r' ? "\n" : " ");
                }
                from = at + 1;
            }
        }
        map.append(source, text, from, text.length());
    }
}
