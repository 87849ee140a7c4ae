package org.sluice.core.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sluice.core.match.Regex;
import org.sluice.core.match.WordList;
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
    private static final int FLAT_PROXIMITY = 200;
    private static final double DEFAULT_CONFIDENCE = 0.8;
    private static final String LISTED = "is a listed term";
    /** The fixed text before a pattern's first group, as in {@code ACCT-([0-9]{10})}. */
    private static final Pattern PREFIX = Pattern.compile("(?:\\(\\?i\\)|\\\\b|\\^)*((?:[\\w #:/-]|\\\\[./-])+)\\(");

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

    /** Adds the file's scanners. {@code folder} is where an admin's file lies; a built-in one has none. */
    static void read(Section file, Catalogue catalogue, @Nullable PolicyFiles folder) {
        for (Section section : file.tables("scanners")) {
            ScannerReader reader = new ScannerReader(section, folder == null);
            reader.add(reader.detectors(), catalogue);
        }
        for (Section section : file.tables("dictionary_scanners")) {
            ScannerReader reader = new ScannerReader(section, folder == null);
            reader.add(
                    List.of(
                            folder == null
                                    ? reader.dictionary(section)
                                    : DictionaryReader.read(section, reader.basis(section, LISTED), folder)),
                    catalogue);
        }
    }

    private void add(List<Detector> detectors, Catalogue catalogue) {
        String name = Names.read(scanner, "name");
        String label = scanner.string("label", scanner.string("description", name.replace('_', ' ')));
        Section examples = scanner.table("examples");
        List<String> yieldsTo = scanner.strings("yields_to");
        yieldsTo.stream()
                .filter(rival -> !catalogue.names().contains(rival))
                .forEach(rival -> scanner.unknown("yields_to", "earlier scanner", rival, catalogue.names()));
        Scanner read = new Scanner(
                builtIn ? name : Names.CUSTOM_PREFIX + name,
                label,
                scanner.string("description", label),
                Set.copyOf(scanner.strings("context_signals")),
                detectors,
                validation(scanner.table("validation")),
                contexts(),
                new Scanner.Rivalry(scanner.flag("exclusive", false), Set.copyOf(yieldsTo)),
                new Masking(
                        scanner.has("redaction_pattern") ? ResponseReader.line(scanner, "redaction_pattern", "") : null,
                        scanner.integer("keep_last", 0, 0)),
                new Scanner.Examples(examples.strings("match"), examples.strings("no_match")));
        catalogue.add(scanner, read);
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
        if (form.has("regex") && number) {
            form.problem("regex", "give 'regex' or 'number', not both");
        }
        String source = Vocabulary.pattern(form, key);
        Basis basis = basis(form, "has the right form");
        boolean standalone = form.flag("standalone", scanner.flag("standalone", number));
        Validator validator = form.choice("validator", Validator.class).orElse(null);
        // Unlike \b, these edges let a label touch the number, as in SSN536904399 and ssn_536904399.
        String edged = number ? "(?:\\b|_|[A-Za-z]{3})(?P<value>" + source + ")(?:\\b|_)" : source;
        return builtIn
                        || (Patterns.suitsScanner(form, key, source, true)
                                && Patterns.compile(form, key, edged).isPresent())
                ? Optional.of(new Detector.Form(Regex.trusted(edged), basis, standalone, validator))
                : Optional.empty();
    }

    private Detector dictionary(Section terms) {
        return new Detector.Dictionary(Vocabulary.words(terms, "words"), basis(terms, LISTED));
    }

    private Basis basis(Section section, String why) {
        return new Basis(
                section.fraction("base_confidence", DEFAULT_CONFIDENCE),
                section.string("why", why),
                needsKeyword(section));
    }

    private boolean needsKeyword(Section section) {
        boolean needs = section.flag("needs_keyword", false);
        if (needs
                && !scanner.has("confidence_boost")
                && !scanner.has("confidence_boosts")
                && !scanner.has("boost_keywords")) {
            section.problem(
                    "needs_keyword",
                    "'needs_keyword' takes its keywords from a confidence_boost table, and there is none");
        }
        return needs;
    }

    private Validation validation(Section section) {
        Matcher prefix = PREFIX.matcher(builtIn ? "" : scanner.string("regex", ""));
        return new Validation(
                section.choice("validator", Validator.class).orElse(null),
                Patterns.compileAll(section, "invalid_patterns").stream()
                        .map(pattern -> Regex.trusted(pattern.pattern()))
                        .toList(),
                section.fraction("min_confidence", 0),
                prefix.lookingAt() ? prefix.group(1).replace("\\", "") : "",
                Validation.Kept.LETTERS_AND_DIGITS);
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
        flatContext("boost_keywords", "boost_amount", 1).ifPresent(contexts::add);
        flatContext("reduce_keywords", "reduce_amount", -1).ifPresent(contexts::add);
        return List.copyOf(contexts);
    }

    private Optional<Context> flatContext(String keywords, String amount, int sign) {
        if (!scanner.has(keywords) && !scanner.has(amount)) {
            return Optional.empty();
        }
        scanner.require(keywords);
        return Optional.of(new Context(
                new WordList(scanner.oneOrMore(keywords)),
                sign * scanner.fraction(amount),
                scanner.integer("keyword_proximity", 0, FLAT_PROXIMITY),
                false));
    }

    private static Context context(Section section, int sign) {
        return new Context(
                Vocabulary.words(section, "keywords"),
                sign * section.fraction("boost_amount"),
                section.integer("proximity", 0, DEFAULT_PROXIMITY),
                section.flag("as_label", false));
    }
}
