package org.sluice.core.scan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Span;

/** Turns findings into the edits that hide them. */
public final class Redactions {
    private Redactions() {}

    /** The edits for findings of one part, which may repeat and overlap. */
    public static List<Edit> of(Collection<Finding> findings) {
        List<Edit> wanted = findings.stream()
                .flatMap(finding ->
                        finding.scanner().masking().edits(finding.part().text(), finding.span()).stream())
                .sorted(Comparator.<Edit>comparingInt(edit -> edit.span().start())
                        .thenComparingInt(edit -> -edit.span().end()))
                .toList();
        List<Edit> edits = new ArrayList<>();
        int covered = 0;
        for (Edit edit : wanted) {
            Span span = edit.span();
            if (span.start() >= covered) {
                edits.add(edit);
            } else if (span.end() > covered) {
                edits.add(new Edit(
                        new Span(covered, span.end()),
                        String.valueOf(Masking.STAR).repeat(span.end() - covered)));
            }
            covered = Math.max(covered, span.end());
        }
        return edits;
    }
}
