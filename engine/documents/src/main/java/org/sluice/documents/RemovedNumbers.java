package org.sluice.documents;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Span;

/**
 * The long numbers that a redaction takes out of a document. Programs keep copies where no one types or reads: the
 * bounds of a pivot field, the name of a bookmark, a form field's default. Those go too.
 */
final class RemovedNumbers {
    // Shorter numbers recur by chance, as sizes and positions.
    private static final int SHORTEST = 8;
    private static final Pattern NUMBER =
            Pattern.compile("[1-9]\\.\\d{1,20}[eE]\\+?[01]?\\d(?!\\d)|\\d(?:[ ._-]?+\\d)*+");
    private static final Pattern GROUP = Pattern.compile("\\d++");
    private static final Pattern KEPT_DIGITS = Pattern.compile("[ .-]?\\d{1,4}+(?!\\d)");

    private final Set<String> numbers = new HashSet<>();

    /** Edits that follow each other closely hide the groups of one value, whose last digits may stay. */
    void addAll(String text, List<Edit> edits) {
        Matcher kept = KEPT_DIGITS.matcher(text);
        for (int next = 0; next < edits.size(); ) {
            int start = edits.get(next).span().start();
            int end = edits.get(next++).span().end();
            while (next < edits.size() && edits.get(next).span().start() == end + 1 && text.charAt(end) >= ' ') {
                end = edits.get(next++).span().end();
            }
            add(text.substring(start, end));
            if (kept.region(end, text.length()).lookingAt()) {
                add(text.substring(start, kept.end()));
            }
        }
    }

    boolean isEmpty() {
        return numbers.isEmpty();
    }

    /** The edits that hide these numbers in another text. */
    List<Edit> in(String text) {
        if (numbers.isEmpty() || text.length() < SHORTEST - 1) {
            return List.of();
        }
        List<Edit> edits = new ArrayList<>();
        for (Matcher number = NUMBER.matcher(text); number.find(); ) {
            if (!hide(number, edits)) {
                for (Matcher group = GROUP.matcher(text).region(number.start(), number.end()); group.find(); ) {
                    hide(group, edits);
                }
            }
        }
        return edits;
    }

    private boolean hide(MatchResult number, List<Edit> edits) {
        boolean removed = numbers.contains(significant(number.group()));
        if (removed) {
            edits.add(new Edit(
                    new Span(number.start(), number.end()),
                    "*".repeat(number.group().length())));
        }
        return removed;
    }

    private void add(String hidden) {
        NUMBER.matcher(hidden)
                .results()
                .map(MatchResult::group)
                .filter(number -> number.chars().filter(Character::isDigit).count() >= SHORTEST)
                .map(RemovedNumbers::significant)
                .filter(number -> number.length() >= SHORTEST - 1)
                .forEach(numbers::add);
    }

    /** The digits as a spreadsheet would store them. */
    private static String significant(String number) {
        String plain = number.contains("E") || number.contains("e") ? new BigDecimal(number).toPlainString() : number;
        return StringUtils.stripStart(StringUtils.getDigits(plain), "0");
    }
}
