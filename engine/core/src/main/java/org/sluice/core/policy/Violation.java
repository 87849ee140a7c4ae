package org.sluice.core.policy;

/**
 * A rule that fired, and on what.
 *
 * @param action the rule's own or its fallback; allow if the rule only monitors
 */
public record Violation(Policy policy, Rule rule, Action action, Evidence evidence) {
    public boolean isEnforced() {
        return !rule.response().monitors();
    }

    /** As {@code policy/rule}. */
    public String ruleName() {
        return policy.name() + "/" + rule.id();
    }
}
