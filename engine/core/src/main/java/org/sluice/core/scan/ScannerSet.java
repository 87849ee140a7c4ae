package org.sluice.core.scan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    // Most parts are short and give most detectors nothing to do, so each runs only if the passes saw its cue.
    private final List<Task> tasks = new ArrayList<>();
    private final Map<Regex, BitSet> cuedByRegex = new LinkedHashMap<>();
    private final Map<WordList, BitSet> cuedByWords = new LinkedHashMap<>();
    private final BitSet uncued = new BitSet();

    private record Task(Scanner scanner, Detector detector) {}

    public ScannerSet(List<Scanner> scanners) {
        this(scanners, List.of());
    }

    public ScannerSet(List<Scanner> scanners, List<Refinement> refinements) {
        this.refinements = refinements;
        this.scanners = List.copyOf(scanners);
        for (Scanner scanner : scanners) {
            scanner.contexts().forEach(context -> cuedBy(context.keywords()));
            for (Detector detector : scanner.detectors()) {
                cues(scanner, detector).forEach(cued -> cued.set(tasks.size()));
                tasks.add(new Task(scanner, detector));
            }
        }
        this.regexes = new RegexSet(List.copyOf(cuedByRegex.keySet()));
        this.words = new WordSet(cuedByWords.keySet());
    }

    private List<BitSet> cues(Scanner scanner, Detector detector) {
        List<BitSet> keywords = scanner.contexts().stream()
                .filter(Context::raises)
                .map(context -> cuedBy(context.keywords()))
                .toList();
        return switch (detector) {
            case Detector.Form form ->
                form.basis().needsKeyword()
                        ? keywords
                        : List.of(cuedByRegex.computeIfAbsent(form.regex(), regex -> new BitSet()));
            case Detector.Dictionary dictionary -> List.of(cuedBy(dictionary.words()));
            case Detector.Terms terms -> List.of(uncued);
            case Detector.Names names -> names.needsKeyword() ? keywords : List.of(uncued);
        };
    }

    private BitSet cuedBy(WordList list) {
        return cuedByWords.computeIfAbsent(list, key -> new BitSet());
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
        BitSet cued = new BitSet(tasks.size());
        cued.or(uncued);
        candidates.regexes().forEach(regex -> cued.or(requireNonNull(cuedByRegex.get(regex))));
        surroundings.listsHit().forEach(list -> cued.or(requireNonNull(cuedByWords.get(list))));
        List<Finding> findings = new ArrayList<>();
        for (int index = cued.nextSetBit(0); index >= 0; index = cued.nextSetBit(index + 1)) {
            Task task = tasks.get(index);
            Search search = new Search(task.scanner, surroundings, findings);
            switch (task.detector) {
                case Detector.Form form -> search.match(form, candidates);
                case Detector.Dictionary dictionary -> search.lookUp(dictionary);
                case Detector.Terms terms -> search.lookUp(terms);
                case Detector.Names names -> search.name(names);
            }
        }
        return findings;
    }
}
