package org.sluice.core.match;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the {@link Shape} of an expression that RE2/J has already accepted. */
final class ShapeParser {
    private static final Pattern COUNT = Pattern.compile("\\{(0|[1-9]\\d*)(,(0|[1-9]\\d*)?)?\\}");
    private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\([pPx]\\{[^}]*\\}|[pP].|x..|[0-7]{1,3}|.)");
    private static final Pattern NAMED_CLASS = Pattern.compile("\\[:\\^?[a-z]+:\\]");

    private final String source;
    private int at;
    private boolean ignoreCase;
    private boolean exact = true;
    private boolean anchored;
    private boolean hasValue;

    private ShapeParser(String source) {
        this.source = source;
    }

    /** If {@code exact}, the shape finds in ASCII text, away from its ends if {@code anchored}, just what the expression does. */
    record Parsed(Shape shape, boolean bounded, boolean exact, boolean anchored, boolean hasValue) {}

    static Parsed parse(String source) {
        ShapeParser parser = new ShapeParser(source);
        Shape shape = parser.choice();
        return new Parsed(
                shape, shape.isBounded(), parser.exact && !shape.mayBeEmpty(), parser.anchored, parser.hasValue);
    }

    private Shape choice() {
        List<Shape> options = new ArrayList<>();
        do {
            options.add(sequence());
        } while (skip("|"));
        return options.size() == 1 ? options.getFirst() : new Shape.Choice(options);
    }

    private Shape sequence() {
        List<Shape> items = new ArrayList<>();
        while (at < source.length() && source.charAt(at) != '|' && source.charAt(at) != ')') {
            if (!repeatLast(items)) {
                addItem(items);
            }
        }
        return new Shape.Sequence(items);
    }

    private boolean repeatLast(List<Shape> items) {
        int min = source.charAt(at) == '+' ? 1 : 0;
        int max = source.charAt(at) == '?' ? 1 : Shape.UNBOUNDED;
        if (!skip("*") && !skip("+") && !skip("?")) {
            Matcher count = source.charAt(at) == '{' ? take(COUNT) : null;
            if (count == null) {
                return false;
            }
            min = Integer.parseInt(count.group(1));
            max = count.group(2) == null
                    ? min
                    : count.group(3) == null ? Shape.UNBOUNDED : Integer.parseInt(count.group(3));
        }
        boolean lazy = skip("?");
        // Engines differ on which turn of a loop takes an empty match.
        exact &= !lazy && !(max == Shape.UNBOUNDED && items.getLast().mayBeEmpty());
        items.add(new Shape.Repeat(items.removeLast(), min, max));
        return true;
    }

    private void addItem(List<Shape> items) {
        int start = at;
        if (skip("(")) {
            addGroup(items);
        } else if (skip("^") || skip("$") || skip("\\A") || skip("\\z")) {
            anchored = true;
            items.add(new Shape.Anchor());
        } else if (skip("\\b") || skip("\\B")) {
            items.add(new Shape.WordBoundary(source.charAt(at - 1) == 'b'));
        } else if (skip("\\Q")) {
            while (at < source.length() && !skip("\\E")) {
                items.add(oneOf(com.google.re2j.Pattern.quote(takeCharacter())));
            }
        } else if (skip("[")) {
            skipClass();
            items.add(oneOf(source.substring(start, at)));
        } else {
            takeCharacterOrEscape();
            items.add(oneOf(source.substring(start, at)));
        }
    }

    private void addGroup(List<Shape> items) {
        boolean outerIgnoreCase = ignoreCase;
        boolean value = false;
        if (skip("?P<") || skip("?<")) {
            value = source.startsWith(Regex.VALUE_GROUP + ">", at);
            at = source.indexOf('>', at) + 1;
        } else if (skip("?")) {
            boolean on = true;
            for (; source.charAt(at) != ':' && source.charAt(at) != ')'; at++) {
                exact &= source.charAt(at) != 'U' && source.charAt(at) != 'm';
                on &= source.charAt(at) != '-';
                ignoreCase = source.charAt(at) == 'i' ? on : ignoreCase;
            }
            if (source.charAt(at++) == ')') {
                return;
            }
        }
        hasValue |= value;
        items.add(
                value
                        ? new Shape.Sequence(List.of(new Shape.ValueEdge(true), choice(), new Shape.ValueEdge(false)))
                        : choice());
        skip(")");
        ignoreCase = outerIgnoreCase;
    }

    private void skipClass() {
        skip("^");
        do {
            if (!source.startsWith("[:", at) || take(NAMED_CLASS) == null) {
                takeCharacterOrEscape();
            }
        } while (!skip("]"));
    }

    private Shape oneOf(String atom) {
        exact &= !atom.equals(".");
        return new Shape.OneOf(Alphabet.symbolsOf(atom, ignoreCase));
    }

    private void takeCharacterOrEscape() {
        if (source.charAt(at) != '\\' || take(ESCAPE) == null) {
            takeCharacter();
        }
    }

    private String takeCharacter() {
        String character = Character.toString(source.codePointAt(at));
        at += character.length();
        return character;
    }

    private @Nullable Matcher take(Pattern token) {
        Matcher matcher = token.matcher(source).region(at, source.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }

    private boolean skip(String token) {
        boolean there = source.startsWith(token, at);
        at += there ? token.length() : 0;
        return there;
    }
}
