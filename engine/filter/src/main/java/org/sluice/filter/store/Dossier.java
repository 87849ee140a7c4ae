package org.sluice.filter.store;

import java.util.List;

/**
 * What a reviewer needs of a held message, made when it was judged so that showing it needs no second reading. It has
 * matched values, and is stored encrypted.
 *
 * @param more how many findings the passages leave out
 * @param matches the distinct values, so that they can be kept out of comments and looked for in a redacted copy
 */
public record Dossier(List<Passage> passages, int more, List<Match> matches) {
    public static final Dossier EMPTY = new Dossier(List.of(), 0, List.of());

    /** A stretch of text around some findings. Its place is masked. */
    public record Passage(String place, List<Piece> pieces) {}

    /**
     * A run of a passage.
     *
     * @param kind what sort of value it is; empty for plain text
     * @param violates whether it is behind a violation, rather than only near one
     */
    public record Piece(String text, String masked, String kind, boolean violates) {
        @Override
        public String toString() {
            return masked;
        }
    }

    /** A value, and whether a rule that does more than record is behind it. */
    public record Match(String scanner, String value, boolean enforced) {
        @Override
        public String toString() {
            return scanner;
        }
    }

    /** A copy without any value. */
    public Dossier masked() {
        return new Dossier(
                passages.stream()
                        .map(passage -> new Passage(
                                passage.place,
                                passage.pieces.stream()
                                        .map(piece -> new Piece(piece.masked, piece.masked, piece.kind, piece.violates))
                                        .toList()))
                        .toList(),
                more,
                List.of());
    }
}
