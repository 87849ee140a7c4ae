package org.sluice.documents;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sluice.content.LimitException;
import org.sluice.core.text.Unscanned;

/**
 * Reads RTF. Tika's reader leaves out comments and runs a table's cells together. Comments, footnotes, headers, fields
 * and deleted text follow the body, so that they do not split a value in it.
 */
final class RichText {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int DEEPEST = 10_000;
    private static final int LONGEST_WORD = 32;
    private static final Set<String> WITHOUT_TEXT = Set.of(
            "colortbl",
            "stylesheet",
            "listtable",
            "listoverridetable",
            "rsidtbl",
            "generator",
            "themedata",
            "datastore",
            "colorschememapping",
            "latentstyles",
            "xmlnstbl",
            "datafield",
            "bkmkstart",
            "bkmkend",
            "pnseclvl",
            "sp",
            "blipuid",
            "htmltag",
            "mhtmltag",
            "atnid",
            "atnref",
            "atndate",
            "atrfstart",
            "atrfend",
            "wgrffmtfilter",
            "objclass",
            "fontemb",
            "passwordhash",
            "picprop",
            "pgdsctbl");
    private static final Set<String> ASIDES = Set.of(
            "footnote",
            "header",
            "headerl",
            "headerr",
            "headerf",
            "footer",
            "footerl",
            "footerr",
            "footerf",
            "shptxt",
            "title",
            "subject",
            "author",
            "operator",
            "keywords",
            "doccomm",
            "fldinst");
    private static final Map<String, String> SYMBOLS = Map.ofEntries(
            Map.entry("line", "\n"),
            Map.entry("tab", "\t"),
            Map.entry("emdash", "\u2014"),
            Map.entry("endash", "\u2013"),
            Map.entry("emspace", " "),
            Map.entry("enspace", " "),
            Map.entry("bullet", "\u2022"),
            Map.entry("lquote", "\u2018"),
            Map.entry("rquote", "\u2019"),
            Map.entry("ldblquote", "\u201c"),
            Map.entry("rdblquote", "\u201d"));

    // Windows' numbers for a font's character set, and their code pages.
    private static final Map<Integer, Integer> CODE_PAGES = Map.ofEntries(
            Map.entry(128, 932),
            Map.entry(129, 949),
            Map.entry(134, 936),
            Map.entry(136, 950),
            Map.entry(161, 1253),
            Map.entry(162, 1254),
            Map.entry(163, 1258),
            Map.entry(177, 1255),
            Map.entry(178, 1256),
            Map.entry(186, 1257),
            Map.entry(204, 1251),
            Map.entry(222, 874),
            Map.entry(238, 1250));

    private final Document document;
    private final byte[] in;
    private final StringBuilder paragraph = new StringBuilder();
    private final List<StringBuilder> asides = new ArrayList<>();
    private final List<RichTextObject> objects = new ArrayList<>();
    private final Map<Integer, Charset> fonts = new HashMap<>();
    private final Deque<Group> outer = new ArrayDeque<>();
    private final ByteArrayOutputStream undecoded = new ByteArrayOutputStream();
    private Group group = new Group();
    private Charset charset = WINDOWS_1252;
    private @Nullable StringBuilder deletion;
    private boolean inTable;
    private boolean starred;
    private int toSkip;
    private int at;

    /** What a group passes on to those in it. Its text goes to {@code out}, or its hex digits to {@code object}. */
    private static final class Group {
        @Nullable
        StringBuilder out;

        @Nullable
        RichTextObject object;

        int font;
        int fallbackLength = 1;
        boolean inBody = true;
        boolean deleted;
        boolean secondCopy;

        Group inner() {
            Group inner = new Group();
            inner.out = out;
            inner.object = object;
            inner.font = font;
            inner.fallbackLength = fallbackLength;
            inner.inBody = inBody;
            inner.deleted = deleted;
            inner.secondCopy = secondCopy;
            return inner;
        }
    }

    private RichText(Document document) {
        this.document = document;
        this.in = document.bytes();
        group.out = paragraph;
    }

    static void read(Document document) {
        RichText rtf = new RichText(document);
        while (rtf.at < rtf.in.length) {
            rtf.token();
        }
        rtf.decode();
        rtf.inTable = false;
        rtf.endParagraph();
        document.text().section("notes, comments and fields");
        rtf.asides.forEach(aside -> document.text().apart(aside.toString()));
        document.flush();
        for (int index = 0; index < rtf.objects.size(); index++) {
            rtf.objects.get(index).read(document, index + 1);
        }
    }

    private void token() {
        int c = in[at++] & 0xff;
        if (c == '\\') {
            control();
        } else if (c == '{' || c == '}') {
            decode();
            toSkip = 0;
            starred = false;
            if (outer.size() > DEEPEST) {
                throw new LimitException(Unscanned.Reason.TOO_LARGE);
            }
            if (c == '{') {
                outer.push(group);
                group = group.inner();
            } else if (!outer.isEmpty()) {
                group = outer.pop();
            }
        } else if (group.object != null) {
            group.object.addHexDigit(c);
        } else if (c != '\r' && c != '\n' && c != 0) {
            addByte(c);
        }
    }

    private void control() {
        int start = at;
        while (at < in.length && at - start < LONGEST_WORD && in[at] > 0 && Character.isLetter(in[at])) {
            at++;
        }
        if (at == start) {
            symbol(at < in.length ? in[at++] : ' ');
            return;
        }
        String word = new String(in, start, at - start, US_ASCII);
        int digits = at;
        at += at + 1 < in.length && in[at] == '-' && in[at + 1] >= '0' && in[at + 1] <= '9' ? 1 : 0;
        while (at < in.length && in[at] >= '0' && in[at] <= '9') {
            at++;
        }
        int number = Xml.parse(new String(in, digits, at - digits, US_ASCII), 1);
        at += at < in.length && in[at] == ' ' ? 1 : 0;
        decode();
        if (!destination(word)) {
            word(word, number);
        }
        starred = false;
    }

    private void symbol(int c) {
        switch (c) {
            case '\'' -> {
                if (at + 1 < in.length && HexFormat.isHexDigit(in[at]) && HexFormat.isHexDigit(in[at + 1])) {
                    addByte(HexFormat.fromHexDigit(in[at]) * 16 + HexFormat.fromHexDigit(in[at + 1]));
                    at += 2;
                }
            }
            case '*' -> starred = true;
            case '\\', '{', '}' -> addByte(c);
            case '~' -> addByte(' ');
            case '_' -> addByte('-');
            case '\r', '\n' -> {
                decode();
                word("par", 1);
            }
            default -> {}
        }
    }

    /** Says whether the word sends the rest of its group somewhere else. */
    private boolean destination(String word) {
        if (word.equals("pict") || word.equals("objdata")) {
            group.out = null;
            group.object = group.secondCopy ? null : new RichTextObject(word.equals("objdata"));
            if (group.object != null) {
                objects.add(group.object);
            }
        } else if (word.equals("fonttbl") || word.equals("nonshppict") || WITHOUT_TEXT.contains(word)) {
            group.secondCopy |= word.equals("nonshppict");
            group.out = null;
            group.object = null;
        } else if (ASIDES.contains(word) || (starred && group.out != null)) {
            group.out = new StringBuilder();
            asides.add(group.out);
        } else {
            return false;
        }
        group.inBody = false;
        return true;
    }

    private void word(String word, int number) {
        switch (word) {
            case "ansicpg" -> charset = codePage(number);
            case "f" -> group.font = number;
            case "fcharset" ->
                fonts.put(group.font, CODE_PAGES.containsKey(number) ? codePage(CODE_PAGES.get(number)) : charset);
            case "uc" -> group.fallbackLength = number;
            case "u" -> {
                add(String.valueOf((char) number));
                toSkip = group.fallbackLength;
            }
            case "bin" -> {
                int length = Math.clamp(number, 0, in.length - at);
                if (group.object != null) {
                    group.object.add(in, at, length);
                }
                at += length;
            }
            case "deleted" -> group.deleted = number != 0;
            case "plain" -> group.deleted = false;
            case "pard", "intbl" -> inTable = group.inBody ? word.equals("intbl") : inTable;
            case "par", "page", "sect", "cell", "nestcell", "row", "nestrow" -> {
                if (group.inBody) {
                    endBlock(word);
                } else {
                    add(word.endsWith("cell") ? "\n\n" : "\n");
                }
            }
            default -> add(SYMBOLS.getOrDefault(word, ""));
        }
    }

    private void endBlock(String word) {
        DocumentText text = document.text();
        if (word.endsWith("cell")) {
            if (!text.inTable()) {
                text.startTable();
                text.nextRow();
            }
            text.cell(paragraph.toString());
            paragraph.setLength(0);
        } else if (word.endsWith("row")) {
            text.nextRow();
        } else {
            endParagraph();
        }
    }

    private void endParagraph() {
        if (inTable) {
            paragraph.append('\n');
            return;
        }
        if (document.text().inTable()) {
            document.text().endTable();
        }
        document.text().append(paragraph.append('\n'));
        paragraph.setLength(0);
    }

    private void addByte(int b) {
        if (toSkip > 0) {
            toSkip--;
        } else {
            undecoded.write(b);
        }
    }

    private void decode() {
        if (undecoded.size() > 0) {
            add(undecoded.toString(fonts.getOrDefault(group.font, charset)));
            undecoded.reset();
        }
    }

    private void add(String characters) {
        if (group.out == null || characters.isEmpty()) {
            return;
        }
        if (!group.deleted) {
            deletion = null;
            group.out.append(characters);
            return;
        }
        if (deletion == null) {
            // The words before it may be its label.
            deletion = new StringBuilder(group.out.substring(Math.max(0, group.out.length() - LONGEST_WORD)));
            asides.add(deletion);
        }
        deletion.append(characters);
    }

    private static Charset codePage(int number) {
        return Charset.forName(number == 65001 ? "UTF-8" : "windows-" + number, WINDOWS_1252);
    }
}
