package org.sluice.core.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sluice.core.match.Regex;
import org.sluice.core.scan.check.Validator;

/**
 * The checks that each of a scanner's matches must pass.
 *
 * @param invalidPatterns searched for in the match, in its letters and digits alone, and in those after the prefix
 * @param minConfidence below which, after context, nothing is reported
 * @param prefix fixed text before the number, such as {@code ACCT-}, that is no part of a checksum
 */
public record Validation(
        @Nullable Validator validator, List<Regex> invalidPatterns, double minConfidence, String prefix, Kept kept) {
    /** The characters of a match that a validator is given. */
    public enum Kept {
        ALL,
        LETTERS_AND_DIGITS,
        DIGITS
    }

    public Validation(@Nullable Validator validator, List<Regex> invalidPatterns, double minConfidence) {
        this(validator, invalidPatterns, minConfidence, "", Kept.LETTERS_AND_DIGITS);
    }

    /** Whether the match passes these checks, and the one that its pattern adds. */
    boolean accepts(String match, @Nullable Validator added) {
        if (validator == null && added == null && invalidPatterns.isEmpty()) {
            return true;
        }
        String compact = SensitiveValue.compact(match);
        String number = !prefix.isEmpty() && match.regionMatches(true, 0, prefix, 0, prefix.length())
                ? SensitiveValue.compact(match.substring(prefix.length()))
                : compact;
        for (Regex invalid : invalidPatterns) {
            if (invalid.occursIn(match)
                    || (!compact.equals(match) && invalid.occursIn(compact))
                    || (!number.equals(compact) && invalid.occursIn(number))) {
                return false;
            }
        }
        return passes(validator, match, compact, number) && passes(added, match, compact, number);
    }

    private boolean passes(@Nullable Validator check, String match, String compact, String number) {
        if (check == null) {
            return true;
        }
        return switch (kept) {
            case ALL -> match.length() == compact.length() && check.accepts(match, compact);
            case DIGITS -> check.accepts(match, number.replaceAll("\\D", ""));
            case LETTERS_AND_DIGITS -> check.accepts(match, check.isGeneric() ? number : compact);
        };
    }
}
