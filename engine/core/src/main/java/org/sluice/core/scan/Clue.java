package org.sluice.core.scan;

import java.util.List;
import org.sluice.core.text.Span;

/** A keyword that speaks for or against a match. */
record Clue(Context context, Span span, String word, Place place) {
    /** Where the keyword is, as seen from the match. */
    enum Place {
        HEADER,
        EARLIER,
        LATER
    }

    boolean raises() {
        return context.raises();
    }

    boolean leadsList() {
        return raises() && context.asLabel() && place == Place.EARLIER;
    }

    String why() {
        String where = switch (place) {
            case HEADER -> "column '";
            case EARLIER -> "after '";
            case LATER -> "before '";
        };
        return (raises() ? "" : "but ") + where + word + "'";
    }

    /**
     * Drops what another clue overrules. In "order paid by card" the nearer label names the number, and in "company
     * name" the word "name" is only a piece of the label. Keywords that are not labels always count.
     */
    static List<Clue> settle(List<Clue> clues) {
        return clues.size() < 2
                ? clues
                : clues.stream()
                        .filter(clue -> clues.stream().noneMatch(other -> other.overrules(clue)))
                        .toList();
    }

    private boolean overrules(Clue other) {
        if (raises() == other.raises() || !other.context.asLabel()) {
            return false;
        }
        boolean holdsOther = span.start() <= other.span.start() && span.end() >= other.span.end();
        return raises()
                ? place != Place.LATER
                        && (other.place == Place.LATER
                                || span.end() > other.span.end()
                                || (holdsOther && span.length() > other.span.length()))
                : holdsOther;
    }
}
