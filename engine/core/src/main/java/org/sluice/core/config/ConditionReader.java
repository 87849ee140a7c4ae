package org.sluice.core.config;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.core.match.Regex;
import org.sluice.core.policy.Circumstance;
import org.sluice.core.policy.Comparison;
import org.sluice.core.policy.Condition;
import org.sluice.core.policy.FilePatterns;
import org.sluice.core.policy.FileType;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Spelling;
import org.sluice.core.text.Unscanned;

/** Reads the conditions of one rule. */
final class ConditionReader {
    private static final List<String> KINDS = List.of(
            "conditions",
            "not",
            "scanner",
            "scanners",
            "unscanned",
            "sender",
            "recipient",
            "recipient_group",
            "header",
            "attachment",
            "sensitivity_label");
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,12}(?:\\.\\d+)?) ?(?:([KMG])i?)?B?");

    private enum Operator {
        AND,
        OR,
        NOT
    }

    /** The policy around a rule: how it names scanners, and the confidence that it asks of all findings. */
    record Setting(Catalogue catalogue, Map<String, Set<Scanner>> levels, Parties parties, OptionalDouble threshold) {
        Set<Scanner> scanners(Section section, String key) {
            return catalogue.resolve(section, key, levels);
        }
    }

    private final Setting setting;
    private OptionalInt count = OptionalInt.empty();
    private OptionalDouble minConfidence = OptionalDouble.empty();
    private boolean statesCount;
    private boolean namesGroup;

    ConditionReader(Setting setting) {
        this.setting = setting;
    }

    /** Whether a condition that was read names a group of recipients. */
    boolean namesGroup() {
        return namesGroup;
    }

    /**
     * A rule's composition and threshold together, with the numbers that overrides give. One that has neither is about
     * any finding of the {@code required} scanners.
     */
    Condition read(Section rule, List<Section> overrides, Set<Scanner> required) {
        for (Section override : overrides) {
            count = override.has("count") ? OptionalInt.of(override.integer("count", 1, 1)) : count;
            minConfidence = override.has("min_confidence")
                    ? OptionalDouble.of(override.fraction("min_confidence"))
                    : minConfidence;
        }
        List<Condition> conditions = new ArrayList<>();
        if (rule.has("composition")) {
            conditions.add(condition(rule.table("composition"), OptionalInt.empty()));
        }
        if (rule.has("threshold")) {
            rule.table("threshold").require("count");
            conditions.add(found(rule.table("threshold")));
        }
        if (conditions.isEmpty()) {
            if (required.isEmpty()) {
                rule.undefined("composition", "the rule has no condition; give it a 'composition' or a 'threshold'");
            }
            conditions.add(new Condition.Found(
                    required, confidence(OptionalDouble.empty()), Comparison.GREATER_EQUAL, 1, false));
        }
        Condition condition =
                conditions.size() == 1 ? conditions.getFirst() : new Condition.AllOf(conditions, OptionalInt.empty());
        if (condition instanceof Condition.Found only && count.isPresent()) {
            return new Condition.Found(
                    only.scanners(), only.minConfidence(), only.comparison(), count.getAsInt(), only.inTable());
        }
        for (Section override : overrides) {
            if (override.has("count") && !statesCount) {
                override.problem("count", "this rule has no count to change");
            }
            if (override.has("min_confidence") && condition.leaves().noneMatch(Condition.Found.class::isInstance)) {
                override.problem("min_confidence", "this rule uses no scanner, so it has no confidence to change");
            }
        }
        return condition;
    }

    /** A table with several kinds of condition asks for them all. */
    private Condition condition(Section section, OptionalInt proximity) {
        List<Condition> all = new ArrayList<>();
        for (String kind : KINDS) {
            if (section.has(kind) && !(kind.equals("scanners") && section.has("scanner"))) {
                all.add(condition(section, kind, proximity));
            }
        }
        if (all.isEmpty()) {
            section.problem("scanner", "the condition is about nothing; give it one of " + String.join(", ", KINDS));
            // These may well be right, once the key that they go with is.
            Stream.of("min_confidence", "count", "operator", "proximity").forEach(section::has);
        }
        return all.size() == 1 ? all.getFirst() : new Condition.AllOf(all, OptionalInt.empty());
    }

    private Condition condition(Section section, String kind, OptionalInt proximity) {
        return switch (kind) {
            case "conditions" -> group(section, proximity);
            case "not" -> new Condition.Not(condition(section.table(kind), proximity));
            case "unscanned" -> new Condition.NotScanned(section.choices(kind, Unscanned.Reason.class));
            case "sender" -> new Circumstance.Sender(Parties.addresses(section, kind));
            case "recipient" -> new Circumstance.Recipient(Set.of(), List.of(Parties.addresses(section, kind)));
            case "recipient_group" -> {
                namesGroup = true;
                yield setting.parties.groups(section, kind);
            }
            case "header" -> header(section.table(kind));
            case "attachment" -> attachment(section.table(kind));
            case "sensitivity_label" ->
                new Circumstance.Labelled(section.oneOrMore(kind).stream()
                        .map(label -> label.toLowerCase(Locale.ROOT))
                        .collect(Collectors.toSet()));
            default -> found(section);
        };
    }

    /** Alternatives have no distance between them, so the proximity of an OR or a NOT is that of the ANDs in it. */
    private Condition group(Section section, OptionalInt inherited) {
        Operator operator = section.choice("operator", Operator.class).orElse(Operator.AND);
        OptionalInt proximity =
                section.has("proximity") ? OptionalInt.of(section.integer("proximity", 0, 0)) : inherited;
        List<Condition> conditions = section.tables("conditions").stream()
                .map(member -> condition(member, operator == Operator.AND ? OptionalInt.empty() : proximity))
                .toList();
        if (conditions.isEmpty()) {
            section.problem("conditions", "'conditions' is empty");
        }
        return switch (operator) {
            case AND -> new Condition.AllOf(conditions, proximity);
            case OR -> new Condition.AnyOf(conditions);
            case NOT -> new Condition.Not(new Condition.AnyOf(conditions));
        };
    }

    private Condition found(Section section) {
        if (section.has("scanner") && section.has("scanners")) {
            section.problem("scanners", "give 'scanner' or 'scanners', not both");
        }
        String key = section.has("scanners") ? "scanners" : "scanner";
        section.require(key);
        Set<Scanner> scanners = setting.scanners(section, key);
        scanners.removeAll(setting.scanners(section, "except_scanners"));
        Comparison comparison = section.has("conditions") ? Comparison.GREATER_EQUAL : comparison(section);
        int wanted = section.integer(
                "count", comparison == Comparison.GREATER_EQUAL || comparison == Comparison.LESS ? 1 : 0, 1);
        statesCount |= section.has("count");
        return new Condition.Found(
                scanners,
                confidence(
                        section.has("min_confidence")
                                ? OptionalDouble.of(section.fraction("min_confidence"))
                                : OptionalDouble.empty()),
                comparison,
                section.has("count") ? count.orElse(wanted) : wanted,
                section.flag("in_table", false));
    }

    private double confidence(OptionalDouble own) {
        return minConfidence.orElse(
                own.isPresent()
                        ? Math.max(own.getAsDouble(), setting.threshold.orElse(0))
                        : setting.threshold.orElse(Finding.POSSIBLE));
    }

    private static Comparison comparison(Section section) {
        String given = section.string("operator", ">=");
        for (Comparison comparison : Comparison.values()) {
            if (comparison.spellings().contains(given.toLowerCase(Locale.ROOT))) {
                return comparison;
            }
        }
        // Any two symbols are a letter or two apart, so the nearest would be no better than a guess.
        int spelling = given.matches("\\W*") ? 0 : 1;
        List<String> known = Stream.of(Comparison.values())
                .map(comparison -> comparison.spellings().get(spelling))
                .toList();
        section.problem(
                "operator",
                spelling == 0
                        ? "unknown operator '" + given + "'; use " + String.join(", ", known)
                        : Spelling.unknown("operator", given, known));
        return Comparison.GREATER_EQUAL;
    }

    private static Condition header(Section header) {
        String name = header.string("name");
        if (header.has("name")) {
            ResponseReader.checkHeaderName(header, "name", name);
        }
        String source = header.string("matches", "");
        boolean compiles = Patterns.compile(header, "matches", source).isPresent();
        return new Circumstance.Header(name, Regex.compile(compiles ? "(?i)" + source : ""));
    }

    private static Condition attachment(Section file) {
        long least = size(file, "min_size", 0);
        long most = size(file, "max_size", Long.MAX_VALUE);
        if (least > most) {
            file.problem("max_size", "'max_size' is less than 'min_size', so no file can match");
        }
        return new Circumstance.HasFile(
                new FilePatterns(file.has("name") ? file.oneOrMore("name") : List.of("*")),
                file.has("type") ? file.choices("type", FileType.class) : EnumSet.allOf(FileType.class),
                least,
                most);
    }

    static long size(Section section, String key, long otherwise) {
        if (!section.has(key)) {
            return otherwise;
        }
        Matcher size = SIZE.matcher(section.scalar(key));
        if (!size.matches()) {
            section.problem(key, "'" + key + "' must be a number of bytes, or a size such as \"10 MB\"");
            return otherwise;
        }
        int power = size.group(2) == null ? 0 : "KMG".indexOf(size.group(2).toUpperCase(Locale.ROOT)) + 1;
        return (long) (Double.parseDouble(size.group(1)) * Math.pow(1024, power));
    }
}
