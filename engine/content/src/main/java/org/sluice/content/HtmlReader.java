package org.sluice.content;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Range;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;
import org.sluice.core.text.Unscanned;

/** Reads HTML, and redacts it by replacing only the text nodes and attribute values that change. */
final class HtmlReader {
    private static final int META_SEARCH_BYTES = 2048;
    private static final Pattern META_CHARSET = Pattern.compile("(?i)<meta[^>]{0,200}charset=[\"']?([\\w-]+)");

    private HtmlReader() {}

    static Rewriter read(Attachment file, Reading reading) {
        Matcher meta = META_CHARSET.matcher(file.bytes().head(META_SEARCH_BYTES).latin1());
        DecodedText decoded =
                new DecodedText(file.bytes(), file.charset().isEmpty() && meta.find() ? meta.group(1) : file.charset());
        HtmlText html = new HtmlText(Parser.htmlParser().parseInput(decoded.text(), ""));
        Part part = reading.add(html.part(file.name()));
        EncodedFiles files = new EncodedFiles(file, reading);
        html.dataUrls().forEach(files::readDataUrl);
        html.withDataUrls().forEach(files::readDataUrls);
        if (part.text().contains("-----BEGIN PGP MESSAGE-----")) {
            reading.report(file.name(), Unscanned.Reason.ENCRYPTED_MAIL);
        }
        return pending -> {
            List<Edit> edits = pending.take(part);
            return edits.isEmpty()
                    ? Optional.empty()
                    : Optional.of(decoded.encode(edit(decoded.text(), edits, file.name())));
        };
    }

    private static String edit(String markup, List<Edit> edits, String name) throws RedactionException {
        // Tracking positions is slow, so only mail that needs redaction pays for it.
        HtmlText html = new HtmlText(Parser.htmlParser().setTrackPosition(true).parseInput(markup, ""));
        TreeMap<Integer, Edit> changes = new TreeMap<>();
        for (Map.Entry<HtmlText.Source, List<Edit>> share : html.share(edits).entrySet()) {
            HtmlText.Source source = share.getKey();
            Range range =
                    source.attribute != null ? source.attribute.sourceRange().valueRange() : source.node.sourceRange();
            if (!range.isTracked() || range.endPos() > markup.length()) {
                throw tangled(name);
            }
            Span span = new Span(range.startPos(), range.endPos());
            String written = markup.substring(span.start(), span.end());
            changes.put(span.start(), new Edit(span, rewritten(source, written, share.getValue(), name)));
        }
        int end = 0;
        for (Edit change : changes.values()) {
            if (change.span().start() < end) {
                throw tangled(name);
            }
            end = change.span().end();
        }
        return Edit.apply(markup, List.copyOf(changes.values()));
    }

    private static String rewritten(HtmlText.Source source, String written, List<Edit> edits, String name)
            throws RedactionException {
        if (written.contains(source.text)) {
            List<Edit> escaped = edits.stream()
                    .map(edit -> new Edit(edit.span(), escape(edit.replacement(), "")))
                    .toList();
            return written.replace(source.text, Edit.apply(source.text, escaped));
        }
        if (source.attribute == null && !(source.node instanceof TextNode)) {
            throw tangled(name);
        }
        return escape(Edit.apply(source.text, edits), written);
    }

    /** Escapes markup, and whatever else was not written literally before, since the charset may lack it. */
    private static String escape(String text, String written) {
        Set<Integer> literal = written.codePoints().boxed().collect(Collectors.toSet());
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case 0xa0 -> escaped.append("&nbsp;");
                default ->
                    escaped.append(
                            (c > 127 || c == '"' || c == '\'') && !literal.contains(c)
                                    ? "&#" + c + ";"
                                    : Character.toString(c));
            }
        });
        return escaped.toString();
    }

    private static RedactionException tangled(String name) {
        return new RedactionException("the HTML of " + name + " is too broken to edit safely");
    }
}
