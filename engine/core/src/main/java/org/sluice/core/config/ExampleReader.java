package org.sluice.core.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.Delivery;
import org.sluice.core.policy.Evidence;
import org.sluice.core.policy.Facts;
import org.sluice.core.policy.FileType;
import org.sluice.core.policy.Policy;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;
import org.sluice.core.text.Unscanned;

/** Turns the {@code examples} of scanners and rules into tests. A rule's example is a text, or a message in outline. */
final class ExampleReader {
    private static final int LONGEST_QUOTE = 70;
    private static final int MOST_REPEATS = 10_000;
    private static final List<String> FIRST_NAMES =
            List.of("Dana", "Maria", "James", "Laura", "Peter", "Susan", "David", "Helen", "Kevin", "Nancy");
    private static final List<String> LAST_NAMES = List.of(
            "Whitfield", "Garcia", "Novak", "Jensen", "Murphy", "Kowalski", "Tanaka", "Okafor", "Rossi", "Schneider");

    private ExampleReader() {}

    static List<Example> of(Scanner scanner, String place) {
        List<Example> examples = new ArrayList<>();
        for (boolean matches : List.of(true, false)) {
            for (String text :
                    matches ? scanner.examples().match() : scanner.examples().noMatch()) {
                examples.add(new Example(
                        scanner.name(),
                        matches,
                        "%s: %s %s in \"%s\""
                                .formatted(
                                        place, scanner, matches ? "finds nothing" : "should find nothing", quote(text)),
                        policies -> policies.scanners().scan(new Part("example", text)).stream()
                                .anyMatch(finding -> finding.scanner().equals(scanner)
                                        && finding.confidence() >= Finding.POSSIBLE)));
            }
        }
        return examples;
    }

    /** The examples in a rule's section. There are none to run if the rule is switched off, but they are still read. */
    static List<Example> of(Policy policy, Section section) {
        String id = section.string("id", "");
        String owner = policy.name() + "/" + id;
        List<Example> examples = new ArrayList<>();
        for (boolean matches : List.of(true, false)) {
            for (Section example : section.table("examples").tablesOrTexts(matches ? "match" : "no_match", "text")) {
                Part part = part(example);
                Delivery delivery = delivery(example, part);
                List<Unscanned> unscanned = example.choices("unscanned", Unscanned.Reason.class).stream()
                        .map(reason -> new Unscanned(part.name(), reason))
                        .toList();
                String complaint = "%s: %s %s on %s"
                        .formatted(
                                example.place("text"),
                                owner,
                                matches ? "does not fire" : "should not fire",
                                part.text().isEmpty() ? "this example" : '"' + quote(part.text()) + '"');
                policy.rules().stream()
                        .filter(rule -> rule.id().equals(id))
                        .forEach(rule -> examples.add(new Example(
                                owner,
                                matches,
                                complaint,
                                policies -> rule.evaluate(
                                                new Evidence(policies.scanners().scan(part), unscanned),
                                                policies.withPartners(delivery))
                                        .isPresent())));
            }
        }
        return examples;
    }

    private static Part part(Section example) {
        String name = example.table("attachment").string("name", "body");
        if (example.has("text") && example.has("table")) {
            example.problem("table", "give 'text' or 'table', not both");
        }
        List<String> lines = new ArrayList<>(
                example.has("table") ? example.oneOrMore("table") : List.of(example.string("text", "")));
        int repeat = example.integer("repeat", 1, 1);
        if (repeat > MOST_REPEATS) {
            example.problem("repeat", "'repeat' must be between 1 and " + MOST_REPEATS);
        } else if (!lines.isEmpty()) {
            String last = lines.removeLast();
            IntStream.range(0, repeat).forEach(index -> lines.add(numbered(last, index)));
        }
        return example.has("table") ? table(name, lines) : new Part(name, String.join("\n", lines));
    }

    private static String numbered(String line, int index) {
        String person = FIRST_NAMES.get(index % FIRST_NAMES.size()) + " "
                + LAST_NAMES.get(index / FIRST_NAMES.size() % LAST_NAMES.size());
        return line.replace("{n}", String.format(Locale.ROOT, "%04d", index + 1))
                .replace("{name}", person);
    }

    private static Part table(String name, List<String> rows) {
        StringBuilder text = new StringBuilder();
        Layout.Builder layout = new Layout.Builder();
        for (int row = 0; row < rows.size(); row++) {
            String[] cells = rows.get(row).split("\\|", -1);
            for (int column = 0; column < cells.length; column++) {
                String cell = cells[column].strip();
                layout.cell(row + 1, column, new Span(text.length(), text.length() + cell.length()));
                text.append(cell).append(column + 1 < cells.length ? '\t' : '\n');
            }
        }
        return new Part(name, text.toString(), layout.build(text.toString()));
    }

    private static Delivery delivery(Section example, Part part) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Section table = example.table("headers");
        table.keys().forEach(name -> headers.put(name, table.scalar(name)));
        Section file = example.table("attachment");
        Facts facts = new Facts(
                name -> headers.getOrDefault(name, ""),
                example.has("attachment")
                        ? List.of(new Facts.Attached(
                                file.string("name"),
                                file.choice("type", FileType.class).orElse(FileType.TEXT),
                                ConditionReader.size(file, "size", part.text().length())))
                        : List.of(),
                example.oneOrMore("sensitivity_label").stream()
                        .map(label -> label.toLowerCase(Locale.ROOT))
                        .collect(Collectors.toSet()));
        return new Delivery(
                example.string("sender", Delivery.SOMEONE),
                example.string("recipient", Delivery.SOMEONE),
                example.choice("recipient_group", Audience.class).orElse(Audience.EXTERNAL),
                facts);
    }

    private static String quote(String text) {
        String line = text.replaceAll("\\s+", " ");
        return line.length() <= LONGEST_QUOTE ? line : line.substring(0, LONGEST_QUOTE) + "...";
    }
}
