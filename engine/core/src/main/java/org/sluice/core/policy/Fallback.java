package org.sluice.core.policy;

/** What a rule does where a redaction cannot be made. */
public enum Fallback {
    /** The attachment gives way to a note. Mail in which that does not help is quarantined. */
    REPLACE(Action.QUARANTINE),
    QUARANTINE(Action.QUARANTINE),
    BLOCK(Action.BLOCK);

    private final Action lastResort;

    Fallback(Action lastResort) {
        this.lastResort = lastResort;
    }

    Action lastResort() {
        return lastResort;
    }
}
