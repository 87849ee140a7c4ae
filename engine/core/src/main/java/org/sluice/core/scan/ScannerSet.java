package org.sluice.core.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sluice.core.match.Regex;
import org.sluice.core.match.RegexSet;
import org.sluice.core.match.WordList;
import org.sluice.core.match.WordSet;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/**
 * Runs all scanners over a part together: one automaton marks candidates for every pattern and one finds every keyword.
 * Expressions and validators then run on those spots alone. Thread-safe.
 */
public final class ScannerSet {
    private static final Comparator<Finding> TEXT_ORDER = Comparator.<Finding>comparingInt(
                    finding -> finding.span().start())
            .thenComparing(finding -> finding.scanner().name());
    private static final Comparator<Finding> BEST_FIRST = Comparator.comparingDouble(Finding::confidence)
            .thenComparingInt(finding -> finding.span().length())
            .reversed()
            .thenComparing(TEXT_ORDER);

    private final List<Scanner> scanners;
    private final RegexSet regexes;
    private final WordSet words;

    public ScannerSet(List<Scanner> scanners) {
        this.scanners = List.copyOf(scanners);
        List<Regex> allRegexes = new ArrayList<>();
        List<WordList> allWords = new ArrayList<>();
        for (Scanner scanner : scanners) {
            scanner.contexts().forEach(context -> allWords.add(context.keywords()));
            if (scanner.detector() instanceof Detector.Patterns patterns) {
                patterns.forms().forEach(form -> allRegexes.add(form.regex()));
            } else if (scanner.detector() instanceof Detector.Dictionary dictionary) {
                allWords.add(dictionary.words());
            }
        }
        this.regexes = new RegexSet(allRegexes);
        this.words = new WordSet(allWords);
    }

    public List<Scanner> scanners() {
        return scanners;
    }

    /** The part's findings in text order. */
    public List<Finding> scan(Part part) {
        Surroundings surroundings = new Surroundings(part, words);
        RegexSet.Candidates candidates = regexes.candidates(surroundings.text());
        List<Finding> findings = new ArrayList<>();
        for (Scanner scanner : scanners) {
            Predicate<Candidate> offer = candidate -> keep(scanner, candidate, surroundings, findings);
            switch (scanner.detector()) {
                case Detector.Patterns patterns ->
                    patterns.forms().forEach(form -> match(scanner, form, candidates, surroundings, offer));
                case Detector.Dictionary dictionary ->
                    surroundings
                            .hits(dictionary.words())
                            .forEach(hit -> keep(
                                    scanner,
                                    new Candidate(hit.span(), dictionary.confidence(), "is a listed term", false),
                                    surroundings,
                                    findings));
                case Detector.Names names ->
                    PersonNames.find(surroundings.text()).forEach(name -> keep(scanner, name, surroundings, findings));
            }
        }
        return withoutOverlaps(findings);
    }

    private static boolean keep(
            Scanner scanner, Candidate candidate, Surroundings surroundings, List<Finding> findings) {
        Finding finding = weigh(scanner, candidate, surroundings);
        return finding != null && findings.add(finding);
    }

    private static void match(
            Scanner scanner,
            Detector.Form form,
            RegexSet.Candidates candidates,
            Surroundings surroundings,
            Predicate<Candidate> offer) {
        String text = surroundings.text();
        if (form.needsKeyword() && !mayHaveKeyword(scanner, surroundings, new Span(0, text.length()))) {
            return;
        }
        for (Span window : candidates.windows(form.regex())) {
            if (!form.needsKeyword() || mayHaveKeyword(scanner, surroundings, window)) {
                form.regex()
                        .find(
                                text,
                                window,
                                span -> (!form.standalone() || Standalone.holds(text, span))
                                        && offer.test(new Candidate(
                                                span, form.confidence(), "has the right form", form.needsKeyword())));
            }
        }
    }

    private static boolean mayHaveKeyword(Scanner scanner, Surroundings surroundings, Span window) {
        for (Context context : scanner.contexts()) {
            if (context.raises() && surroundings.mayHaveEvidence(context, window)) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable Finding weigh(Scanner scanner, Candidate candidate, Surroundings surroundings) {
        Span span = candidate.span();
        Validation validation = scanner.validation();
        if (!validation.accepts(surroundings.text().substring(span.start(), span.end()))) {
            return null;
        }
        List<String> why = new ArrayList<>();
        why.add(validation.validator() != null ? validation.validator().evidence() : candidate.why());
        double confidence = candidate.confidence();
        boolean raised = false;
        for (Context context : scanner.contexts()) {
            String evidence = surroundings.evidence(context, span);
            if (evidence != null) {
                confidence += context.change();
                raised |= context.raises();
                why.add(context.raises() ? evidence : "but " + evidence);
            }
        }
        confidence = Math.round(Math.clamp(confidence, 0, 1) * 1000) / 1000.0;
        if ((candidate.needsKeyword() && !raised) || confidence < validation.minConfidence()) {
            return null;
        }
        return new Finding(scanner, surroundings.part(), surroundings.toSource(span), confidence, List.copyOf(why));
    }

    /** Keeps the best of overlapping findings: within each scanner, and among all exclusive scanners. */
    private static List<Finding> withoutOverlaps(List<Finding> findings) {
        findings.sort(BEST_FIRST);
        Map<String, TreeMap<Integer, Span>> taken = new HashMap<>();
        List<Finding> kept = new ArrayList<>();
        for (Finding finding : findings) {
            Scanner scanner = finding.scanner();
            TreeMap<Integer, Span> rivals =
                    taken.computeIfAbsent(scanner.exclusive() ? "" : scanner.name(), key -> new TreeMap<>());
            Map.Entry<Integer, Span> nearest = rivals.lowerEntry(finding.span().end());
            if (nearest == null || !nearest.getValue().overlaps(finding.span())) {
                rivals.put(finding.span().start(), finding.span());
                kept.add(finding);
            }
        }
        kept.sort(TEXT_ORDER);
        return kept;
    }
}
