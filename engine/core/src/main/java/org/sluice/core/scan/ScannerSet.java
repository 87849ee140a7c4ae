package org.sluice.core.scan;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sluice.core.match.Regex;
import org.sluice.core.match.RegexSet;
import org.sluice.core.match.WordList;
import org.sluice.core.match.WordSet;
import org.sluice.core.text.Part;

/**
 * Runs all scanners over a part together: one pass marks candidates for the patterns and one finds every keyword.
 * Expressions and validators then run on those spots alone. A pattern that needs a keyword would match too often to be
 * worth marking, so its spots are the keywords'. Thread-safe.
 */
public final class ScannerSet {
    private final List<Scanner> scanners;
    private final RegexSet regexes;
    private final WordSet words;
    private final List<Refinement> refinements;

    /** Rules that drop findings or change their confidence, before overlapping findings compete. */
    public interface Refinement {
        List<Finding> refine(Part part, List<Finding> findings);
    }

    public ScannerSet(List<Scanner> scanners) {
        this(scanners, List.of());
    }

    public ScannerSet(List<Scanner> scanners, List<Refinement> refinements) {
        this.refinements = refinements;
        this.scanners = List.copyOf(scanners);
        List<Regex> allRegexes = new ArrayList<>();
        Set<WordList> allWords = new LinkedHashSet<>();
        for (Scanner scanner : scanners) {
            scanner.contexts().forEach(context -> allWords.add(context.keywords()));
            for (Detector detector : scanner.detectors()) {
                if (detector instanceof Detector.Form form && !form.basis().needsKeyword()) {
                    allRegexes.add(form.regex());
                } else if (detector instanceof Detector.Dictionary dictionary) {
                    allWords.add(dictionary.words());
                }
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
        List<Finding> findings = refinements.isEmpty() ? search(part) : scanApart(part);
        for (Refinement refinement : refinements) {
            findings = refinement.refine(part, findings);
        }
        return Overlaps.resolve(findings);
    }

    /** As {@link #scan}, but unrefined, and overlapping findings of different scanners all stand. */
    public List<Finding> scanApart(Part part) {
        return Overlaps.withinEachScanner(search(part));
    }

    private List<Finding> search(Part part) {
        Surroundings surroundings = new Surroundings(part, words);
        RegexSet.Candidates candidates = regexes.candidates(surroundings.text());
        List<Finding> findings = new ArrayList<>();
        for (Scanner scanner : scanners) {
            for (Detector detector : scanner.detectors()) {
                Search search = new Search(scanner, surroundings, findings);
                switch (detector) {
                    case Detector.Form form -> search.match(form, candidates);
                    case Detector.Dictionary dictionary -> search.lookUp(dictionary);
                    case Detector.Terms terms -> search.lookUp(terms);
                    case Detector.Names names -> search.name(names);
                }
            }
        }
        return findings;
    }
}
