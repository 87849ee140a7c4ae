package org.sluice.core.config;

import java.util.function.Predicate;
import org.sluice.core.policy.PolicySet;

/**
 * An example that a scanner or rule carries, ready to run.
 *
 * @param owner the scanner's name, or {@code policy/rule}
 * @param matches whether the owner must find something in it
 * @param complaint says where the example is and what went wrong, for when it fails
 */
public record Example(String owner, boolean matches, String complaint, Predicate<PolicySet> fires) {
    public boolean passes(PolicySet policies) {
        return fires.test(policies) == matches;
    }
}
