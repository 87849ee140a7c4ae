package org.sluice.filter.store;

/**
 * Someone who can sign in to the console.
 *
 * @param email where digests go; may be empty
 */
public record Reviewer(String name, Role role, String email) {
    public enum Role {
        /** Sees masked mail and the audit records, and changes nothing. */
        AUDITOR,
        /** Also reveals values, and decides. */
        REVIEWER
    }
}
