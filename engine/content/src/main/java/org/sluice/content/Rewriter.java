package org.sluice.content;

import java.util.Optional;

/** The way back from the parts that were read out of some bytes to those bytes, edited. */
@FunctionalInterface
interface Rewriter {
    /** For bytes that cannot be edited. Their parts' edits stay untaken, which fails the redaction. */
    Rewriter NONE = edits -> Optional.empty();

    /** The new bytes, or nothing if no edit concerns them. */
    Optional<byte[]> rewrite(PendingEdits edits) throws RedactionException;

    /** Refuses any change to bytes that a signature covers. */
    default Rewriter signed(String name) {
        return edits -> {
            if (rewrite(edits).isPresent()) {
                throw RedactionException.signed(name);
            }
            return Optional.empty();
        };
    }
}
