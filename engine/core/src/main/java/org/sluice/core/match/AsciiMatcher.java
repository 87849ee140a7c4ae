package org.sluice.core.match;

import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Span;

/**
 * Finds in one window the matches that RE2/J would, by an exact automaton that is many times as fast. It gives up at a
 * character outside ASCII, and before trying one start after another could take more than linear time.
 */
final class AsciiMatcher {
    private static final int STEPS_FOR_A_CHARACTER = 16;
    private static final int LONGEST_LOOK_AHEAD = 64;

    private final Dfa.Walk walk;
    private final String text;
    private final Span window;
    private long stepsLeft;

    AsciiMatcher(Dfa exact, boolean bounded, String text, Span window) {
        this.walk = exact.walkAfter(Alphabet.END_OF_TEXT);
        this.text = text;
        this.window = window;
        this.stepsLeft = bounded ? Long.MAX_VALUE : (long) window.length() * STEPS_FOR_A_CHARACTER + LONGEST_LOOK_AHEAD;
    }

    /** The first match that begins in the window from an offset on. Null if there is none, or it {@link #gaveUp}. */
    @Nullable
    Span find(int from) {
        for (int start = from; start < window.end() && !gaveUp(); start++) {
            int end = endOfMatchAt(start);
            if (end > start && !gaveUp()) {
                return new Span(start, end);
            }
        }
        return null;
    }

    boolean gaveUp() {
        return stepsLeft < 0;
    }

    private int endOfMatchAt(int start) {
        walk.rest(Alphabet.symbolAt(text, start - 1));
        walk.start();
        int end = -1;
        for (int at = start; --stepsLeft >= 0; at++) {
            int symbol = Alphabet.symbolAt(text, at);
            boolean matched = walk.step(symbol);
            end = matched ? at : end;
            // The shape takes any other character that the expression might, so a walk that one ends was right so far.
            if (walk.isDead(matched)) {
                return end;
            }
            if (symbol == Alphabet.OTHER) {
                break;
            }
        }
        stepsLeft = -1;
        return -1;
    }
}
