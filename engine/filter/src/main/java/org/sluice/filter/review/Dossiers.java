package org.sluice.filter.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Verdict;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Masking;
import org.sluice.core.scan.Redactions;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.ScannerSet;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Positions;
import org.sluice.core.text.Span;
import org.sluice.filter.judge.Faults;
import org.sluice.filter.judge.Inspection;
import org.sluice.filter.judge.Masker;
import org.sluice.filter.store.Dossier;

/** Cuts the passages that show a verdict's findings in their context. Every value in one is marked, whatever rule it is behind. */
public final class Dossiers {
    private static final int MOST_FOR_A_RULE = 25;
    private static final int MOST_MATCHES = 5000;
    private static final int CONTEXT = 140;
    private static final int LONGEST_WORD = 30;
    private static final int LONGEST_PASSAGE = 1500;

    private Dossiers() {}

    /** The masker must know the verdict's findings. A fault costs the passages only, and never keeps mail from being held. */
    public static Dossier of(Inspection inspection, Verdict verdict, Masker masker) {
        try {
            return withPassages(inspection, verdict, masker);
        } catch (RuntimeException | OutOfMemoryError fault) {
            Faults.log("Cutting the passages for review failed", fault);
            return new Dossier(List.of(), 0, matches(verdict));
        }
    }

    private static Dossier withPassages(Inspection inspection, Verdict verdict, Masker masker) {
        List<Finding> violating = verdict.findings(Action.ALLOW);
        Set<Finding> behindRules = new HashSet<>(violating);

        Map<Part, List<Finding>> chosen = verdict.violations().stream()
                .flatMap(violation -> violation.evidence().findings().stream().limit(MOST_FOR_A_RULE))
                .collect(Collectors.groupingBy(Finding::part, LinkedHashMap::new, Collectors.toList()));
        List<Dossier.Passage> passages = new ArrayList<>();
        Set<Finding> shown = new HashSet<>();
        chosen.forEach((part, findings) -> {
            List<Finding> hidden = Stream.of(
                            violating.stream(),
                            inspection.evidence().findings().stream().filter(Dossiers::isWorthHiding),
                            masker.repeatsIn(part).stream())
                    .flatMap(found -> found)
                    .filter(finding -> finding.part().equals(part))
                    .toList();
            Positions positions = new Positions(part);
            findings.sort(Comparator.comparingInt(finding -> finding.span().start()));
            for (Span window : windows(part.text(), findings)) {
                List<Finding> marks = hidden.stream()
                        .filter(finding -> finding.span().overlaps(window))
                        .sorted(Comparator.comparingInt(
                                finding -> finding.span().start()))
                        .toList();
                List<Finding> causes =
                        marks.stream().filter(behindRules::contains).toList();
                shown.addAll(causes);
                String place = part.name()
                        + (part.text().contains("\n")
                                ? ", "
                                        + positions.location(
                                                causes.getFirst().span().start())
                                : "");
                passages.add(new Dossier.Passage(masker.mask(place), pieces(part.text(), window, marks, behindRules)));
            }
        });
        return new Dossier(passages, violating.size() - shown.size(), matches(verdict));
    }

    /** The dossier's values as findings, for those that look for them again. */
    static List<Finding> findings(List<Dossier.Match> matches, ScannerSet scanners) {
        Map<String, Scanner> byName = new HashMap<>();
        scanners.scanners().forEach(scanner -> byName.put(scanner.name(), scanner));
        // A value whose scanner is no longer defined is still a value, and any scanner's stars hide it.
        Scanner other = scanners.scanners().getFirst().with(new Masking(null, 0));
        return matches.stream()
                .map(match -> new Finding(
                        byName.getOrDefault(match.scanner(), other),
                        new Part("", match.value()),
                        new Span(0, match.value().length()),
                        1,
                        List.of()))
                .toList();
    }

    private static boolean isWorthHiding(Finding finding) {
        return finding.confidence() >= Finding.POSSIBLE || finding.scanner().exclusive();
    }

    private static List<Dossier.Match> matches(Verdict verdict) {
        return verdict.violations().stream()
                .flatMap(violation -> violation.evidence().findings().stream()
                        .map(finding -> new Dossier.Match(
                                finding.scanner().name(),
                                finding.value().reveal(),
                                violation.action().isAtLeast(Action.TAG))))
                .distinct()
                .limit(MOST_MATCHES)
                .toList();
    }

    /** Each has at least one of the findings, which come in text order. Those that touch are joined, up to a length. */
    private static List<Span> windows(String text, List<Finding> findings) {
        List<Span> windows = new ArrayList<>();
        for (Finding finding : findings) {
            int start = wordEdge(text, Math.max(0, finding.span().start() - CONTEXT), -1);
            int end = wordEdge(text, Math.min(text.length(), finding.span().end() + CONTEXT), 1);
            Span last = windows.isEmpty() ? null : windows.getLast();
            if (last == null || start > last.end()) {
                windows.add(new Span(start, end));
            } else if (last.length() < LONGEST_PASSAGE) {
                windows.set(windows.size() - 1, new Span(last.start(), Math.max(last.end(), end)));
            } else if (finding.span().end() > last.end()) {
                windows.add(new Span(last.end(), end));
            }
        }
        return windows;
    }

    private static int wordEdge(String text, int from, int step) {
        int at = from;
        while (at > 0
                && at < text.length()
                && !Character.isWhitespace(text.charAt(at))
                && Math.abs(at - from) < LONGEST_WORD) {
            at += step;
        }
        return at;
    }

    /** Marks that overlap make one piece. One that crosses the window's edge is taken whole, so that it is masked whole. */
    private static List<Dossier.Piece> pieces(String text, Span window, List<Finding> marks, Set<Finding> behindRules) {
        List<Dossier.Piece> pieces = new ArrayList<>();
        int at = Math.min(window.start(), marks.getFirst().span().start());
        String lead = at > 0 ? "… " : "";
        for (int first = 0, next; first < marks.size(); first = next) {
            int start = marks.get(first).span().start();
            int end = marks.get(first).span().end();
            for (next = first + 1; next < marks.size() && marks.get(next).span().start() < end; next++) {
                end = Math.max(end, marks.get(next).span().end());
            }
            pieces.add(plain(first == 0 ? lead + text.substring(at, start).stripLeading() : text.substring(at, start)));
            pieces.add(marked(text, new Span(start, end), marks.subList(first, next), behindRules));
            at = end;
        }
        int end = Math.max(at, window.end());
        pieces.add(plain(text.substring(at, end).stripTrailing()
                + (text.substring(end, Math.min(text.length(), end + CONTEXT)).isBlank() ? "" : " …")));
        return pieces;
    }

    private static Dossier.Piece plain(String text) {
        return new Dossier.Piece(text, text, "", false);
    }

    private static Dossier.Piece marked(String text, Span span, List<Finding> overlapping, Set<Finding> behindRules) {
        String value = text.substring(span.start(), span.end());
        List<Edit> edits = Redactions.of(overlapping).stream()
                .map(edit -> new Edit(
                        new Span(edit.span().start() - span.start(), edit.span().end() - span.start()),
                        edit.replacement()))
                .toList();
        Optional<Finding> cause =
                overlapping.stream().filter(behindRules::contains).findFirst();
        return new Dossier.Piece(
                value,
                Edit.apply(value, edits),
                cause.orElse(overlapping.getFirst()).scanner().label(),
                cause.isPresent());
    }
}
