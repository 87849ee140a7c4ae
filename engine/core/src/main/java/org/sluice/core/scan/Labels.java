package org.sluice.core.scan;

import java.util.regex.Pattern;
import org.sluice.core.match.WordSet;
import org.sluice.core.text.Span;

/**
 * Decides whether a keyword names a value, from the text between the two. Padding and markup do not count as distance;
 * another number, field or sentence in between means that the keyword names something else.
 */
final class Labels {
    static final int MOST_PADDING = 60;
    static final int WIDEST_LIST_GAP = 6;

    private static final int WIDEST_TRAILING_GAP = 14;
    private static final Pattern TAG = Pattern.compile("^[^<>\\n]*=[^<>\\n]*>|</?[A-Za-z][^<>]*>");
    private static final Pattern REST_OF_IDENTIFIER =
            Pattern.compile("^(?:_+\\p{L}+|\\p{Lu}\\p{Ll}+)+|^_?\\d(?=[\"':=])");
    private static final Pattern BREAK =
            Pattern.compile("\\d|[.!]\\s+(?!N[or]\\b|Num|I[dt]\\b)\\p{Lu}\\p{Ll}|[:;=\\n][^\\p{L}]*+\\p{L}[^:=]*+[:=]");
    private static final Pattern LINK = Pattern.compile("(?i)(?:[^\\p{L}]|number|n[or]\\b|is\\b|es\\b|est\\b)*+");
    private static final Pattern MEANS =
            Pattern.compile("(?i)\\s(?:on|onto|to|with|using|via|mit|avec|con)(?: my| our| this)?[\\s:]+$");
    private static final Pattern PADDING = Pattern.compile("[^\\p{L}]+");
    private static final Pattern TRAILING_GAP =
            Pattern.compile(" ?[(\\[]|(?<=\\d) ?-? ?| (?:is|was|ist|est|es|è|é) \\p{L}{1,5} ");
    private static final Pattern OWN_VALUE = Pattern.compile("[^\\n\\d,;)]{0,10}[\\d:#=]");
    private static final Pattern LIST_GAP =
            Pattern.compile("[,;]? ?\\n(?:[-*•] )?|[,;] ?| / |,? (?:and|or|und|et|y|e|en|&) ");

    private Labels() {}

    static boolean leads(String text, WordSet.Hit hit, Span value, int proximity) {
        Span label = hit.span();
        if (text.startsWith("</", label.start() - 2)) {
            return false;
        }
        String gap = text.substring(label.end(), value.start());
        gap = TAG.matcher(REST_OF_IDENTIFIER.matcher(gap).replaceFirst("")).replaceAll(" ");
        if (isAcronym(hit.word())
                && !text.startsWith(hit.word(), label.start())
                && !LINK.matcher(gap).matches()) {
            return false;
        }
        // A value that is a word may itself open the next sentence.
        boolean word = value.length() > 1
                && Character.isUpperCase(text.charAt(value.start()))
                && Character.isLowerCase(text.charAt(value.start() + 1));
        return !BREAK.matcher(word ? gap + text.substring(value.start(), value.start() + 2) : gap)
                        .find()
                && PADDING.matcher(gap).replaceAll(" ").length() <= proximity;
    }

    /** In "put the invoice on 4539..." the number is how the invoice is paid, not what it is called. */
    static boolean isPaidWith(String text, Span label, Span value) {
        return MEANS.matcher(text).region(label.end(), value.start()).find();
    }

    /** A keyword listed in capitals, such as SIN, is an ordinary word in lower case unless it is right before the value. */
    private static boolean isAcronym(String keyword) {
        return keyword.chars().allMatch(Character::isUpperCase);
    }

    /** As in "536904399 (SSN)" and "536904399 is my SSN", unless the label has a value of its own after it. */
    static boolean trails(String text, Span value, Span label) {
        return label.start() - value.end() <= WIDEST_TRAILING_GAP
                && TRAILING_GAP
                        .matcher(text)
                        .region(value.end(), label.start())
                        .useTransparentBounds(true)
                        .matches()
                && !OWN_VALUE.matcher(text).region(label.end(), text.length()).lookingAt();
    }

    /** Whether a value is the next item of a list, and of the same length as the item before it. */
    static boolean continuesList(String text, Span previous, Span value) {
        int gap = value.start() - previous.end();
        return gap > 0
                && gap <= WIDEST_LIST_GAP
                && value.length() == previous.length()
                && LIST_GAP.matcher(text).region(previous.end(), value.start()).matches();
    }
}
