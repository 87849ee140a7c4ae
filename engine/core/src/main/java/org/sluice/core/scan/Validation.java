package org.sluice.core.scan;

import com.google.re2j.Pattern;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The checks that a match must pass.
 *
 * @param invalidPatterns searched for in the match, and in its letters and digits alone
 * @param minConfidence below which, after context, nothing is reported
 */
public record Validation(@Nullable Validator validator, List<Pattern> invalidPatterns, double minConfidence) {
    boolean accepts(String match) {
        if (validator == null && invalidPatterns.isEmpty()) {
            return true;
        }
        String compact = SensitiveValue.compact(match);
        return (validator == null || validator.accepts(compact))
                && invalidPatterns.stream()
                        .noneMatch(invalid -> invalid.matcher(match).find()
                                || invalid.matcher(compact).find());
    }
}
