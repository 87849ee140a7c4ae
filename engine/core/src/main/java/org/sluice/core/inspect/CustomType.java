package org.sluice.core.inspect;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.sluice.core.match.Regex;
import org.sluice.core.match.WordList;
import org.sluice.core.scan.Basis;
import org.sluice.core.scan.Detector;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Masking;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.Validation;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Span;

/** Compiles an entry of {@code customInfoTypes} to a scanner, which runs in the same single pass as the built-in ones. */
final class CustomType {
    private static final Pattern GROUP_OR_SKIPPED = Pattern.compile(
            "(?s)\\\\Q.*?(?:\\\\E|$)|\\\\.|\\[\\^?\\]?(?:\\[:\\^?\\w+:\\]|\\\\.|[^\\]])*\\]|(\\(\\?P?<\\w+>)|\\(\\?|(\\()");

    private CustomType() {}

    /** The entry's type, or nothing if it only says how a built-in one is to be treated. */
    static Optional<InfoType> read(String name, String scannerName, Fields entry) throws InvalidRequestException {
        if (!entry.get("regex").isPresent() && !entry.get("dictionary").isPresent()) {
            return Optional.empty();
        }
        double confidence = entry.get("likelihood")
                .likelihood()
                .orElse(Likelihood.VERY_LIKELY)
                .confidence();
        if (entry.oneOf("regex", "dictionary").equals("regex")) {
            return Optional.of(InfoType.of(
                    name, Set.of(scanner(scannerName, name, forms(entry.get("regex"), confidence))), finding -> true));
        }
        Phrases phrases = Phrases.read(entry.get("dictionary"));
        Detector words = new Detector.Dictionary(
                new WordList(phrases.words()), new Basis(confidence, "is a listed term", false));
        // The scanners' word matching is the looser: it also folds accents and splits camelCase.
        return Optional.of(InfoType.of(
                name, Set.of(scanner(scannerName, name, List.of(words))), finding -> isExactly(phrases, finding)));
    }

    private static boolean isExactly(Phrases phrases, Finding finding) {
        String text = finding.part().text();
        int from = Math.max(0, finding.span().start() - 1);
        String around =
                text.substring(from, Math.min(text.length(), finding.span().end() + 1));
        return phrases.findIn(around)
                .contains(new Span(finding.span().start() - from, finding.span().end() - from));
    }

    private static List<Detector> forms(Fields regex, double confidence) throws InvalidRequestException {
        Pattern pattern = RuleReader.pattern(regex.only("pattern", "groupIndexes"));
        Set<Integer> groups = new TreeSet<>();
        for (Fields index : regex.get("groupIndexes").list()) {
            groups.add(index.integer(0, pattern.groupCount()));
        }
        List<Detector> forms = new ArrayList<>();
        for (int group : groups.isEmpty() ? Set.of(0) : groups) {
            forms.add(new Detector.Form(
                    new Regex(withValueGroup(pattern.pattern(), group)),
                    new Basis(confidence, "has the right form", false),
                    false,
                    null));
        }
        return forms;
    }

    /** The pattern with one group named {@code value}, which is what a scanner reports, and no other captures. */
    private static String withValueGroup(String source, int wanted) {
        List<Edit> edits = new ArrayList<>();
        for (Matcher token = GROUP_OR_SKIPPED.matcher(source); token.find(); ) {
            if (token.group(1) != null || token.group(2) != null) {
                edits.add(new Edit(
                        new Span(token.start(), token.end()), edits.size() + 1 == wanted ? "(?P<value>" : "(?:"));
            }
        }
        return Edit.apply(source, edits);
    }

    private static Scanner scanner(String scannerName, String typeName, List<Detector> detectors) {
        String label = typeName.toLowerCase(Locale.ROOT).replace('_', ' ');
        return new Scanner(
                scannerName,
                label,
                label,
                Set.of(),
                detectors,
                new Validation(null, List.of(), 0),
                List.of(),
                new Scanner.Rivalry(false, Set.of()),
                new Masking(null, 0),
                new Scanner.Examples(List.of(), List.of()));
    }
}
