package org.sluice.core.scan;

import com.google.re2j.Pattern;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sluice.core.scan.check.Validator;

/**
 * The checks that each of a scanner's matches must pass.
 *
 * @param invalidPatterns searched for in the match, and in its letters and digits alone
 * @param minConfidence below which, after context, nothing is reported
 */
public record Validation(@Nullable Validator validator, List<Pattern> invalidPatterns, double minConfidence) {
    /** Whether the match passes these checks, and the one that its pattern adds. */
    boolean accepts(String match, @Nullable Validator added) {
        if (validator == null && added == null && invalidPatterns.isEmpty()) {
            return true;
        }
        String compact = SensitiveValue.compact(match);
        for (Pattern invalid : invalidPatterns) {
            if (invalid.matcher(match).find()
                    || (!compact.equals(match) && invalid.matcher(compact).find())) {
                return false;
            }
        }
        return (validator == null || validator.accepts(match, compact))
                && (added == null || added.accepts(match, compact));
    }
}
