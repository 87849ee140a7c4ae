package org.sluice.documents;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Span;

/**
 * Text that knows where in its file each stretch came from. Labels and separators that a reader adds have no origin, and
 * a stretch can have several. In an ordinary reading there are no origins at all. Immutable.
 */
record Traced(String text, List<Traced.Stretch> stretches) {
    static final Traced EMPTY = of("");

    /** Where the two ranges differ in length, as for an escape or a ligature, the source is only edited whole. */
    record Stretch(Span span, Origin origin, Span source) {
        boolean isInStep() {
            return span.length() == source.length();
        }

        /** What lies in a range of the text, which must overlap this. */
        Stretch within(int from, int to) {
            Span cut = new Span(Math.max(from, span.start()), Math.min(to, span.end()));
            int shift = source.start() - span.start();
            return new Stretch(cut, origin, isInStep() ? new Span(cut.start() + shift, cut.end() + shift) : source);
        }

        Stretch moved(int by) {
            return new Stretch(new Span(span.start() + by, span.end() + by), origin, source);
        }
    }

    static Traced of(String text) {
        return new Traced(text, List.of());
    }

    static Traced of(String text, @Nullable Origin origin) {
        return of(text).also(origin);
    }

    /** With one more origin for all of the text. */
    Traced also(@Nullable Origin origin) {
        Span all = new Span(0, text.length());
        return origin == null || text.isEmpty()
                ? this
                : merged(new Traced(text, List.of(new Stretch(all, origin, all))));
    }

    /** With the origins of another occurrence of the same text. */
    Traced merged(Traced same) {
        return same.stretches.isEmpty()
                ? this
                : new Traced(
                        text,
                        Stream.concat(stretches.stream(), same.stretches.stream())
                                .toList());
    }

    Traced then(String more) {
        return new Traced(text + more, stretches);
    }

    Traced then(Traced more) {
        return new Builder().append(this).append(more).build();
    }

    Traced substring(int from, int to) {
        if (from == 0 && to == text.length()) {
            return this;
        }
        Span range = new Span(from, to);
        return new Traced(
                text.substring(from, to),
                stretches.stream()
                        .filter(stretch -> from < to && stretch.span.overlaps(range))
                        .map(stretch -> stretch.within(from, to).moved(-from))
                        .toList());
    }

    Traced strip() {
        return isBlank()
                ? EMPTY
                : substring(
                        text.length() - text.stripLeading().length(),
                        text.stripTrailing().length());
    }

    /** With each match of an escape or a code replaced by what it stands for. */
    Traced replace(Pattern pattern, Function<MatchResult, String> meaning) {
        Builder replaced = new Builder();
        int done = 0;
        for (Matcher match = pattern.matcher(text); match.find(); done = match.end()) {
            String meant = meaning.apply(match);
            Span all = new Span(0, meant.length());
            replaced.append(substring(done, match.start()));
            if (!meant.isBlank()) {
                replaced.append(new Traced(
                        meant,
                        substring(match.start(), match.end()).stretches.stream()
                                .map(stretch -> new Stretch(all, stretch.origin, stretch.source))
                                .toList()));
            } else {
                replaced.append(meant);
            }
        }
        return replaced.append(substring(done, text.length())).build();
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    boolean isBlank() {
        return text.isBlank();
    }

    /** Joins pieces of traced text. */
    static final class Builder {
        private final StringBuilder text = new StringBuilder();
        private final List<Stretch> stretches = new ArrayList<>();

        Builder append(String more) {
            text.append(more);
            return this;
        }

        Builder append(Traced more) {
            for (Stretch stretch : more.stretches) {
                stretches.add(stretch.moved(text.length()));
            }
            return append(more.text);
        }

        CharSequence text() {
            return text;
        }

        boolean isEmpty() {
            return text.isEmpty();
        }

        Traced build() {
            return new Traced(text.toString(), List.copyOf(stretches));
        }
    }

    /** Texts in the order in which they first came. One that comes again is kept once, with all its origins. */
    static final class Distinct {
        private final Map<String, List<Stretch>> texts = new LinkedHashMap<>();

        void add(Traced item) {
            if (!item.isBlank()) {
                texts.computeIfAbsent(item.text, key -> new ArrayList<>()).addAll(item.stretches);
            }
        }

        void forEach(Consumer<Traced> action) {
            texts.forEach((text, stretches) -> action.accept(new Traced(text, stretches)));
        }
    }
}
