package org.sluice.core.scan;

/**
 * What a match is worth before context has had its say.
 *
 * @param why the evidence, in words that never include the value
 * @param needsKeyword whether the match counts only with one of the scanner's boosting keywords
 */
public record Basis(double confidence, String why, boolean needsKeyword) {
    Basis needingKeyword() {
        return new Basis(confidence, why, true);
    }
}
