package org.sluice.content;

import org.sluice.core.policy.Severity;
import org.sluice.core.text.Span;

/**
 * A finding as a review copy marks it.
 *
 * @param number from 1, and unique in the copy
 * @param place the part and the location in it, for where the finding itself cannot be marked
 * @param note its kind, rules and what to do
 */
public record Highlight(int number, Span span, Severity severity, String place, String note) {
    /** Yellow, orange or red, each light enough for black letters. */
    public int rgb() {
        return switch (severity) {
            case LOW -> 0xfff04d;
            case MEDIUM -> 0xffab40;
            case HIGH, CRITICAL -> 0xff6b6b;
        };
    }

    public Highlight at(Span other) {
        return new Highlight(number, other, severity, place, note);
    }
}
