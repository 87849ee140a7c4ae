package org.sluice.core.match;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.sluice.core.text.IntList;
import org.sluice.core.text.Span;

/** An RE2 expression that runs only where an automaton saw a candidate. Thread-safe. */
public final class Regex {
    /** What the caller of {@link #find} answers to a match that it does not want. */
    public static final int REFUSED = -1;

    static final String VALUE_GROUP = "value";

    private static final int LONGEST_OVERRUN = 4096;
    private static final int LONGEST_RETRIED = 64;

    private final String source;

    // Most expressions never see a candidate, so start-up builds none of these.
    private final Lazy<Pattern> compiled;
    private final Lazy<ShapeParser.Parsed> parsed;
    private final Lazy<Dfa> forwards;
    private final Lazy<Dfa> reversed;
    private final Lazy<Dfa> exact;

    /** Throws {@link IllegalArgumentException} with the reason if RE2 does not accept the expression. */
    public Regex(String source) {
        this(source, new Lazy<>(() -> compile(source)));
        compiled.get();
    }

    private Regex(String source, Lazy<Pattern> compiled) {
        Lazy<ShapeParser.Parsed> parsing = new Lazy<>(() -> ShapeParser.parse(source));
        this.source = source;
        this.compiled = compiled;
        this.parsed = parsing;
        this.forwards = automaton(parsing, Nfa.Mode.FORWARDS);
        this.reversed = automaton(parsing, Nfa.Mode.BACKWARDS);
        this.exact = automaton(parsing, Nfa.Mode.EXACT);
    }

    private static Lazy<Dfa> automaton(Lazy<ShapeParser.Parsed> parsed, Nfa.Mode mode) {
        return new Lazy<>(() -> new Dfa(new Nfa(List.of(parsed.get().shape()), mode), mode == Nfa.Mode.FORWARDS));
    }

    /** For an expression that RE2 is known to accept, so that start-up need not compile it. */
    public static Regex trusted(String source) {
        return new Regex(source, new Lazy<>(() -> compile(source)));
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

    /** Whether every repeat has an upper limit. */
    public boolean isBounded() {
        return parsed.get().bounded();
    }

    Shape shape() {
        return parsed.get().shape();
    }

    /** Whether the expression matches anywhere in a text. */
    public boolean occursIn(String text) {
        Dfa.Walk walk = forwards.get().walkAfter(Alphabet.END_OF_TEXT);
        for (int at = 0; at <= text.length(); at += Alphabet.widthAt(text, at)) {
            if (walk.step(Alphabet.symbolAt(text, at))) {
                return compiled.get().matcher(text).find();
            }
        }
        return false;
    }

    /** The windows of the matches that begin in a stretch, for an expression that is of no interest elsewhere. */
    public List<Span> windowsFrom(String text, Span stretch) {
        IntList ends = new IntList();
        Dfa.Walk walk = forwards.get().walkAfter(Alphabet.symbolAt(text, stretch.start() - 1));
        int limit = Math.min(text.length(), stretch.end() + LONGEST_OVERRUN);
        boolean matched = false;
        for (int at = stretch.start();
                at <= limit && (at < stretch.end() || !walk.isDead(matched));
                at += Alphabet.widthAt(text, at)) {
            matched = walk.step(Alphabet.symbolAt(text, at));
            if (matched) {
                ends.add(at);
            }
        }
        return ends.isEmpty() ? List.of() : windows(text, ends, stretch.start());
    }

    /** The stretches of text that hold every match from {@code floor} on, given the ascending offsets at which one may end. */
    List<Span> windows(String text, IntList ends, int floor) {
        Dfa.Walk backwards = reversed.get().walkAfter(Alphabet.END_OF_TEXT);
        List<Span> windows = new ArrayList<>();
        for (int next = ends.size() - 1; next >= 0; ) {
            int end = ends.get(next);
            int start = end;
            backwards.rest(Alphabet.symbolAt(text, end));
            boolean matched;
            int at = end;
            do {
                if (next >= 0 && ends.get(next) == at) {
                    backwards.start();
                    next--;
                }
                int before = at > 0 ? text.codePointBefore(at) : -1;
                matched = backwards.step(at > 0 ? Alphabet.symbolOf(before) : Alphabet.END_OF_TEXT);
                start = matched ? at : start;
                at -= Character.charCount(before);
            } while (!backwards.isDead(matched) && at >= floor);
            if (start < end) {
                windows.add(new Span(start, end));
            }
        }
        return windows.reversed();
    }

    /**
     * Offers each match in a window, or its group named {@code value}. The taker answers with the end of what it took,
     * from where the search goes on. After a refusal a bounded expression tries again one character on, and another one word on,
     * so that a near miss cannot hide a match that overlaps it.
     */
    public void find(String text, Span window, ToIntFunction<Span> taker) {
        int from = window.start();
        if (parsed.get().exact()) {
            AsciiMatcher matcher = new AsciiMatcher(exact.get(), parsed.get(), text, window);
            for (AsciiMatcher.Match match = matcher.find(from); match != null; match = matcher.find(from)) {
                from = offer(text, match.start(), match.value(), taker);
            }
            if (!matcher.gaveUp()) {
                return;
            }
        }
        findWithRe2(text, new Span(from, window.end()), taker);
    }

    private void findWithRe2(String text, Span window, ToIntFunction<Span> taker) {
        Pattern pattern = compiled.get();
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
            from = offer(text, start, value, taker);
        }
    }

    /** Returns where the search goes on after the match that begins at {@code start}. */
    private int offer(String text, int start, Span value, ToIntFunction<Span> taker) {
        int taken = value.length() > 0 ? taker.applyAsInt(value) : REFUSED;
        if (taken != REFUSED) {
            return taken;
        }
        return value.length() > 0 && !isBounded()
                ? nextWordOrEnd(text, value)
                : start + Character.charCount(text.codePointAt(start));
    }

    /** Trying again inside a long match would take quadratic time. */
    private static int nextWordOrEnd(String text, Span match) {
        int space = match.length() <= LONGEST_RETRIED
                ? text.substring(match.start(), match.end()).indexOf(' ')
                : -1;
        return space < 0 ? match.end() : match.start() + space + 1;
    }
}
