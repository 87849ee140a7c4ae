package org.sluice.content;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/**
 * Undoes, in any table, what a spreadsheet does to identifiers that it takes for numbers: it shows them in scientific
 * notation or in thousands, drops their leading zeros, and turns the sixteenth digit into 0. Digits are only ever supplied under a header
 * that says what the column holds.
 */
final class ExcelNumbers {
    private static final int SHORTEST = 7;
    private static final int LONGEST = 24;
    private static final int SSN_DIGITS = 9;
    private static final int CARD_DIGITS = 16;
    private static final int FEWEST_KEPT_CARD_DIGITS = 13;
    private static final Pattern NUMBER =
            Pattern.compile("(\\d{7,16})(?:[.,]0{1,2})?|([1-9])[.,](\\d+)[eE]\\+?0?([01]?\\d)"
                    + "|(?<grouped>\\d{1,3}(?<separator>[,.'’])\\d{3}(?:\\k<separator>\\d{3}){1,4})(?:[.,]00)?");
    private static final Pattern WORD_BREAK = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}#]+");
    private static final Pattern SSN_HEADER =
            Pattern.compile("\\b(?:ssns?|s s n|ss ?(?:#|no|num)|social sec|soc sec|seguro social)|^social$");
    private static final Pattern CARD_HEADER = Pattern.compile(
            "\\b(?:cc|ccn|ccnum|pan|visa|carte|carta|cartão|tarjeta|karta)\\b|card|karte|kaart|kort|карт|カード|卡号|카드");

    private enum Column {
        SSN,
        CARD,
        OTHER
    }

    /** A part with its numbers restored, and the way back to the part as it was read. */
    record Restored(Part source, DerivedText text) {
        Part part() {
            return new Part(source.name(), text.text(), source.layout().moved(text.text(), text::fromSource));
        }
    }

    private final Part part;
    private final Map<Span, Column> columns = new HashMap<>();

    /** For each card column, how many more of its failing numbers end in 0 than do not. */
    private final Map<Span, Integer> zeroed = new HashMap<>();

    private interface NumberVisitor {
        void number(Span cell, Span header, Matcher number);
    }

    private ExcelNumbers(Part part) {
        this.part = part;
    }

    static Optional<Restored> restore(Part part) {
        if (!part.layout().hasCells()) {
            return Optional.empty();
        }
        ExcelNumbers numbers = new ExcelNumbers(part);
        DerivedText text = new DerivedText(part.text(), UnaryOperator.identity());
        numbers.visit(numbers::count);
        numbers.visit((cell, header, number) -> numbers.restore(cell, header, number, text));
        return text.isChanged() ? Optional.of(new Restored(part, text)) : Optional.empty();
    }

    private void visit(NumberVisitor visitor) {
        String text = part.text();
        Matcher number = NUMBER.matcher(text);
        for (int index = 0; index < part.layout().size(); index++) {
            Span span = part.layout().cell(index);
            if (span.length() >= SHORTEST
                    && span.length() <= LONGEST
                    && Character.isDigit(text.charAt(span.start()))
                    && number.region(span.start(), span.end()).matches()) {
                Span header = requireNonNull(part.layout().cellAt(span.start())).header();
                visitor.number(span, requireNonNullElse(header, new Span(0, 0)), number);
            }
        }
    }

    // Sixteen-digit numbers that are no cards, such as those of gift cards, end in 0 only one time in ten.
    private void count(Span cell, Span header, Matcher number) {
        String digits = number.group(1);
        if (digits != null && digits.length() == CARD_DIGITS && !digits.equals(withCheckDigit(digits))) {
            zeroed.merge(header, digits.endsWith("0") ? 1 : -1, Integer::sum);
        }
    }

    private void restore(Span cell, Span header, Matcher number, DerivedText text) {
        Column column = columns.computeIfAbsent(header, this::column);
        String written = number.group(1);
        String digits = written != null
                ? written
                : number.group("grouped") != null ? ungrouped(number, column) : expanded(number, column);
        if (column == Column.SSN && digits.length() >= SHORTEST && digits.length() < SSN_DIGITS) {
            digits = "0".repeat(SSN_DIGITS - digits.length()) + digits;
        } else if (column == Column.CARD
                && digits.length() == CARD_DIGITS
                && digits.endsWith("0")
                && zeroed.getOrDefault(header, 0) >= 0) {
            digits = withCheckDigit(digits);
        }
        boolean asWritten = digits.equals(written) && (column == Column.OTHER || cell.length() == digits.length());
        if (!digits.isEmpty() && !asWritten) {
            text.replace(cell.start(), cell.end(), digits);
        }
    }

    /** Empty where it is more likely an amount, as under "Social Security wages". */
    private static String ungrouped(Matcher number, Column column) {
        String digits = number.group("grouped").replace(number.group("separator"), "");
        return switch (column) {
            case CARD -> digits.length() >= FEWEST_KEPT_CARD_DIGITS ? digits : "";
            case SSN -> digits.length() == SSN_DIGITS ? digits : "";
            case OTHER -> "";
        };
    }

    /** The whole number in scientific notation; empty if it is a fraction, or too many of its digits are gone. */
    private static String expanded(Matcher number, Column column) {
        String kept = number.group(2) + number.group(3);
        int length = Integer.parseInt(number.group(4)) + 1;
        // The shortest form leaves out final zeros.
        int needed = switch (column) {
            case CARD -> Math.min(length, FEWEST_KEPT_CARD_DIGITS);
            case SSN -> length - 2;
            case OTHER -> length;
        };
        if (length < SHORTEST
                || kept.length() < needed
                || (kept.length() > length && !kept.substring(length).matches("0+"))) {
            return "";
        }
        return (kept + "0".repeat(length)).substring(0, length);
    }

    private Column column(Span header) {
        String label = part.text().substring(header.start(), header.end());
        String words = WORD_BREAK.matcher(label).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
        if (SSN_HEADER.matcher(words).find()) {
            return Column.SSN;
        }
        return CARD_HEADER.matcher(words).find() ? Column.CARD : Column.OTHER;
    }

    /** The last digit of a card is its Luhn check digit, so the other fifteen give it away. */
    private static String withCheckDigit(String digits) {
        int sum = 0;
        for (int at = 0; at < CARD_DIGITS - 1; at++) {
            int value = (digits.charAt(at) - '0') * (at % 2 == 0 ? 2 : 1);
            sum += value / 10 + value % 10;
        }
        return digits.substring(0, CARD_DIGITS - 1) + (10 - sum % 10) % 10;
    }
}
