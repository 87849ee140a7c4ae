package org.sluice.core.scan.check;

import java.time.YearMonth;
import org.apache.commons.validator.routines.checkdigit.LuhnCheckDigit;

/** The arithmetic that check digits and embedded dates share. */
final class Digits {
    private Digits() {}

    static boolean are(String value, int length) {
        return value.length() == length && all(value);
    }

    static boolean all(String value) {
        for (int index = 0; index < value.length(); index++) {
            if (value.charAt(index) < '0' || value.charAt(index) > '9') {
                return false;
            }
        }
        return !value.isEmpty();
    }

    /** The value without its letters. */
    static String only(String value) {
        StringBuilder digits = new StringBuilder();
        value.chars().filter(c -> c >= '0' && c <= '9').forEach(digits::appendCodePoint);
        return digits.toString();
    }

    static int at(String value, int index) {
        return value.charAt(index) - '0';
    }

    static int two(String value, int index) {
        return at(value, index) * 10 + at(value, index + 1);
    }

    static long number(String value, int start, int end) {
        return Long.parseLong(value, start, end, 10);
    }

    /** The sum of the leading digits, each times its weight. */
    static int weighted(String value, int... weights) {
        int sum = 0;
        for (int index = 0; index < weights.length; index++) {
            sum += at(value, index) * weights[index];
        }
        return sum;
    }

    /** The sum of the first {@code count} digits, with weights that fall by one from {@code first}. */
    static int falling(String value, int count, int first) {
        int sum = 0;
        for (int index = 0; index < count; index++) {
            sum += at(value, index) * (first - index);
        }
        return sum;
    }

    static boolean luhn(String value) {
        return value.length() > 1 && all(value) && LuhnCheckDigit.LUHN_CHECK_DIGIT.isValid(value);
    }

    /** Weights 1 and 3 in turn from the right, as in EAN, UPC and ISBN-13. */
    static boolean mod10(String value) {
        int sum = 0;
        for (int index = 0; index < value.length(); index++) {
            sum = (sum + at(value, value.length() - 1 - index) * (index % 2 == 0 ? 1 : 3)) % 10;
        }
        return value.length() > 1 && sum == 0;
    }

    /** Weights 1, 2, 3 and so on from the right, as in ISBN-10, where a final X stands for ten. */
    static boolean mod11(String digits, boolean endsInX) {
        long sum = endsInX ? 10 : 0;
        for (int index = 0; index < digits.length(); index++) {
            sum += (long) at(digits, index) * (digits.length() - index + (endsInX ? 1 : 0));
        }
        return digits.length() > 1 && sum % 11 == 0;
    }

    /** Such a number passes most checksums, and is a placeholder. */
    static boolean allAlike(String value) {
        return value.chars().distinct().count() == 1;
    }

    /** Where the century is unknown, callers pass a year from 2000, in which every fourth is a leap year. */
    static boolean isDate(int year, int month, int day) {
        return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day);
    }
}
