package org.sluice.core.policy;

import java.util.List;
import java.util.Map;

/**
 * A named list of rules.
 *
 * @param title what senders know it as, such as "PCI DSS"
 * @param metadata the admin's own notes, such as an owner, which go with each violation
 */
public record Policy(String name, String title, String description, Map<String, String> metadata, List<Rule> rules) {}
