package org.sluice.documents;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.sluice.core.text.Span;

/** Lines up a PDF's glyphs, which go from left to right, with the text that they are read as. */
final class GlyphOrder {
    private GlyphOrder() {}

    /** For each glyph's letters, their range in the text. */
    static List<Span> spans(String text, List<String> glyphs) {
        List<Span> spans = inOrder(text, 0, glyphs);
        return spans.size() == glyphs.size()
                        && (spans.isEmpty() || spans.getLast().end() == text.length())
                ? spans
                : wordByWord(text, glyphs);
    }

    /** As far as they agree. A glyph without letters is one of several that stand for the letters before it. */
    private static List<Span> inOrder(String text, int start, List<String> glyphs) {
        List<Span> spans = new ArrayList<>();
        int at = start;
        for (String glyph : glyphs) {
            String letters = text.startsWith(glyph, at) ? glyph : plain(glyph);
            if (!text.startsWith(letters, at)) {
                break;
            }
            spans.add(letters.isEmpty() && !spans.isEmpty() ? spans.getLast() : new Span(at, at + letters.length()));
            at += letters.length();
        }
        return spans;
    }

    /** For Hebrew and Arabic. A word that cannot be placed for sure stands for all of the text, and goes with any of it. */
    private static List<Span> wordByWord(String text, List<String> glyphs) {
        List<Span> spans = new ArrayList<>();
        for (int start = 0, end; start < glyphs.size(); start = end + 1) {
            end = start;
            while (end < glyphs.size() && !glyphs.get(end).equals(" ")) {
                end++;
            }
            List<String> word = glyphs.subList(start, end);
            List<Span> found = placed(text, word);
            found = found.isEmpty() ? placed(text, word.reversed()).reversed() : found;
            spans.addAll(found.isEmpty() ? Collections.nCopies(word.size(), new Span(0, text.length())) : found);
            if (end < glyphs.size()) {
                spans.add(new Span(0, 0));
            }
        }
        return spans;
    }

    private static List<Span> placed(String text, List<String> word) {
        String letters = word.stream().map(GlyphOrder::plain).collect(Collectors.joining());
        int at = text.indexOf(letters);
        List<Span> spans = at < 0 || at != text.lastIndexOf(letters) ? List.of() : inOrder(text, at, word);
        return spans.size() == word.size() ? spans : List.of();
    }

    private static String plain(String glyph) {
        return Normalizer.normalize(glyph, Normalizer.Form.NFKC).strip();
    }
}
