package org.sluice.core.scan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sluice.core.match.Regex;
import org.sluice.core.match.RegexSet;
import org.sluice.core.match.WordSet;
import org.sluice.core.scan.check.Validator;
import org.sluice.core.text.Span;

/** One detector's work on one part: takes its candidates in text order, and keeps those that checks and context allow. */
final class Search {
    private final Scanner scanner;
    private final Surroundings surroundings;
    private final List<Finding> findings;
    private final String text;

    // The last value that a label spoke for. The label goes on to speak for a list of like values.
    private @Nullable Span listed;
    private List<Clue> listClues = List.of();

    // A match that runs far past its keyword covers later stretches, which must not each read it again.
    private int offeredUpTo;

    Search(Scanner scanner, Surroundings surroundings, List<Finding> findings) {
        this.scanner = scanner;
        this.surroundings = surroundings;
        this.findings = findings;
        this.text = surroundings.text();
    }

    void match(Detector.Form form, RegexSet.Candidates candidates) {
        if (form.basis().needsKeyword()) {
            matchNearKeywords(form);
        } else {
            for (Span window : candidates.windows(form.regex())) {
                form.regex().find(text, window, span -> offer(form, span));
            }
        }
    }

    private void matchNearKeywords(Detector.Form form) {
        for (Span stretch : surroundings.stretchesNear(scanner.contexts())) {
            while (stretch != null && stretch.end() > offeredUpTo) {
                Span lastListed = listed;
                for (Span window : form.regex().windowsFrom(text, stretch)) {
                    if (mayHaveKeyword(window)) {
                        form.regex().find(text, window, span -> offer(form, span));
                    }
                }
                int listEnd = listed == null || listed.equals(lastListed) ? -1 : listed.end();
                boolean listGoesOn = listEnd >= 0 && listEnd + Labels.WIDEST_LIST_GAP >= stretch.end();
                stretch = listGoesOn ? new Span(listEnd, listEnd + Surroundings.LONGEST_VALUE) : null;
            }
        }
    }

    void lookUp(Detector.Dictionary dictionary) {
        for (WordSet.Hit hit : surroundings.hits(dictionary.words())) {
            keep(hit.span(), dictionary.basis(), null);
        }
    }

    void lookUp(Detector.Terms terms) {
        List<Span> found = terms.terms().find(text);
        int first = 0;
        for (int next = 1; next <= found.size(); next++) {
            if (next == found.size()
                    || found.get(next).start() - found.get(next - 1).end() > terms.proximity()) {
                if (next - first >= terms.minMatches()) {
                    found.subList(first, next).forEach(span -> keep(span, terms.basis(), null));
                }
                first = next;
            }
        }
    }

    void name(Detector.Names names) {
        boolean anyKeyword = hasKeywordAnywhere();
        if (anyKeyword || !names.needsKeyword()) {
            for (Candidate name : surroundings.names()) {
                Basis basis = names.needsKeyword() ? name.basis().needingKeyword() : name.basis();
                if (anyKeyword || !basis.needsKeyword()) {
                    keep(name.span(), basis, null);
                }
            }
        }
    }

    /** Returns the end of the value that was kept, or {@link Regex#REFUSED}. */
    private int offer(Detector.Form form, Span match) {
        offeredUpTo = Math.max(offeredUpTo, match.end());
        Validator validator = form.validator();
        for (Span span = match; span != null; ) {
            Standalone standing = form.standalone() ? Standalone.of(text, span) : Standalone.ALONE;
            Basis basis = standing == Standalone.DOUBTFUL ? form.basis().needingKeyword() : form.basis();
            if (standing != Standalone.EMBEDDED && keep(span, basis, validator)) {
                return span.end();
            }
            span = validator != null && validator.knowsLength() ? withoutLastGroup(span) : null;
        }
        return Regex.REFUSED;
    }

    private @Nullable Span withoutLastGroup(Span span) {
        int end = span.end();
        while (end > span.start() && Character.isLetterOrDigit(text.charAt(end - 1))) {
            end--;
        }
        while (end > span.start() && !Character.isLetterOrDigit(text.charAt(end - 1))) {
            end--;
        }
        return end > span.start() ? new Span(span.start(), end) : null;
    }

    private boolean keep(Span span, Basis basis, @Nullable Validator validator) {
        boolean inList = listed != null && Labels.continuesList(text, listed, span);
        List<Clue> clues = inList ? listClues : Clue.settle(surroundings.clues(scanner.contexts(), span));
        Validation validation = scanner.validation();
        if ((basis.needsKeyword() && clues.stream().noneMatch(Clue::raises))
                || !validation.accepts(text.substring(span.start(), span.end()), validator)) {
            return false;
        }
        List<String> why = new ArrayList<>(List.of(basis.why()));
        if (validator != null) {
            why.add(validator.evidence());
        }
        if (validation.validator() != null) {
            why.add(validation.validator().evidence());
        }
        double sum = basis.confidence();
        for (Clue clue : clues) {
            sum += clue.context().change();
            why.add(clue.why());
            if (clue.leadsList()) {
                listed = span;
                listClues = clues;
            }
        }
        double confidence = Math.round(Math.clamp(sum, 0, 1) * 1000) / 1000.0;
        return confidence >= validation.minConfidence()
                && findings.add(new Finding(
                        scanner, surroundings.part(), surroundings.toSource(span), confidence, List.copyOf(why)));
    }

    private boolean hasKeywordAnywhere() {
        for (Context context : scanner.contexts()) {
            if (context.raises() && !surroundings.hits(context.keywords()).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private boolean mayHaveKeyword(Span window) {
        for (Context context : scanner.contexts()) {
            if (context.raises() && surroundings.mayHaveClue(context, window)) {
                return true;
            }
        }
        return listed != null && window.start() - listed.end() <= Labels.WIDEST_LIST_GAP;
    }
}
