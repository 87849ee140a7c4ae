package org.sluice.core.policy;

import java.util.List;

/**
 * A named list of rules.
 *
 * @param title what senders know it as, such as "PCI DSS"
 */
public record Policy(String name, String title, List<Rule> rules) {}
