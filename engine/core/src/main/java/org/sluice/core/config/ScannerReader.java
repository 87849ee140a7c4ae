package org.sluice.core.config;

import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sluice.core.match.Regex;
import org.sluice.core.match.WordList;
import org.sluice.core.scan.Context;
import org.sluice.core.scan.Detector;
import org.sluice.core.scan.Masking;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.Validation;
import org.sluice.core.scan.Validator;

/** Reads the {@code [[scanners]]} and {@code [[dictionary_scanners]]} of a file. */
final class ScannerReader {
    private static final int DEFAULT_PROXIMITY = 100;
    private static final double DEFAULT_DICTIONARY_CONFIDENCE = 0.8;

    /** The detectors that are code. */
    private enum Code {
        NAMES
    }

    private ScannerReader() {}

    /** Adds the file's scanners, each under its name with the prefix. */
    static void read(Section file, String prefix, Map<String, Scanner> scanners) {
        for (Section section : file.tables("scanners")) {
            Detector detector =
                    section.choice("detector", Code.class).isPresent() ? new Detector.Names() : patterns(section);
            add(section, prefix, detector, scanners);
        }
        for (Section section : file.tables("dictionary_scanners")) {
            WordList words = words(section, "words");
            add(
                    section,
                    prefix,
                    new Detector.Dictionary(words, section.fraction("base_confidence", DEFAULT_DICTIONARY_CONFIDENCE)),
                    scanners);
        }
    }

    private static void add(Section section, String prefix, Detector detector, Map<String, Scanner> scanners) {
        String name = Names.read(section, "name");
        Section examples = section.table("examples");
        Scanner scanner = new Scanner(
                prefix + name,
                section.string("label", section.string("description", name.replace('_', ' '))),
                Set.copyOf(section.strings("context_signals")),
                detector,
                validation(section.table("validation")),
                Stream.concat(context(section, "confidence_boost", 1), context(section, "confidence_reduce", -1))
                        .toList(),
                section.flag("exclusive", false),
                new Masking(
                        section.has("redaction_pattern") ? section.string("redaction_pattern") : null,
                        section.integer("keep_last", 0, 0)),
                new Scanner.Examples(examples.strings("match"), examples.strings("no_match")));
        if (scanners.putIfAbsent(scanner.name(), scanner) != null) {
            section.problem("name", "there is already a scanner named '" + name + "'");
        }
    }

    private static Detector patterns(Section scanner) {
        List<Section> forms = scanner.has("patterns") ? scanner.tables("patterns") : List.of(scanner);
        boolean standalone = scanner.flag("standalone", false);
        List<Detector.Form> read = new ArrayList<>();
        for (Section form : forms) {
            double confidence = form.fraction("base_confidence");
            boolean needsKeyword = form.flag("needs_keyword", false);
            if (needsKeyword && !scanner.has("confidence_boost")) {
                form.problem(
                        "needs_keyword",
                        "'needs_keyword' takes its keywords from a confidence_boost table, and there is none");
            }
            try {
                read.add(new Detector.Form(new Regex(form.string("regex")), confidence, needsKeyword, standalone));
            } catch (IllegalArgumentException e) {
                form.problem("regex", "not an RE2 pattern: " + e.getMessage());
            }
        }
        return new Detector.Patterns(read);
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

    private static Stream<Context> context(Section scanner, String key, int sign) {
        if (!scanner.has(key)) {
            return Stream.empty();
        }
        Section section = scanner.table(key);
        return Stream.of(new Context(
                words(section, "keywords"),
                sign * section.fraction("boost_amount"),
                section.integer("proximity", 0, DEFAULT_PROXIMITY),
                section.flag("as_label", false)));
    }

    private static WordList words(Section section, String key) {
        section.require(key);
        return new WordList(section.strings(key));
    }
}
