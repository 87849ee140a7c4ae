package org.sluice.core.scan;

import org.sluice.core.match.Tokens;
import org.sluice.core.scan.Lexicon.Trait;

/**
 * A text as the name rules see it: its style, guessed from its first lines, and the words around any place in it.
 *
 * @param uncased whether it was typed without capitals
 */
record Prose(String text, boolean uncased, boolean german, boolean english) {
    private static final int SAMPLE = 400;
    private static final int WIDEST_GAP = 4;

    static Prose of(String text) {
        boolean uncased = true;
        boolean german = false;
        // English needs two known words for each unknown one.
        int englishLead = 0;
        for (int at = 0; at < Math.min(text.length(), SAMPLE); at++) {
            int end = NameWord.lettersEnd(text, at);
            if (end - at > 1 && Character.isLowerCase(text.charAt(at))) {
                int traits = Lexicon.traitsOf(text, at, end);
                german |= (traits & Trait.GERMAN.bit()) != 0;
                englishLead += (traits & Trait.ORDINARY.bit()) != 0 ? 1 : -2;
            } else if (end - at > 1) {
                uncased = false;
            }
            at = end;
        }
        uncased = uncased && text.chars().skip(SAMPLE).noneMatch(Character::isUpperCase);
        return new Prose(text, uncased, german, englishLead > 0);
    }

    boolean startsSentence(int start) {
        int at = start - 1;
        while (at >= 0 && text.charAt(at) == ' ') {
            at--;
        }
        return at < 0 || !(Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == ',');
    }

    /** The folded word before an offset, unless a sentence or cell ends between them. */
    String wordBefore(int offset) {
        int start = wordStartBefore(offset);
        return start == offset ? "" : Tokens.fold(text, start, NameWord.lettersEnd(text, start));
    }

    int wordStartBefore(int offset) {
        int end = offset;
        while (end > 0 && offset - end < WIDEST_GAP && " \n,':".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        int start = end;
        while (start > 0 && NameWord.isLetter(text.charAt(start - 1))) {
            start--;
        }
        return start == end ? offset : start;
    }

    /** The folded word after an offset, past a possessive ending. */
    String wordAfter(int offset) {
        int gap = text.startsWith("'s ", offset) ? offset + 2 : offset;
        return text.startsWith(" ", gap) ? Tokens.fold(text, gap + 1, NameWord.lettersEnd(text, gap + 1)) : "";
    }
}
