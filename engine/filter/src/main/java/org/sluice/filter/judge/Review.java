package org.sluice.filter.judge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.content.Content;
import org.sluice.content.Highlight;
import org.sluice.content.RedactionException;
import org.sluice.content.ReviewPage;
import org.sluice.core.policy.Verdict;
import org.sluice.core.policy.Violation;
import org.sluice.core.scan.Finding;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Part;
import org.sluice.core.text.Positions;
import org.sluice.core.text.Span;
import org.sluice.core.text.Unscanned;

/** Copies for a reviewer, with each finding marked and explained. They hold the values, unmasked. */
public final class Review {
    private final @Nullable Content content;
    private final List<Unscanned> unscanned;
    private final Verdict verdict;
    private final Map<Part, List<Highlight>> highlights = new LinkedHashMap<>();
    private int count;

    private record Cause(Finding finding, Violation violation) {}

    Review(@Nullable Content content, Verdict verdict, List<Unscanned> unscanned) {
        this.content = content;
        this.verdict = verdict;
        this.unscanned = unscanned;
        Map<Part, List<Cause>> causes = verdict.violations().stream()
                .flatMap(violation ->
                        violation.evidence().findings().stream().map(finding -> new Cause(finding, violation)))
                .sorted(Comparator.comparingInt(cause -> cause.finding.span().start()))
                .collect(Collectors.groupingBy(cause -> cause.finding.part()));
        for (Part part : parts()) {
            if (causes.containsKey(part)) {
                highlights.put(part, mark(part, causes.get(part)));
            }
        }
    }

    /** How many places are marked. */
    public int count() {
        return count;
    }

    /** The document itself, if it is a Word document, a workbook or a PDF. */
    public byte[] document() throws RedactionException {
        if (content == null) {
            throw new RedactionException("the filter met a fault");
        }
        return content.highlight(highlights);
    }

    /** One HTML page with all the text that was read. It runs and loads nothing. */
    public String page(String title) {
        return ReviewPage.of(title, verdict, parts(), highlights, unscanned);
    }

    private List<Part> parts() {
        return content == null ? List.of() : content.parts();
    }

    /** Findings that overlap share a mark, in the colour of the most severe. */
    private List<Highlight> mark(Part part, List<Cause> causes) {
        Positions positions = new Positions(part);
        List<Highlight> marks = new ArrayList<>();
        for (int next = 0; next < causes.size(); ) {
            int first = next;
            int start = causes.get(first).finding.span().start();
            int end = start;
            do {
                end = Math.max(end, causes.get(next++).finding.span().end());
            } while (next < causes.size() && causes.get(next).finding.span().start() < end);
            List<Cause> group = causes.subList(first, next);
            marks.add(new Highlight(
                    ++count,
                    new Span(start, end),
                    Collections.max(group.stream()
                            .map(cause -> cause.violation.rule().severity())
                            .toList()),
                    part.name() + ", " + positions.location(start),
                    note(group)));
        }
        return marks;
    }

    /** The kinds of value, a line for each rule, and what to do. Frameworks often give the same advice. */
    private static String note(List<Cause> causes) {
        Stream<String> rules = causes.stream()
                .map(Cause::violation)
                .map(violation -> "%s (%s severity, %s)"
                        .formatted(
                                violation.ruleName(),
                                Ids.of(violation.rule().severity()),
                                violation.isEnforced() ? Ids.of(violation.action()) : "monitored"));
        return Stream.of(
                        causes.stream().map(cause -> cause.finding.scanner().label()),
                        rules,
                        causes.stream().map(cause -> cause.violation.rule().remediation()))
                .flatMap(lines -> lines)
                .filter(line -> !line.isBlank())
                .distinct()
                .collect(Collectors.joining("\n"));
    }
}
