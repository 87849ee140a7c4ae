package org.sluice.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Calendar invitations and vCards (RFC 5545 and 6350, and vCard 2.1), whose lines break after 75 bytes, wherever that is. */
final class FoldedText {
    private static final Pattern START = Pattern.compile("(?i)\\s*+BEGIN:V(?:CARD|CALENDAR)");
    private static final Pattern PROPERTY =
            Pattern.compile("(?m)^([\\w.-]++(?:;(?:[^:\"\r\n]++|\"[^\"\r\n]*+\")*+)?):(.*+)");
    private static final Pattern QUOTED_LINE = Pattern.compile("(?i)[^:\r\n]{0,200}QUOTED-PRINTABLE");
    private static final Pattern BASE64 = Pattern.compile("(?i);(?:ENCODING=B|BASE64)");
    private static final Pattern CHARSET = Pattern.compile("(?i);CHARSET=([\\w-]+)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\[nN,;\\\\]");
    private static final Pattern QUOTED_BYTES = Pattern.compile("(?:=\\p{XDigit}{2})++");

    private FoldedText() {}

    static boolean matches(String text) {
        return START.matcher(text).lookingAt();
    }

    /** The text unfolded and unescaped. Photos and attachments in it go to {@code files}. */
    static TextView view(String source, EncodedFiles files) {
        TextView unfolded = unfold(source);
        DerivedText unescaped = new DerivedText(unfolded.text(), FoldedText::escape);
        for (Matcher property = PROPERTY.matcher(unfolded.text()); property.find(); ) {
            if (BASE64.matcher(property.group(1)).find() && property.group(2).matches("[\\w+/=\\s]*+")) {
                files.readBase64(property.group(2), !property.group(1).regionMatches(true, 0, "ATTACH", 0, 6));
                unescaped.replace(property.start(2), property.end(2), "");
            } else {
                Matcher escape = ESCAPE.matcher(unfolded.text()).region(property.start(2), property.end(2));
                while (escape.find()) {
                    String meant = escape.group().substring(1);
                    unescaped.replace(escape.start(), escape.end(), meant.equalsIgnoreCase("n") ? "\n" : meant);
                }
            }
        }
        return unfolded.then(unquote(unescaped));
    }

    private static TextView unfold(String source) {
        DerivedText text = new DerivedText(source, UnaryOperator.identity());
        Matcher quotedLine = QUOTED_LINE.matcher(source);
        boolean quoted = false;
        for (int feed = source.indexOf('\n'); feed >= 0; feed = source.indexOf('\n', feed + 1)) {
            int end = source.startsWith("\r", feed - 1) ? feed - 1 : feed;
            if (quoted && source.startsWith("=", end - 1)) {
                text.replace(end - 1, feed + 1, "");
            } else if (source.startsWith(" ", feed + 1) || source.startsWith("\t", feed + 1)) {
                text.replace(end, feed + 2, "");
            } else {
                quoted = quotedLine.region(feed + 1, source.length()).lookingAt();
            }
        }
        return TextView.of(text);
    }

    private static TextView unquote(DerivedText unescaped) {
        String source = unescaped.text();
        DerivedText text = new DerivedText(source, FoldedText::quote);
        for (Matcher property = PROPERTY.matcher(source); property.find(); ) {
            if (QUOTED_LINE.matcher(property.group(1)).lookingAt()) {
                Matcher label = CHARSET.matcher(property.group(1));
                String charset = label.find() ? label.group(1) : "";
                Matcher bytes = QUOTED_BYTES.matcher(source).region(property.start(2), property.end(2));
                while (bytes.find()) {
                    Slice decoded =
                            new Slice(HexFormat.of().parseHex(bytes.group().replace("=", "")));
                    text.replace(bytes.start(), bytes.end(), new DecodedText(decoded, charset).text());
                }
            }
        }
        return TextView.of(unescaped).then(TextView.of(text));
    }

    private static String escape(String text) {
        return text.replaceAll("[\\\\,;]", "\\\\$0").replace("\n", "\\n");
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            quoted.append(b < ' ' || b == '=' ? String.format("=%02X", b) : Character.toString(b));
        }
        return quoted.toString();
    }
}
