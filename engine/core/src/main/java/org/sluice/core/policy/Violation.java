package org.sluice.core.policy;

/**
 * A rule that fired, and on what.
 *
 * @param action the rule's own, or its fallback
 */
public record Violation(Policy policy, Rule rule, Action action, Evidence evidence) {}
