package org.sluice.core.scan;

import org.sluice.core.text.Span;

/** Tells a number that stands by itself from a piece of a UUID, a decimal, a hash, a part number or a URL. */
enum Standalone {
    ALONE,
    /** Counts only with a keyword: joined to a word, a URL's parameter, or some groups out of a longer row. */
    DOUBTFUL,
    EMBEDDED;

    private static final int LONGEST_URL = 300;
    private static final int LONGEST_WORD = 40;
    private static final int MOST_GROUPS = 8;

    static Standalone of(String text, Span match) {
        int start = match.start();
        char before = charAt(text, start - 1);
        boolean joined = isAsciiLetter(before);
        if (continues(text, start - 1, -1)
                || continues(text, match.end(), 1)
                || (joined && (!isDigit(text.charAt(start)) || hasDigitInWord(text, start - 1, -1)))
                || "$€£¥".indexOf(before) >= 0) {
            return EMBEDDED;
        }
        if (isInUrl(text, start)) {
            return before == '=' ? DOUBTFUL : EMBEDDED;
        }
        boolean doubtful = joined
                || before == '_'
                || charAt(text, match.end()) == '_'
                || charAt(text, match.end()) == '@'
                || isInRow(text, match);
        return doubtful ? DOUBTFUL : ALONE;
    }

    private static boolean continues(String text, int at, int direction) {
        return switch (charAt(text, at)) {
            case '.' -> isDigit(charAt(text, at + direction));
            case '-', '_' -> hasDigitInWord(text, at + direction, direction);
            default -> false;
        };
    }

    private static boolean hasDigitInWord(String text, int from, int direction) {
        int at = from;
        while (isAsciiLetter(charAt(text, at)) && Math.abs(at - from) < LONGEST_WORD) {
            at += direction;
        }
        return isDigit(charAt(text, at));
    }

    private static boolean isInUrl(String text, int start) {
        for (int at = start - 1; at >= Math.max(0, start - LONGEST_URL); at--) {
            char c = text.charAt(at);
            if (c <= ' ' || c > '~' || "\"'<>,;|".indexOf(c) >= 0) {
                return false;
            }
            if (text.startsWith("://", at) || text.startsWith("www.", at)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether the match is cut from a row or column of numbers of one width. One more number may be a year or a quantity,
     * and as many again a second value.
     */
    private static boolean isInRow(String text, Span match) {
        int width = 0;
        while (width < match.length() && isDigit(text.charAt(match.start() + width))) {
            width++;
        }
        if (width == 0 || width == match.length() || (match.length() + 1) % (width + 1) != 0) {
            return false;
        }
        String value = text.substring(match.start(), match.end());
        int own = (match.length() + 1) / (width + 1);
        int before = groups(text, match.start() - 1, -1, width, value);
        int after = groups(text, match.end(), 1, width, value);
        boolean pair = before + after == own && before * after == 0;
        return (before + after > 1 && !pair) || value.indexOf('\n') != value.lastIndexOf('\n') || value.contains("\t");
    }

    /** Counts the numbers of this width that follow on, after white space of a kind that the value has too. */
    private static int groups(String text, int from, int direction, int width, String value) {
        int count = 0;
        for (int at = from;
                count < MOST_GROUPS && charAt(text, at) <= ' ' && value.indexOf(charAt(text, at)) >= 0;
                count++) {
            int digits = 0;
            for (at += direction; digits <= width && isDigit(charAt(text, at)); at += direction) {
                digits++;
            }
            if (digits != width || "/-:".indexOf(charAt(text, at)) >= 0) {
                break;
            }
        }
        return count;
    }

    private static char charAt(String text, int at) {
        return at >= 0 && at < text.length() ? text.charAt(at) : '\n';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isAsciiLetter(char c) {
        return c < 0x80 && Character.isLetter(c);
    }
}
