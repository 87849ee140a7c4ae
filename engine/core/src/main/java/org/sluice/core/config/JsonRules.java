package org.sluice.core.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.core.match.Regex;
import org.sluice.core.match.WordList;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Severity;
import org.sluice.core.scan.Basis;
import org.sluice.core.scan.Context;
import org.sluice.core.scan.Detector;
import org.sluice.core.scan.Masking;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.Validation;
import org.sluice.core.scan.check.Validator;
import org.sluice.core.text.Ids;

/** Reads a JSON rule list. Each rule becomes a scanner, and a rule of a custom policy that is named after the file. */
final class JsonRules {
    private static final double CONFIDENCE = 0.85;
    private static final double KEYWORD_WORTH = 0.25;
    private static final int DEFAULT_WINDOW = 50;
    private static final Pattern VERB = Pattern.compile("(?i)(\\b(?:not|never|don't|no need to)"
            + " )?\\b(redact|mask|remov|block|reject|quarantin|hold|warn|review|flag)");

    /** .NET's RegexOptions. Those without a flag ask for what RE2 does anyway. */
    private enum Option {
        NONE(""),
        COMPILED(""),
        CULTUREINVARIANT(""),
        EXPLICITCAPTURE(""),
        NONBACKTRACKING(""),
        IGNOREPATTERNWHITESPACE(""),
        IGNORECASE("(?i)"),
        MULTILINE("(?m)"),
        SINGLELINE("(?s)");

        private final String flag;

        Option(String flag) {
            this.flag = flag;
        }
    }

    private JsonRules() {}

    /** Adds the file's scanners, and returns its policy in the shape that TOML gives one. */
    static Optional<Section> read(Path path, Object top, Problems problems, Catalogue catalogue) {
        String file = path.toString();
        Table list = top instanceof Table table && (table.entries().containsKey("rules") || !isRule(table))
                ? table
                : new Table(1).with("rules", top instanceof Table ? List.of(top) : top);
        Section section = new Section(file, list, problems);
        // For editors.
        section.string("$schema", "");
        List<Table> rules = section.tables("rules").stream()
                .map(rule -> rule(rule, catalogue))
                .toList();
        if (rules.isEmpty()) {
            section.problem("rules", "there is no rule; give one, a list of them, or an object with \"rules\"");
        }
        section.refuseUnreadKeys();
        String name = Names.plain(String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", ""));
        return rules.isEmpty()
                ? Optional.empty()
                : Optional.of(new Section(file, new Table(1).with("name", name).with("rules", rules), problems));
    }

    private static boolean isRule(Table table) {
        return table.entries().containsKey("pattern") || table.entries().containsKey("name");
    }

    private static Table rule(Section rule, Catalogue catalogue) {
        String given = rule.string("name");
        String name = given.isEmpty() ? "line_" + rule.lineOf("name") : Names.plain(given);
        String description = rule.string("description", name.replace('_', ' '));
        catalogue.add(rule, scanner(rule, name, description));
        rule.require("severity");
        String recommendation = rule.string("recommendation", "");
        Table table = new Table(rule.lineOf("name"))
                .with("id", name)
                .with("description", description)
                .with("severity", Ids.of(rule.choice("severity", Severity.class).orElse(Severity.HIGH)))
                .with("remediation", recommendation)
                .with("composition", new Table(rule.lineOf("name")).with("scanner", Names.CUSTOM_PREFIX + name));
        Set<Action> recommended = recommended(recommendation);
        // "Redact or block" asks for the milder where it can be done. "Block and review" is no reason to deliver.
        rule.choice("action", Action.class)
                .or(() -> Stream.of(Action.REDACT, Action.QUARANTINE, Action.BLOCK, Action.TAG)
                        .filter(recommended::contains)
                        .findFirst())
                .ifPresent(action -> table.with("action", Ids.of(action)));
        return recommended.contains(Action.BLOCK) ? table.with("fallback", "block") : table;
    }

    private static Set<Action> recommended(String recommendation) {
        return VERB.matcher(recommendation)
                .results()
                .filter(verb -> verb.group(1) == null)
                .map(verb -> switch (verb.group(2).toLowerCase(Locale.ROOT)) {
                    case "redact", "mask", "remov" -> Action.REDACT;
                    case "block", "reject" -> Action.BLOCK;
                    case "quarantin", "hold" -> Action.QUARANTINE;
                    default -> Action.TAG;
                })
                .collect(Collectors.toSet());
    }

    private static Scanner scanner(Section rule, String name, String description) {
        List<Context> contexts = new ArrayList<>();
        if (rule.has("context")) {
            Section context = rule.table("context");
            context.require("keywords");
            contexts.add(new Context(
                    new WordList(context.oneOrMore("keywords")),
                    KEYWORD_WORTH,
                    new Context.Window(
                            context.integer("windowBefore", 0, DEFAULT_WINDOW),
                            context.integer("windowAfter", 0, DEFAULT_WINDOW))));
        }
        String source = pattern(rule);
        Basis basis =
                new Basis(CONFIDENCE - contexts.size() * KEYWORD_WORTH, "has the right form", !contexts.isEmpty());
        Section examples = rule.table("examples");
        return new Scanner(
                Names.CUSTOM_PREFIX + name,
                name.replace('_', ' '),
                description,
                Set.of(),
                Patterns.suitsScanner(rule, "pattern", source, false)
                        ? List.of(new Detector.Form(new Regex(source), basis, false, null))
                        : List.of(),
                new Validation(rule.choice("validator", Validator.class).orElse(null), List.of(), 0, "", kept(rule)),
                contexts,
                new Scanner.Rivalry(false, Set.of()),
                new Masking(null, 0),
                new Scanner.Examples(examples.strings("match"), examples.strings("no_match")));
    }

    private static String pattern(Section rule) {
        Set<Option> options = rule.has("options") && !rule.strings("options").isEmpty()
                ? rule.choices("options", Option.class)
                : Set.of();
        boolean spaced = options.contains(Option.IGNOREPATTERNWHITESPACE);
        String source = rule.string("pattern");
        StringBuilder pattern = new StringBuilder();
        options.forEach(option -> pattern.append(option.flag));
        boolean inClass = false;
        for (int at = 0; at < source.length(); at++) {
            char c = source.charAt(at);
            if (source.startsWith("\\u", at) && at + 6 <= source.length()) {
                pattern.append("\\x{").append(source, at + 2, at + 6).append('}');
                at += 5;
            } else if (c == '\\' && at + 1 < source.length()) {
                pattern.append(c).append(source.charAt(++at));
            } else if (spaced && !inClass && c == '#') {
                at = (source + '\n').indexOf('\n', at);
            } else if (!spaced || inClass || !Character.isWhitespace(c)) {
                inClass = c == '[' || (inClass && c != ']');
                pattern.append(c);
            }
        }
        return pattern.toString();
    }

    private static Validation.Kept kept(Section rule) {
        if (rule.has("normalize") && !rule.has("validator")) {
            rule.problem("normalize", "'normalize' prepares a match for the validator; add one, or leave it out");
        }
        String given = rule.string("normalize", "alphanumeric");
        return switch (given.toLowerCase(Locale.ROOT)) {
            case "digitsonly" -> Validation.Kept.DIGITS;
            case "none" -> Validation.Kept.ALL;
            case "alphanumeric" -> Validation.Kept.LETTERS_AND_DIGITS;
            default -> {
                rule.unknown("normalize", "normalize", given, List.of("digitsOnly", "alphanumeric", "none"));
                yield Validation.Kept.ALL;
            }
        };
    }
}
