package org.sluice.core.policy;

/** The groups in which recipients are judged. */
public enum Audience {
    INTERNAL,
    PARTNER,
    EXTERNAL
}
