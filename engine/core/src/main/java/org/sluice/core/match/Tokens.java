package org.sluice.core.match;

import java.text.Normalizer;
import java.util.Arrays;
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
        // Letters whose stroke or missing dot Unicode does not count as an accent, and two forms of s.
        String stroked = "øØłŁđĐıςß";
        for (int index = 0; index < stroked.length(); index++) {
            FOLDED[stroked.charAt(index)] = "oollddiσs".charAt(index);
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
        char[] folded = new char[end - start];
        int length = 0;
        for (int at = start; at < end; at++) {
            char c = text.charAt(at);
            int copies = copies(c);
            if (copies > 1 && folded.length == end - start) {
                folded = Arrays.copyOf(folded, 2 * folded.length);
            }
            for (; copies > 0; copies--) {
                folded[length++] = fold(c);
            }
        }
        return new String(folded, 0, length);
    }

    /** A well-mixed hash of what {@link #fold(String, int, int)} would give. */
    public static long hash(String text, int start, int end) {
        long hash = 1;
        for (int at = start; at < end; at++) {
            char c = text.charAt(at);
            for (int copies = copies(c); copies > 0; copies--) {
                hash = (hash ^ fold(c)) * 0x9e3779b97f4a7c15L;
                hash ^= hash >>> 32;
            }
        }
        return hash;
    }

    /** How often a character's folded form stands for it: twice for the sharp s, and never for an accent. */
    static int copies(char c) {
        if (c == 'ß') {
            return 2;
        }
        return c < 0x300 || c > 0x36f ? 1 : 0;
    }

    static char fold(char c) {
        if (c < TABLE_SIZE) {
            return FOLDED[c];
        }
        return c >= 0x1e00 && c < 0x2000 ? withoutAccent(c) : Character.toLowerCase(c);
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
