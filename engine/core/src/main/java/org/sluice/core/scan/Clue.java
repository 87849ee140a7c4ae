package org.sluice.core.scan;

import java.util.List;
import java.util.stream.Stream;
import org.sluice.core.text.Span;

/** A keyword that speaks for or against a match. */
record Clue(Context context, Span span, String word, Place place) {
    /** Where the keyword is, as seen from the match. */
    enum Place {
        HEADER("column '%s'"),
        EARLIER("after '%s'"),
        LATER("before '%s'"),
        // The keyword is not named, since it is some or all of the value.
        WITHIN("holds a keyword");

        private final String wording;

        Place(String wording) {
            this.wording = wording;
        }
    }

    /** Whether one of a finding's reasons is a keyword that speaks for it. */
    static boolean supports(String why) {
        return Stream.of(Place.values()).anyMatch(place -> why.startsWith(place.wording.replace("%s'", "")));
    }

    boolean raises() {
        return context.raises();
    }

    boolean leadsList() {
        return raises() && context.asLabel() && place == Place.EARLIER;
    }

    String why() {
        return (raises() ? "" : "but ") + place.wording.replace("%s", word);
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
