package org.sluice.content;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sluice.core.text.Span;

/**
 * Finds the values of XML, with offsets: the text of elements, and attributes. It takes broken XML too, and knows nothing
 * of DTDs, so there is no entity that it could fetch or expand.
 */
final class XmlText {
    private static final Pattern START =
            Pattern.compile("\\s*+<(?:\\?xml|!--|[\\p{L}_][\\w:.-]*+(?:>|\\s++[\\w:.-]++=))");
    private static final Pattern TAG = Pattern.compile("<(/)?(?:[\\w.-]++:)?([\\p{L}_][\\p{L}\\w.-]*+)");
    private static final Pattern ATTRIBUTE =
            Pattern.compile("\\s++([\\p{L}\\w:.-]++)\\s*+=\\s*+(\"[^\"<]*+\"|'[^'<]*+')");
    private static final Pattern TAG_END = Pattern.compile("\\s*+(/)?>");
    private static final Pattern REFERENCE = Pattern.compile("&#(?:x(\\p{XDigit}{1,5})|(\\d{1,6}));");
    private static final Set<String> NAMING_ATTRIBUTES = Set.of("name", "key", "label");
    private static final String CDATA = "<![CDATA[";
    private static final int DEEPEST = 1000;

    private final String source;
    private final KeyedText text;
    private final Matcher tag;
    private final Matcher attribute;
    private final Matcher tagEnd;
    private final Matcher reference;
    private final Deque<Element> open = new ArrayDeque<>();

    private static final class Element {
        Span key = KeyedText.noKey();
        boolean hasFields;

        /** The name of the last child that had fields of its own. Another of that name is the next record. */
        String lastRecord = "";

        String name = "";
    }

    private XmlText(String source, int mostCells) {
        this.source = source;
        this.text = new KeyedText(source, XmlText::escape, mostCells);
        this.tag = TAG.matcher(source);
        this.attribute = ATTRIBUTE.matcher(source);
        this.tagEnd = TAG_END.matcher(source);
        this.reference = REFERENCE.matcher(source);
        open.push(new Element());
    }

    static boolean matches(String text) {
        return START.matcher(text).lookingAt();
    }

    static TextView view(String source, int mostCells) {
        XmlText xml = new XmlText(source, mostCells);
        for (int at = 0; at < source.length(); ) {
            at = xml.token(at);
        }
        return xml.text.view();
    }

    private int token(int at) {
        if (source.startsWith(CDATA, at)) {
            int end = indexOf("]]>", at);
            text.value(open.getFirst().key, new Span(at + CDATA.length(), end));
            return end + "]]>".length();
        }
        if (source.startsWith("<!--", at)) {
            return indexOf("-->", at) + "-->".length();
        }
        if (source.startsWith("<?", at) || source.startsWith("<!", at)) {
            return indexOf(">", at) + 1;
        }
        if (source.charAt(at) == '<' && looksAt(tag, at)) {
            if (tag.group(1) == null) {
                return openElement();
            }
            closeElement();
            return looksAt(tagEnd, tag.end()) ? tagEnd.end() : tag.end();
        }
        int end = indexOf("<", at + 1);
        value(open.getFirst().key, at, end);
        return end;
    }

    private int openElement() {
        Element parent = open.getFirst();
        Element element = new Element();
        element.name = tag.group(2);
        element.key = text.telling(new Span(tag.start(2), tag.end(2)), parent.key);
        parent.hasFields = true;
        if (element.name.equals(parent.lastRecord)) {
            text.startRecord();
        }
        int at = tag.end();
        int fields = 0;
        for (; looksAt(attribute, at); at = attribute.end()) {
            Span value = new Span(attribute.start(2) + 1, attribute.end(2) - 1);
            value(
                    text.telling(new Span(attribute.start(1), attribute.end(1)), element.key),
                    value.start(),
                    value.end());
            // As in <field name="ssn">.
            if (NAMING_ATTRIBUTES.contains(attribute.group(1))) {
                element.key = value;
            } else {
                element.hasFields = ++fields > 1;
            }
        }
        if (open.size() < DEEPEST) {
            open.push(element);
        }
        if (!looksAt(tagEnd, at)) {
            return at;
        }
        if (tagEnd.group(1) != null) {
            closeElement();
        }
        return tagEnd.end();
    }

    private void closeElement() {
        if (open.size() > 1) {
            Element closed = open.pop();
            open.getFirst().lastRecord = closed.hasFields ? closed.name : "";
        }
    }

    private void value(Span key, int from, int to) {
        int start = from;
        int end = to;
        while (start < end && source.charAt(start) <= ' ') {
            start++;
        }
        while (start < end && source.charAt(end - 1) <= ' ') {
            end--;
        }
        for (int at = start; at < end; at++) {
            if (source.charAt(at) == '&' && reference.region(at, end).lookingAt()) {
                int c = reference.group(1) != null
                        ? HexFormat.fromHexDigits(reference.group(1))
                        : Integer.parseInt(reference.group(2));
                text.unescape(at, reference.end(), Character.toString(c));
            }
        }
        text.value(key, new Span(start, end));
    }

    private boolean looksAt(Matcher matcher, int at) {
        return matcher.region(at, source.length()).lookingAt();
    }

    private int indexOf(String end, int from) {
        int at = source.indexOf(end, from);
        return at < 0 ? source.length() : at;
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints()
                .forEach(c ->
                        escaped.append(c > '~' || "<>&\"'".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c)));
        return escaped.toString();
    }
}
