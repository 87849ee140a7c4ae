package org.sluice.core.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.CardChecks;
import org.sluice.core.policy.Circumstance;
import org.sluice.core.policy.Condition;
import org.sluice.core.policy.Exclusions;
import org.sluice.core.policy.FilePatterns;
import org.sluice.core.policy.Policy;
import org.sluice.core.policy.Rule;
import org.sluice.core.policy.Scope;
import org.sluice.core.policy.Severity;
import org.sluice.core.policy.Signals;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.SensitiveValue;

/**
 * Reads {@code [[frameworks]]} and {@code [[custom_policies]]} entries. What a rule does is settled in layers: its
 * policy, the rule itself, the {@code [policies]} table, the policy's {@code policy_configs}, and the rule's entry there.
 */
record PolicyReader(Catalogue catalogue, Parties parties, PolicyFiles files) {
    private static final String IMPLIED_RULE = "required_data";

    /** The policy without the rules that are switched off. */
    Policy read(Section policy, List<Section> general, List<Section> configs) {
        String name = Names.read(policy, "name");
        List<Section> overlays =
                Stream.concat(general.stream(), configs.stream()).toList();
        PolicySettings settings = PolicySettings.read(layers(policy, overlays));
        ConditionReader.Setting setting =
                new ConditionReader.Setting(catalogue, levels(policy, configs), parties, settings.threshold());
        Set<Scanner> required = setting.scanners(policy, "required_scanners");
        Map<String, String> ids = new LinkedHashMap<>();
        List<Rule> rules = new ArrayList<>();
        for (Section section : ruleSections(policy)) {
            String id = Names.read(section, "id");
            String earlier = ids.putIfAbsent(id, section.place("id"));
            if (earlier != null) {
                section.problem("id", "there is already a rule named '" + id + "', at " + earlier + "; rename one");
            }
            List<Section> overrides = configs.stream()
                    .map(config -> config.table("rules"))
                    .filter(table -> table.has(id))
                    .map(table -> table.table(id))
                    .toList();
            Rule rule =
                    rule(section, overrides, layers(policy, layers(section, overlays)), setting, settings, required);
            if (isEnabled(layers(section, overrides), true)) {
                rules.add(rule);
            }
        }
        Map<String, String> metadata = new TreeMap<>();
        for (Section layer : layers(policy, configs)) {
            Section table = layer.table("metadata");
            table.keys().forEach(key -> metadata.put(key, table.scalar(key)));
        }
        return new Policy(name, policy.string("title", name), policy.string("description", ""), metadata, rules);
    }

    Map<String, Set<Scanner>> levels(Section policy, List<Section> configs) {
        return Classification.read(layers(policy, configs), catalogue);
    }

    static boolean isEnabled(List<Section> layers, boolean otherwise) {
        boolean enabled = otherwise;
        for (Section layer : layers) {
            enabled = layer.flag("enabled", enabled);
        }
        return enabled;
    }

    /** A policy with no rules of its own reports what its required scanners find. */
    private static List<Section> ruleSections(Section policy) {
        List<Section> rules = policy.tables("rules");
        if (!rules.isEmpty()) {
            return rules;
        }
        if (!policy.has("required_scanners")) {
            policy.problem("rules", "the policy has no rules; add one under [[custom_policies.rules]]");
            return rules;
        }
        return List.of(policy.implied(new Table(policy.lineOf("required_scanners"))
                .with("id", IMPLIED_RULE)
                .with("description", "Data that this policy covers")
                .with("severity", "medium")));
    }

    private Rule rule(
            Section section,
            List<Section> overrides,
            List<Section> inherited,
            ConditionReader.Setting setting,
            PolicySettings settings,
            Set<Scanner> required) {
        String id = section.string("id", "");
        section.require("severity");
        Severity severity = Severity.HIGH;
        String remediation = "";
        for (Section layer : layers(section, overrides)) {
            severity = layer.choice("severity", Severity.class).orElse(severity);
            remediation = layer.string("remediation", remediation);
        }
        ConditionReader conditions = new ConditionReader(setting);
        Condition condition = conditions.read(section, overrides, required);
        List<Section> layers =
                Stream.concat(inherited.stream(), overrides.stream()).toList();
        boolean findsValues = condition.leaves().anyMatch(Condition.Found.class::isInstance);
        Rule.Response response = ResponseReader.read(layers, severity, settings.masks() && findsValues);
        if (!findsValues && section.choice("action", Action.class).equals(Optional.of(Action.REDACT))) {
            section.problem("action", "the rule uses no scanner, so it has nothing to redact; use quarantine or block");
        }
        return new Rule(
                id,
                section.string("description", id.replace('_', ' ')),
                section.string("control", ""),
                severity,
                remediation,
                scope(section, layers, conditions.namesGroup(), settings.cards()),
                condition,
                response);
    }

    private Scope scope(Section rule, List<Section> layers, boolean namesGroup, CardChecks cards) {
        Signals context = null;
        if (rule.has("context")) {
            rule.table("context").require("requires_any");
            context = signals(rule.table("context"), "requires_any");
        }
        // A rule that itself says which groups it is about is not kept from colleagues.
        Circumstance.Recipient recipients = namesGroup || (context != null && context.name(Audience.INTERNAL))
                ? Circumstance.Recipient.ANYONE
                : Circumstance.Recipient.OUTSIDE;
        List<Exclusions> exclusions = new ArrayList<>();
        for (Section layer : layers) {
            recipients = layer.has("recipients") ? parties.groups(layer, "recipients") : recipients;
            if (layer.has("exclusions")) {
                exclusions.add(exclusions(layer.table("exclusions")));
            }
        }
        return new Scope(recipients, exclusions, context, cards);
    }

    private Exclusions exclusions(Section section) {
        List<String> values = new ArrayList<>(section.oneOrMore("values"));
        section.oneOrMore("values_file").forEach(name -> values.addAll(files.list(section, "values_file", name)));
        return new Exclusions(
                Parties.addresses(section, "senders"),
                Parties.addresses(section, "recipients"),
                section.has("file_patterns") ? new FilePatterns(section.oneOrMore("file_patterns")) : null,
                values.stream().map(SensitiveValue::compact).collect(Collectors.toSet()),
                Patterns.compileAll(section, "value_patterns"),
                section.has("requires_context_signals") ? signals(section, "requires_context_signals") : null);
    }

    private static Signals signals(Section section, String key) {
        return new Signals(section.oneOrMore(key), section.integer("proximity", 0, Integer.MAX_VALUE));
    }

    private static List<Section> layers(Section first, List<Section> later) {
        return Stream.concat(Stream.of(first), later.stream()).toList();
    }
}
