package org.sluice.documents;

import java.util.regex.Pattern;

/** A paragraph as it is, and as it was before its tracked changes. Mixed, the two would garble a value. */
final class Paragraph {
    private static final Pattern NUMBER_BESIDE_WORD = Pattern.compile("\\d\\p{L}|\\p{L}\\d");

    private final Traced.Builder now = new Traced.Builder();
    private final Traced.Builder before = new Traced.Builder();
    private final Traced.Builder codes = new Traced.Builder();
    private boolean hasRemovals;
    private boolean inRemoval;

    void add(Traced characters, boolean removed, boolean added) {
        if (!removed) {
            now.append(characters);
        }
        if (removed || !added) {
            // A value that was taken out is still one where the next word touches it.
            if (inRemoval != removed && partsNumberFromWord(before.text(), characters.text())) {
                before.append(" ");
            }
            inRemoval = removed;
            hasRemovals |= removed;
            before.append(characters);
        }
    }

    /** Word splits the code of a field, such as a link's target, into runs as it does text. */
    void addCode(Traced characters) {
        codes.append(characters);
    }

    void endCode() {
        codes.append(codes.isEmpty() ? "" : "\n\n");
    }

    Traced now() {
        return now.build();
    }

    /** Empty unless something was taken out. */
    Traced before() {
        return hasRemovals ? before.build() : Traced.EMPTY;
    }

    Traced codes() {
        return codes.build();
    }

    private static boolean partsNumberFromWord(CharSequence before, String after) {
        return !before.isEmpty()
                && !after.isEmpty()
                && NUMBER_BESIDE_WORD
                        .matcher("" + before.charAt(before.length() - 1) + after.charAt(0))
                        .matches();
    }
}
