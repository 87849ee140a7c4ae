package org.sluice.core.match;

import com.google.re2j.Pattern;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The characters that the candidate pass tells apart: ASCII, the two that fold to ASCII, and "any other". */
final class Alphabet {
    static final int LONG_S = 128;
    static final int KELVIN = 129;
    static final int OTHER = 130;
    static final int END_OF_TEXT = 131;
    static final int SIZE = 132;

    private static final Pattern MAY_LEAVE_ASCII = Pattern.compile("[^\\x00-\\x7f]|^\\.$|\\^|\\\\[DWSpPx0-7]");
    private static final Map<String, BitSet> ATOMS = new ConcurrentHashMap<>();

    private static final boolean[] WORD = new boolean[SIZE];

    static {
        for (int symbol = 0; symbol < LONG_S; symbol++) {
            WORD[symbol] = symbol == '_' || Character.isLetterOrDigit(symbol);
        }
    }

    private Alphabet() {}

    static int symbolOf(int codePoint) {
        if (codePoint < 128) {
            return codePoint;
        }
        return switch (codePoint) {
            case 0x17f -> LONG_S;
            case 0x212a -> KELVIN;
            default -> OTHER;
        };
    }

    /** The symbol of the character at an offset, or {@link #END_OF_TEXT} outside the text. */
    static int symbolAt(String text, int at) {
        return at >= 0 && at < text.length() ? symbolOf(text.charAt(at)) : END_OF_TEXT;
    }

    static int widthAt(String text, int at) {
        return at < text.length() && Character.isHighSurrogate(text.charAt(at))
                ? Character.charCount(text.codePointAt(at))
                : 1;
    }

    static boolean isWord(int symbol) {
        return WORD[symbol];
    }

    /** What a one-character expression matches. RE2/J is asked, so the two cannot differ on what a class means. */
    static BitSet symbolsOf(String atom, boolean ignoreCase) {
        if (atom.length() == 1 && !atom.equals(".")) {
            return literal(atom.charAt(0), ignoreCase);
        }
        return ATOMS.computeIfAbsent((ignoreCase ? "(?si)" : "(?s)") + atom, flagged -> {
            Pattern pattern = Pattern.compile(flagged);
            BitSet symbols = new BitSet(SIZE);
            for (int c = 0; c < 128; c++) {
                symbols.set(c, pattern.matches(Character.toString(c)));
            }
            symbols.set(LONG_S, pattern.matches(Character.toString(0x17f)));
            symbols.set(KELVIN, pattern.matches(Character.toString(0x212a)));
            symbols.set(OTHER, MAY_LEAVE_ASCII.matcher(atom).find());
            return symbols;
        });
    }

    private static BitSet literal(char c, boolean ignoreCase) {
        BitSet symbols = new BitSet(SIZE);
        symbols.set(symbolOf(c));
        if (ignoreCase && symbolOf(c) != OTHER) {
            char lower = Character.toLowerCase(Character.toUpperCase(c));
            symbols.set(lower);
            symbols.set(Character.toUpperCase(lower));
            symbols.set(LONG_S, lower == 's');
            symbols.set(KELVIN, lower == 'k');
        }
        return symbols;
    }
}
