package org.sluice.core.scan;

import org.jspecify.annotations.Nullable;
import org.sluice.core.match.Regex;
import org.sluice.core.match.TermSet;
import org.sluice.core.match.WordList;
import org.sluice.core.scan.check.Validator;

/** One source of a scanner's candidates. */
public sealed interface Detector {
    /**
     * One way to write the value.
     *
     * @param standalone whether a match inside a longer number, code or URL is refused
     * @param validator a check for this form alone, besides the scanner's
     */
    record Form(
            Regex regex,
            Basis basis,
            boolean standalone,
            @Nullable Validator validator) implements Detector {}

    /** Words and phrases. */
    record Dictionary(WordList words, Basis basis) implements Detector {}

    /**
     * Terms that are matched as they are written.
     *
     * @param minMatches how many matches must come together for any of them to count
     * @param proximity the most characters between one of those and the next
     */
    record Terms(TermSet terms, Basis basis, int minMatches, int proximity) implements Detector {}

    /**
     * The rules of {@link PersonNames}.
     *
     * @param needsKeyword whether even a well-known name counts only with one of the scanner's boosting keywords
     */
    record Names(boolean needsKeyword) implements Detector {}
}
