package org.sluice.content;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.sluice.core.policy.Verdict;
import org.sluice.core.text.Cell;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;
import org.sluice.core.text.Sorted;
import org.sluice.core.text.Unscanned;

/** Lays out what was read as one HTML page, with tables as tables. Everything from the sender goes in as text. */
public final class ReviewPage {
    private static final int WIDEST_TABLE = 200;
    private static final String STYLE = """
        body{font:15px/1.5 system-ui,sans-serif;color:#1b1f24;margin:0;display:flex;align-items:flex-start}
        main{flex:1;min-width:0;padding:1em 2em}
        aside{box-sizing:border-box;width:26em;height:100vh;overflow:auto;position:sticky;top:0;padding:1em;background:#f4f5f7}
        h1{font-size:1.4em;overflow-wrap:anywhere}
        h2{font-size:1em;margin:1.6em 0 .4em;border-bottom:1px solid #ccd;overflow-wrap:anywhere}
        h3{font-size:.85em;margin:1em 0 .2em;color:#556}
        section{overflow-x:auto}
        pre,td,li{white-space:pre-wrap;font:inherit}
        pre,li{overflow-wrap:anywhere;margin:.4em 0}
        table{border-collapse:collapse;margin:.5em 0}
        td{border:1px solid #ccd;padding:.15em .6em}
        a{color:inherit}
        main a{text-decoration:none}
        mark{color:#000;border-radius:2px;print-color-adjust:exact}
        :target{outline:3px solid #1a56db}
        @media print,(max-width:50em){body{display:block}aside{width:auto;height:auto;position:static}}
        """;

    private final Part part;
    private final List<Highlight> marks;
    private final Element section;
    private final Set<Highlight> begun = new HashSet<>();
    private @Nullable String place;

    private ReviewPage(Part part, List<Highlight> marks, Element section) {
        this.part = part;
        this.marks = marks;
        this.section = section;
    }

    public static String of(
            String title,
            Verdict verdict,
            List<Part> parts,
            Map<Part, List<Highlight>> highlights,
            List<Unscanned> unscanned) {
        Document page = Document.createShell("");
        page.outputSettings().prettyPrint(false);
        requireNonNull(page.body().parent()).attr("lang", "en");
        page.head().appendElement("meta").attr("charset", "utf-8");
        page.head()
                .appendElement("meta")
                .attr("http-equiv", "Content-Security-Policy")
                .attr("content", "default-src 'none'; style-src 'unsafe-inline'");
        page.head().appendElement("meta").attr("name", "viewport").attr("content", "width=device-width");
        page.title("Review of " + title);
        page.head().appendElement("style").appendChild(new DataNode(STYLE));
        Element main = page.body().appendElement("main");
        main.appendElement("h1").text("Review of " + title);
        main.appendElement("p")
                .text("Action for an outside recipient: " + Ids.of(verdict.action())
                        + ". This page shows the values unmasked.");
        for (Unscanned gap : unscanned) {
            main.appendElement("p")
                    .appendElement("strong")
                    .text("Not read in full: " + gap.part() + " " + gap.reason().phrase() + ".");
        }
        for (Part part : parts) {
            main.appendElement("h2").text(part.name());
            new ReviewPage(part, highlights.getOrDefault(part, List.of()), main.appendElement("section")).layOut();
        }
        list(
                highlights.values().stream().flatMap(List::stream).toList(),
                page.body().appendElement("aside"));
        return "<!DOCTYPE html>\n" + page.outerHtml() + "\n";
    }

    private static void list(List<Highlight> marks, Element aside) {
        aside.appendElement("h2").text("Findings: " + marks.size());
        Element list = aside.appendElement("ol");
        for (Highlight mark : marks) {
            Element item = list.appendElement("li").id("note-" + mark.number());
            coloured(item.appendElement("a").attr("href", "#finding-" + mark.number()), mark)
                    .text(mark.place());
            item.appendText("\n" + mark.note());
        }
    }

    private static Element coloured(Element parent, Highlight mark) {
        return parent.appendElement("mark")
                .addClass(Ids.of(mark.severity()))
                .attr("style", "background:#%06x".formatted(mark.rgb()));
    }

    private void layOut() {
        Layout layout = part.layout();
        int done = 0;
        Element row = null;
        Cell previous = null;
        for (int index = 0; index < layout.size(); index++) {
            Cell cell = requireNonNull(layout.cellAt(layout.cell(index).start()));
            String location = cell.location();
            if (location == null) {
                break;
            }
            boolean interrupted = prose(done, cell.span().start());
            if (row == null
                    || previous == null
                    || interrupted
                    || !table(location).equals(table(requireNonNull(previous.location())))) {
                Element table = section.appendElement("table");
                if (!table(location).equals(place)) {
                    table.appendElement("caption").text(table(location));
                }
                row = table.appendElement("tr");
            } else if (!cell.row().equals(previous.row())) {
                row = requireNonNull(row.parent()).appendElement("tr");
            }
            while (row.childNodeSize() < Math.min(column(location), WIDEST_TABLE)) {
                row.appendElement("td");
            }
            write(cell.span().start(), cell.span().end(), row.appendElement("td"));
            done = cell.span().end();
            previous = cell;
        }
        prose(done, part.text().length());
    }

    /** Writes text outside tables under the names of its places, unless it is only what separates cells. */
    private boolean prose(int from, int to) {
        String text = part.text();
        if (text.substring(from, to).codePoints().noneMatch(Character::isLetterOrDigit)) {
            return false;
        }
        int start = from;
        for (int line = from; line < to; ) {
            String next = part.layout().sectionAt(line);
            if (next != null && !next.equals(place)) {
                paragraph(start, line);
                section.appendElement("h3").text(next);
                place = next;
                start = line;
            }
            int feed = text.indexOf('\n', line);
            line = feed < 0 ? to : feed + 1;
        }
        paragraph(start, to);
        return true;
    }

    private void paragraph(int from, int to) {
        String text = part.text().substring(from, to);
        if (!text.isBlank()) {
            write(
                    to - text.stripLeading().length(),
                    from + text.stripTrailing().length(),
                    section.appendElement("pre"));
        }
    }

    private void write(int from, int to, Element parent) {
        int done = from;
        for (int index = Sorted.firstAbove(marks, mark -> mark.span().end(), from);
                index < marks.size() && marks.get(index).span().start() < to;
                index++) {
            Highlight mark = marks.get(index);
            int start = Math.max(from, mark.span().start());
            parent.appendText(part.text().substring(done, start));
            done = Math.min(to, mark.span().end());
            Element link = parent.appendElement("a")
                    .attr("href", "#note-" + mark.number())
                    .attr("title", mark.note());
            if (begun.add(mark)) {
                link.id("finding-" + mark.number());
            }
            coloured(link, mark).text(part.text().substring(start, done));
        }
        parent.appendText(part.text().substring(done, to));
    }

    private static String table(String location) {
        return location.substring(0, Math.max(0, location.lastIndexOf('!')));
    }

    private static int column(String location) {
        int column = 0;
        for (int at = location.lastIndexOf('!') + 1; Character.isLetter(location.charAt(at)); at++) {
            column = column * 26 + location.charAt(at) - 'A' + 1;
        }
        return column - 1;
    }
}
