package org.sluice.content;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
import org.sluice.core.text.Span;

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
    private static final int WIDEST_CELL = 1000;

    private final TextMap<Source> map = new TextMap<>();
    private final Layout.Builder layout = new Layout.Builder();
    private final List<Source> unseen = new ArrayList<>();
    private final List<String> dataUrls = new ArrayList<>();
    private final Set<Element> aroundTables = Collections.newSetFromMap(new IdentityHashMap<>());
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

    Map<Source, List<Edit>> share(List<Edit> edits) {
        return map.share(edits);
    }

    @Override
    public void head(Node node, int depth) {
        switch (node) {
            case TextNode text -> appendCollapsed(new Source(text.getWholeText(), text, null));
            case Comment comment -> unseen.add(new Source(comment.getData(), comment, null));
            case DataNode data -> unseen.add(new Source(data.getWholeData(), data, null));
            case Element element -> open(element);
            default -> {}
        }
    }

    @Override
    public void tail(Node node, int depth) {
        if (node instanceof Element element) {
            if (inTable && isCell(element)) {
                layout.cell(row, column, new Span(cellStart, map.length()));
                column += element.attr("colspan").matches("[1-9]\\d{0,3}")
                        ? Math.min(WIDEST_CELL, Integer.parseInt(element.attr("colspan")))
                        : 1;
                map.append("\t");
            } else if (element.nameIs("tr")) {
                map.append("\n");
            } else if (element.isBlock()) {
                breakLine();
            }
            inTable &= !element.nameIs("table");
        }
    }

    private void open(Element element) {
        for (Attribute attribute : element.attributesSize() == 0 ? List.<Attribute>of() : element.attributes()) {
            String value = attribute.getValue();
            if (value.regionMatches(true, 0, "data:", 0, "data:".length()) && value.contains(";base64,")) {
                dataUrls.add(value);
            } else if (!value.isBlank()
                    && !LAYOUT_ATTRIBUTES.contains(attribute.getKey())
                    && !attribute.getKey().startsWith("xmlns")) {
                unseen.add(new Source(value, element, attribute));
            }
        }
        if (element.nameIs("br")) {
            map.append("\n");
        } else if (element.isBlock()) {
            breakLine();
        }
        if (element.nameIs("table") && !aroundTables.contains(element)) {
            inTable = true;
            row = 0;
            layout.table("table " + ++tables);
        } else if (element.nameIs("tr")) {
            row++;
            column = 0;
        } else if (isCell(element)) {
            cellStart = map.length();
        }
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
