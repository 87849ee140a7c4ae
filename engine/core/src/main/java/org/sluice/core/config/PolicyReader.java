package org.sluice.core.config;

import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.Condition;
import org.sluice.core.policy.Policy;
import org.sluice.core.policy.Rule;
import org.sluice.core.policy.Severity;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Unscanned;

/** Reads one {@code [[frameworks]]} or {@code [[custom_policies]]} entry. */
final class PolicyReader {
    private static final String SIGNAL_PREFIX = "signal:";

    private enum Operator {
        AND,
        OR
    }

    private final Map<String, Set<Scanner>> scannersByReference = new HashMap<>();

    PolicyReader(Collection<Scanner> scanners) {
        for (Scanner scanner : scanners) {
            scannersByReference.put(scanner.name(), Set.of(scanner));
            scanner.signals()
                    .forEach(signal -> scannersByReference
                            .computeIfAbsent(SIGNAL_PREFIX + signal, key -> new HashSet<>())
                            .add(scanner));
        }
    }

    Policy read(Section section) {
        String name = Names.read(section, "name");
        section.require("rules");
        Map<String, Rule> rules = new LinkedHashMap<>();
        for (Section ruleSection : section.tables("rules")) {
            Rule rule = rule(ruleSection);
            if (rules.putIfAbsent(rule.id(), rule) != null) {
                ruleSection.problem("id", "there is already a rule named '" + rule.id() + "'");
            }
        }
        return new Policy(name, section.string("title", name), List.copyOf(rules.values()));
    }

    private Rule rule(Section section) {
        String id = Names.read(section, "id");
        section.require("severity");
        section.require("composition");
        Severity severity = section.choice("severity", Severity.class).orElse(Severity.HIGH);
        Set<Audience> recipients = section.has("recipients")
                ? section.choices("recipients", Audience.class)
                : EnumSet.of(Audience.PARTNER, Audience.EXTERNAL);
        return new Rule(
                id,
                section.string("description", id.replace('_', ' ')),
                severity,
                section.string("remediation", ""),
                recipients,
                section.has("composition") ? condition(section.table("composition")) : new Condition.AnyOf(List.of()),
                response(section, severity));
    }

    private static Rule.Response response(Section rule, Severity severity) {
        Action fallback = rule.choice("fallback", Action.class).orElse(Action.QUARANTINE);
        if (fallback.delivers()) {
            rule.problem("fallback", "'fallback' must be quarantine or block");
        }
        String prefix = rule.string("subject_prefix", "");
        if (prefix.chars().anyMatch(Character::isISOControl)) {
            rule.problem("subject_prefix", "'subject_prefix' must be one line of text");
        }
        return new Rule.Response(
                rule.choice("action", Action.class).orElse(severity.defaultAction()), fallback, prefix.strip());
    }

    private Condition condition(Section section) {
        if (section.has("conditions")) {
            return composition(section);
        }
        if (section.has("unscanned")) {
            return new Condition.NotScanned(section.choices("unscanned", Unscanned.Reason.class));
        }
        String key = section.has("scanners") ? "scanners" : "scanner";
        Set<Scanner> scanners = new HashSet<>();
        section.require(key);
        for (String reference :
                section.has("scanner") ? List.of(section.string("scanner")) : section.strings("scanners")) {
            Set<Scanner> named = scannersByReference.get(reference);
            if (named != null) {
                scanners.addAll(named);
            } else {
                String custom = PolicyFolder.CUSTOM_PREFIX + reference;
                if (scannersByReference.containsKey(custom)) {
                    section.problem(key, "unknown scanner '" + reference + "'; did you mean '" + custom + "'?");
                } else {
                    section.unknown(key, "scanner", reference, scannersByReference.keySet());
                }
            }
        }
        if (section.has("scanner") && section.has("scanners")) {
            section.problem("scanners", "give 'scanner' or 'scanners', not both");
        }
        return new Condition.Found(
                scanners,
                section.fraction("min_confidence", Finding.POSSIBLE),
                section.integer("count", 1, 1),
                section.flag("in_table", false));
    }

    private Condition composition(Section section) {
        List<Condition> conditions =
                section.tables("conditions").stream().map(this::condition).toList();
        if (conditions.isEmpty()) {
            section.problem("conditions", "'conditions' is empty");
        }
        if (section.choice("operator", Operator.class).orElse(Operator.AND) == Operator.OR) {
            return new Condition.AnyOf(conditions);
        }
        return new Condition.AllOf(
                conditions,
                section.has("proximity") ? OptionalInt.of(section.integer("proximity", 0, 0)) : OptionalInt.empty());
    }
}
