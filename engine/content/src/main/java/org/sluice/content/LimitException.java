package org.sluice.content;

import org.sluice.core.text.Unscanned;

/** Ends the reading of a document that is past a limit. Unchecked, so that it passes through parsers' callbacks. */
public final class LimitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Unscanned.Reason reason;

    public LimitException(Unscanned.Reason reason) {
        super(reason.name(), null, false, false);
        this.reason = reason;
    }

    public Unscanned.Reason reason() {
        return reason;
    }
}
