package org.sluice.core.scan;

import org.sluice.core.text.Span;

/** Tells a number that stands by itself from a piece of a UUID, a decimal, a part number or a URL. */
final class Standalone {
    private static final int LONGEST_URL = 300;

    private Standalone() {}

    static boolean holds(String text, Span match) {
        return !continues(text, match.start() - 1, -1)
                && !continues(text, match.end(), 1)
                && !isUrlId(text, match.start());
    }

    private static boolean continues(String text, int at, int direction) {
        if (at + direction < 0 || at + direction >= text.length()) {
            return false;
        }
        char beyond = text.charAt(at + direction);
        return switch (text.charAt(at)) {
            case '.' -> Character.isDigit(beyond);
            case '-' -> hasDigitInWord(text, at + direction, direction);
            default -> false;
        };
    }

    private static boolean hasDigitInWord(String text, int from, int direction) {
        for (int at = from;
                at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
                at += direction) {
            if (Character.isDigit(text.charAt(at))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isUrlId(String text, int start) {
        for (int at = start - 1; at >= Math.max(0, start - LONGEST_URL) && text.charAt(at) > ' '; at--) {
            if (text.startsWith("://", at)) {
                return true;
            }
        }
        return false;
    }
}
