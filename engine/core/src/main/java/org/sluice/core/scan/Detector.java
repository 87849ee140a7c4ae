package org.sluice.core.scan;

import java.util.List;
import org.sluice.core.match.Regex;
import org.sluice.core.match.WordList;

/** Where a scanner's candidates come from. */
public sealed interface Detector {
    /** Regular expressions. */
    record Patterns(List<Form> forms) implements Detector {}

    /**
     * One way to write the value.
     *
     * @param needsKeyword whether a match counts only with one of the scanner's boosting keywords
     * @param standalone whether a match inside a longer number, code or URL is refused
     */
    record Form(Regex regex, double confidence, boolean needsKeyword, boolean standalone) {}

    /** Words and phrases. */
    record Dictionary(WordList words, double confidence) implements Detector {}

    /** The rules of {@link PersonNames}. */
    record Names() implements Detector {}
}
