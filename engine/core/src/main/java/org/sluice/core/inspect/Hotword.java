package org.sluice.core.inspect;

import com.google.re2j.Pattern;
import org.sluice.core.text.Cell;
import org.sluice.core.text.Span;

/** A pattern that must lie wholly inside a window around a finding. Distances count code points. */
record Hotword(Pattern pattern, int before, int after) {
    private static final int WIDEST_WINDOW = 1000;

    static Hotword read(Fields rule) throws InvalidRequestException {
        Fields proximity = rule.get("proximity").only("windowBefore", "windowAfter");
        int before = proximity.get("windowBefore").integer(0, WIDEST_WINDOW);
        int after = proximity.get("windowAfter").integer(0, WIDEST_WINDOW);
        if (!proximity.isPresent()) {
            throw proximity.wrong("is missing");
        }
        if (before + after > WIDEST_WINDOW) {
            throw proximity.wrong("the two windows together may be at most " + WIDEST_WINDOW + " characters");
        }
        return new Hotword(RuleReader.pattern(rule.get("hotwordRegex").only("pattern")), before, after);
    }

    /** In a table with headers the window stays in the finding's cell, and one that looks back takes in the header. */
    boolean isNear(Span finding, Passage passage) {
        String text = passage.part().text();
        Cell cell = passage.cells().apply(finding.start());
        Span header = cell == null ? null : cell.header();
        if (header != null
                && before > 0
                && pattern.matcher(passage.text(header)).find()) {
            return true;
        }
        Span bounds = cell != null && header != null ? cell.span() : new Span(0, text.length());
        int start = finding.start();
        for (int left = before; left > 0 && start > bounds.start(); left--) {
            start = text.offsetByCodePoints(start, -1);
        }
        int end = finding.end();
        for (int left = after; left > 0 && end < bounds.end(); left--) {
            end = text.offsetByCodePoints(end, 1);
        }
        return pattern.matcher(text.substring(start, end)).find();
    }
}
