package org.sluice.core.policy;

/** How much a violation matters, from least to most. */
public enum Severity {
    LOW(Action.TAG),
    MEDIUM(Action.TAG),
    HIGH(Action.QUARANTINE),
    CRITICAL(Action.BLOCK);

    private final Action defaultAction;

    Severity(Action defaultAction) {
        this.defaultAction = defaultAction;
    }

    /** What a rule does unless it names an action. */
    public Action defaultAction() {
        return defaultAction;
    }
}
