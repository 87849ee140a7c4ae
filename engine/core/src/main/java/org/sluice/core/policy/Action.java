package org.sluice.core.policy;

/** What happens to a message, from mildest to strictest. */
public enum Action {
    ALLOW,
    TAG,
    REDACT,
    QUARANTINE,
    BLOCK;

    public boolean isAtLeast(Action other) {
        return compareTo(other) >= 0;
    }

    public boolean delivers() {
        return !isAtLeast(QUARANTINE);
    }
}
