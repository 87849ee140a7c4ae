package org.sluice.core.match;

import java.text.Normalizer;
import org.sluice.core.text.NormalText;

/**
 * Splits text into words and folds them, so that case, accents and punctuation do not matter. A token is a run of
 * letters, a run of digits, a {@code #}, a cell end, or one character of a script that is written without spaces.
 */
public final class Tokens {
    private static final byte GAP = 0;
    private static final byte LETTER = 1;
    private static final byte DIGIT = 2;
    private static final byte SINGLE = 3;

    private static final int TABLE_SIZE = 0x530;
    private static final byte[] KINDS = new byte[TABLE_SIZE];
    private static final char[] FOLDED = new char[TABLE_SIZE];

    static {
        for (char c = 0; c < TABLE_SIZE; c++) {
            KINDS[c] = classify(c);
            FOLDED[c] = withoutAccent(c);
        }
        // Letters whose stroke or missing dot Unicode does not count as an accent.
        String stroked = "øØłŁđĐıς";
        for (int index = 0; index < stroked.length(); index++) {
            FOLDED[stroked.charAt(index)] = "oollddiσ".charAt(index);
        }
    }

    interface Visitor {
        void token(int start, int end);
    }

    private Tokens() {}

    static void split(String text, Visitor visitor) {
        for (int at = 0; at < text.length(); ) {
            int start = at;
            byte kind = kindOf(text.charAt(at++));
            if (kind == GAP) {
                continue;
            }
            while (kind != SINGLE && at < text.length() && kindOf(text.charAt(at)) == kind) {
                at++;
            }
            visitor.token(start, at);
        }
    }

    /** A range of text in lower case and without accents. */
    public static String fold(String text, int start, int end) {
        StringBuilder folded = new StringBuilder(end - start);
        appendFolded(text, start, end, folded);
        return folded.toString();
    }

    static void appendFolded(String text, int start, int end, StringBuilder out) {
        for (int at = start; at < end; at++) {
            char c = text.charAt(at);
            if (c == 'ß') {
                out.append("ss");
            } else if (c >= 0x1e00 && c < 0x2000) {
                out.append(withoutAccent(c));
            } else if (c < 0x300 || c > 0x36f) {
                out.append(c < TABLE_SIZE ? FOLDED[c] : Character.toLowerCase(c));
            }
        }
    }

    /** Whether a character is a letter or digit of a script that puts spaces between words. */
    static boolean joins(char c) {
        return kindOf(c) == LETTER || kindOf(c) == DIGIT;
    }

    private static char withoutAccent(char c) {
        return Character.toLowerCase(
                Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFD).charAt(0));
    }

    private static byte kindOf(char c) {
        return c < TABLE_SIZE ? KINDS[c] : classify(c);
    }

    private static byte classify(char c) {
        int type = Character.getType(c);
        if (c == '#' || c == NormalText.CELL_END) {
            return SINGLE;
        }
        if (Character.isDigit(c)) {
            return DIGIT;
        }
        if (!Character.isLetter(c) && type != Character.NON_SPACING_MARK && type != Character.COMBINING_SPACING_MARK) {
            return GAP;
        }
        boolean thaiOrLao = c >= 0xe00 && c < 0xf00;
        boolean eastAsian = c >= 0x2e80 && c < 0xfb00;
        return thaiOrLao || eastAsian ? SINGLE : LETTER;
    }
}
