package org.sluice.core.config;

import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sluice.core.match.Regex;
import org.sluice.core.scan.Basis;
import org.sluice.core.scan.Context;
import org.sluice.core.scan.Detector;
import org.sluice.core.scan.Masking;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.Validation;
import org.sluice.core.scan.check.Validator;

/** Reads the {@code [[scanners]]} and {@code [[dictionary_scanners]]} of a file. */
final class ScannerReader {
    private static final int DEFAULT_PROXIMITY = 100;
    private static final double DEFAULT_DICTIONARY_CONFIDENCE = 0.8;

    /** The detectors that are code. */
    private enum Code {
        NAMES
    }

    private final Section scanner;
    private final boolean builtIn;

    private ScannerReader(Section scanner, boolean builtIn) {
        this.scanner = scanner;
        this.builtIn = builtIn;
    }

    /** Adds the file's scanners, each under its name with the prefix. Only built-in scanners have no prefix. */
    static void read(Section file, String prefix, Map<String, Scanner> scanners) {
        for (Section section : file.tables("scanners")) {
            ScannerReader reader = new ScannerReader(section, prefix.isEmpty());
            reader.add(prefix, reader.detectors(), scanners);
        }
        for (Section section : file.tables("dictionary_scanners")) {
            ScannerReader reader = new ScannerReader(section, prefix.isEmpty());
            reader.add(prefix, List.of(reader.dictionary(section)), scanners);
        }
    }

    private void add(String prefix, List<Detector> detectors, Map<String, Scanner> scanners) {
        String name = Names.read(scanner, "name");
        String label = scanner.string("label", scanner.string("description", name.replace('_', ' ')));
        Section examples = scanner.table("examples");
        List<String> yieldsTo = scanner.strings("yields_to");
        yieldsTo.stream()
                .filter(rival -> !scanners.containsKey(rival))
                .forEach(rival -> scanner.unknown("yields_to", "earlier scanner", rival, scanners.keySet()));
        Scanner read = new Scanner(
                prefix + name,
                label,
                scanner.string("description", label),
                Set.copyOf(scanner.strings("context_signals")),
                detectors,
                validation(scanner.table("validation")),
                contexts(),
                new Scanner.Rivalry(scanner.flag("exclusive", false), Set.copyOf(yieldsTo)),
                new Masking(
                        scanner.has("redaction_pattern") ? scanner.string("redaction_pattern") : null,
                        scanner.integer("keep_last", 0, 0)),
                new Scanner.Examples(examples.strings("match"), examples.strings("no_match")));
        if (scanners.putIfAbsent(read.name(), read) != null) {
            scanner.problem("name", "there is already a scanner named '" + name + "'");
        }
    }

    private List<Detector> detectors() {
        List<Detector> detectors = new ArrayList<>();
        if (scanner.choice("detector", Code.class).isPresent()) {
            detectors.add(new Detector.Names(needsKeyword(scanner)));
        }
        scanner.tables("terms").forEach(terms -> detectors.add(dictionary(terms)));
        List<Section> forms =
                scanner.has("patterns") || !detectors.isEmpty() ? scanner.tables("patterns") : List.of(scanner);
        forms.forEach(form -> form(form).ifPresent(detectors::add));
        return List.copyOf(detectors);
    }

    private Optional<Detector> form(Section form) {
        boolean number = form.has("number");
        String key = number ? "number" : "regex";
        if (number && form.has("regex")) {
            form.problem("regex", "give 'regex' or 'number', not both");
        }
        String source = Vocabulary.pattern(form, key);
        Basis basis = basis(form, form.fraction("base_confidence"), "has the right form");
        boolean standalone = form.flag("standalone", scanner.flag("standalone", number));
        Validator validator = form.choice("validator", Validator.class).orElse(null);
        // Unlike \b, these edges let a label touch the number, as in SSN536904399 and ssn_536904399.
        String edged = number ? "(?:\\b|_|[A-Za-z]{3})(?P<value>" + source + ")(?:\\b|_)" : source;
        try {
            if (!builtIn) {
                Regex.compile(source);
            }
            return Optional.of(
                    new Detector.Form(builtIn ? Regex.trusted(edged) : new Regex(edged), basis, standalone, validator));
        } catch (IllegalArgumentException e) {
            form.problem(key, "not an RE2 pattern: " + e.getMessage());
            return Optional.empty();
        }
    }

    private Detector dictionary(Section terms) {
        return new Detector.Dictionary(
                Vocabulary.words(terms, "words"),
                basis(terms, terms.fraction("base_confidence", DEFAULT_DICTIONARY_CONFIDENCE), "is a listed term"));
    }

    private Basis basis(Section section, double confidence, String why) {
        return new Basis(confidence, section.string("why", why), needsKeyword(section));
    }

    private boolean needsKeyword(Section section) {
        boolean needs = section.flag("needs_keyword", false);
        if (needs && !scanner.has("confidence_boost") && !scanner.has("confidence_boosts")) {
            section.problem(
                    "needs_keyword",
                    "'needs_keyword' takes its keywords from a confidence_boost table, and there is none");
        }
        return needs;
    }

    private static Validation validation(Section section) {
        List<Pattern> invalid = new ArrayList<>();
        for (String source : section.strings("invalid_patterns")) {
            try {
                invalid.add(Regex.compile(source));
            } catch (IllegalArgumentException e) {
                section.problem("invalid_patterns", "not an RE2 pattern: " + e.getMessage());
            }
        }
        return new Validation(
                section.choice("validator", Validator.class).orElse(null),
                invalid,
                section.fraction("min_confidence", 0));
    }

    private List<Context> contexts() {
        List<Context> contexts = new ArrayList<>();
        if (scanner.has("confidence_boost")) {
            contexts.add(context(scanner.table("confidence_boost"), 1));
        }
        scanner.tables("confidence_boosts").forEach(boost -> contexts.add(context(boost, 1)));
        if (scanner.has("confidence_reduce")) {
            contexts.add(context(scanner.table("confidence_reduce"), -1));
        }
        return List.copyOf(contexts);
    }

    private static Context context(Section section, int sign) {
        return new Context(
                Vocabulary.words(section, "keywords"),
                sign * section.fraction("boost_amount"),
                section.integer("proximity", 0, DEFAULT_PROXIMITY),
                section.flag("as_label", false));
    }
}
