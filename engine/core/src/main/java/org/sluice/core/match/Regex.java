package org.sluice.core.match;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.IntList;
import org.sluice.core.text.Span;

/** An RE2 expression that runs only where a {@link RegexSet} saw a candidate. Thread-safe. */
public final class Regex {
    /** What the caller of {@link #find} answers to a match that it does not want. */
    public static final int REFUSED = -1;

    private static final String VALUE_GROUP = "value";

    private final String source;
    private final boolean bounded;
    private final Shape shape;

    // Built on first use, since most expressions never see a candidate. Threads that race build equal ones.
    private volatile @Nullable Pattern compiled;
    private volatile @Nullable Dfa reversed;

    /** Throws {@link IllegalArgumentException} with the reason if RE2 does not accept the expression. */
    public Regex(String source) {
        this(source, compile(source));
    }

    private Regex(String source, @Nullable Pattern compiled) {
        this.source = source;
        this.compiled = compiled;
        this.shape = ShapeParser.parse(source);
        this.bounded = shape.isBounded();
    }

    /** For an expression that tests have shown RE2 to accept, so that start-up need not compile it. */
    public static Regex trusted(String source) {
        return new Regex(source, null);
    }

    public String source() {
        return source;
    }

    /** Throws {@link IllegalArgumentException} with the reason if RE2 does not accept the expression. */
    public static Pattern compile(String source) {
        try {
            return Pattern.compile(source);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException(e.getDescription() + ": " + e.getPattern(), e);
        }
    }

    Shape shape() {
        return shape;
    }

    /** The stretches of text that hold every match, given the ascending offsets at which one may end. */
    List<Span> windows(String text, IntList ends) {
        Dfa backwards = reversed;
        if (backwards == null) {
            backwards = new Dfa(new Nfa(List.of(shape), true), false);
            reversed = backwards;
        }
        List<Span> windows = new ArrayList<>();
        for (int next = ends.size() - 1; next >= 0; ) {
            int end = ends.get(next);
            int start = end;
            Dfa.State state = backwards.idleAfter(
                    end < text.length() ? Alphabet.symbolOf(text.charAt(end)) : Alphabet.END_OF_TEXT);
            int at = end;
            do {
                if (next >= 0 && ends.get(next) == at) {
                    state = backwards.start(state);
                    next--;
                }
                int before = at > 0 ? text.codePointBefore(at) : -1;
                state = backwards.step(state, at > 0 ? Alphabet.symbolOf(before) : Alphabet.END_OF_TEXT);
                start = state.matched.length > 0 ? at : start;
                at -= Character.charCount(before);
            } while (!state.isDead());
            if (start < end) {
                windows.add(new Span(start, end));
            }
        }
        return windows.reversed();
    }

    /**
     * Offers each match in a window, or its group named {@code value}. The taker answers with the end of what it took,
     * from where the search goes on. After a refusal a bounded expression tries again one character on,
     * so that a near miss cannot hide a match that overlaps it.
     */
    public void find(String text, Span window, ToIntFunction<Span> taker) {
        Pattern pattern = compiled;
        if (pattern == null) {
            pattern = compile(source);
            compiled = pattern;
        }
        int valueGroup = pattern.namedGroups().getOrDefault(VALUE_GROUP, 0);
        int offset = Math.max(0, window.start() - 1);
        int limit = Math.min(text.length(), window.end() + 1);
        Matcher matcher = pattern.matcher(text.substring(offset, limit));
        int from = window.start();
        while (from < window.end() && matcher.find(from - offset) && offset + matcher.start() < window.end()) {
            int start = offset + matcher.start();
            int end = offset + matcher.end();
            if (end == limit && limit < text.length()) {
                // The match may owe itself to the cut, which looks like the end of a word or of the text.
                limit = Math.min(text.length(), limit + (limit - offset));
                matcher = pattern.matcher(text.substring(offset, limit));
                continue;
            }
            Span value = new Span(offset + matcher.start(valueGroup), offset + matcher.end(valueGroup));
            int taken = value.length() > 0 ? taker.applyAsInt(value) : REFUSED;
            if (taken != REFUSED) {
                from = taken;
            } else {
                from = value.length() > 0 && !bounded ? value.end() : start + Character.charCount(text.codePointAt(start));
            }
        }
    }
}
