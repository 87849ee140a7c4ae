package org.sluice.documents;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/**
 * A spreadsheet's numbers as text. Most are written as they are shown. A long whole number may be an identifier, so it
 * keeps every digit that is stored, whatever its format rounds or hides.
 */
final class NumberText {
    private static final double SMALLEST_IDENTIFIER = 1e6;
    private static final double LARGEST_IDENTIFIER = 1e20;
    private static final Pattern GROUPED_DIGITS = Pattern.compile("[\\d ()+-]+");
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\\w[^\"]*\"|\\d{7}");

    private final DataFormatter formatter = new DataFormatter(Locale.US);
    private final boolean from1904;

    NumberText(boolean from1904) {
        this.from1904 = from1904;
        formatter.setUse4DigitYearsInAllDateFormats(true);
    }

    String of(double value, int formatIndex, @Nullable String format) {
        if (format == null || formatIndex == 0 || format.equalsIgnoreCase("General") || format.equals("@")) {
            return plain(value);
        }
        String shown;
        try {
            shown = isIdentifier(value) && DateUtil.isADateFormat(formatIndex, format)
                    ? ""
                    : formatter.formatRawCellContents(value, formatIndex, format, from1904);
        } catch (RuntimeException oddFormat) {
            shown = "";
        }
        return unlessShown(value, shown);
    }

    /** What a cell shows, or the number that it stores if that says more. */
    static String unlessShown(String stored, String shown) {
        if (stored.isEmpty()) {
            return shown;
        }
        try {
            return unlessShown(Double.parseDouble(stored), shown);
        } catch (NumberFormatException text) {
            return shown.isEmpty() ? stored : shown;
        }
    }

    /** A formula if it has text or a long number in it, and otherwise nothing. */
    static Traced literalsOf(Traced formula) {
        return !formula.isEmpty() && LITERAL.matcher(formula.text()).find() ? formula : Traced.EMPTY;
    }

    private static String unlessShown(double value, String shown) {
        boolean complete = !isIdentifier(value)
                || (GROUPED_DIGITS.matcher(shown).matches()
                        && shown.replaceAll("\\D", "").endsWith(plain(value)));
        return complete && !shown.isBlank() ? shown : plain(value);
    }

    private static boolean isIdentifier(double value) {
        return value >= SMALLEST_IDENTIFIER && value < LARGEST_IDENTIFIER && value == Math.rint(value);
    }

    private static String plain(double value) {
        if (!Double.isFinite(value) || Math.abs(value) >= LARGEST_IDENTIFIER) {
            return Double.toString(value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value);
        return (value == Math.rint(value) ? decimal : decimal.round(new MathContext(15)))
                .stripTrailingZeros()
                .toPlainString();
    }
}
