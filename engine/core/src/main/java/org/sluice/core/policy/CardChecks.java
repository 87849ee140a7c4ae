package org.sluice.core.policy;

import java.util.List;
import java.util.Set;
import org.sluice.core.match.WordFiles;
import org.sluice.core.match.WordList;
import org.sluice.core.match.WordSet;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.SensitiveValue;
import org.sluice.core.text.Span;

/**
 * Which card numbers a policy heeds.
 *
 * @param needsContext whether only those with a word for payment near them or over their column
 * @param heedsTestNumbers whether also those that payment processors publish for testing
 */
public record CardChecks(boolean needsContext, boolean heedsTestNumbers) {
    public static final CardChecks NONE = new CardChecks(false, true);

    private static final String SCANNER = "credit_card";
    private static final int PROXIMITY = 200;
    private static final Set<String> TEST_NUMBERS = Set.copyOf(WordFiles.read("test_cards"));
    private static final WordSet PAYMENT_WORDS = new WordSet(List.of(new WordList(WordFiles.read("payment"))));

    boolean admit(Finding finding) {
        if (!finding.scanner().name().equals(SCANNER)) {
            return true;
        }
        return (heedsTestNumbers
                        || !TEST_NUMBERS.contains(
                                SensitiveValue.compact(finding.value().reveal())))
                && (!needsContext || hasContext(finding));
    }

    private static boolean hasContext(Finding finding) {
        String text = finding.part().text();
        Span span = finding.span();
        return finding.hasKeyword()
                || hasPaymentWord(text, span.start() - PROXIMITY, span.end() + PROXIMITY)
                // A table's headers speak for all its rows.
                || (finding.part().layout().cellAt(span.start()) != null && hasPaymentWord(text, 0, PROXIMITY));
    }

    private static boolean hasPaymentWord(String text, int from, int to) {
        return !PAYMENT_WORDS
                .find(text.substring(Math.max(0, from), Math.min(text.length(), to)))
                .isEmpty();
    }
}
