package org.sluice.core.match;

import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Span;

/**
 * Finds in one window the matches that RE2/J would, by an exact automaton that is many times as fast. It gives up at a
 * character outside ASCII, where an anchor could hold, and before trying one start after another could take more than
 * linear time.
 */
final class AsciiMatcher {
    private static final int STEPS_FOR_A_CHARACTER = 16;
    private static final int LONGEST_LOOK_AHEAD = 64;
    private static final int MOST_PLACES = 1 << 18;

    private final Nfa nfa;
    private final Dfa.Walk walk;
    private final ShapeParser.Parsed expression;
    private final String text;
    private final Span window;
    private long stepsLeft;

    record Match(int start, Span value) {}

    AsciiMatcher(Dfa exact, ShapeParser.Parsed expression, String text, Span window) {
        this.nfa = exact.nfa;
        this.walk = exact.walkAfter(Alphabet.END_OF_TEXT);
        this.expression = expression;
        this.text = text;
        this.window = window;
        this.stepsLeft = expression.bounded()
                ? Long.MAX_VALUE
                : (long) window.length() * STEPS_FOR_A_CHARACTER + LONGEST_LOOK_AHEAD;
    }

    /** The first match that begins in the window from an offset on. Null if there is none, or it {@link #gaveUp}. */
    @Nullable
    Match find(int from) {
        for (int start = from; start < window.end() && !gaveUp(); start++) {
            int end = start == 0 && expression.anchored() ? giveUp() : endOfMatchAt(start);
            if (end > start) {
                Span whole = new Span(start, end);
                if (!expression.hasValue()) {
                    return new Match(start, whole);
                }
                if (nfa.places(whole) <= MOST_PLACES) {
                    return new Match(start, nfa.valueIn(text, whole));
                }
                giveUp();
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
        for (int at = start; --stepsLeft >= 0 && (at < text.length() || !expression.anchored()); at++) {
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
        return giveUp();
    }

    private int giveUp() {
        stepsLeft = -1;
        return -1;
    }
}
