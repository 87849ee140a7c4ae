package org.sluice.documents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.sluice.content.Highlight;
import org.sluice.content.worker.Revision;
import org.sluice.core.text.Cell;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Sorted;
import org.sluice.core.text.Span;

/** Maps a revision's ranges of a document's text back to the places in its file, for redaction and highlighting alike. */
final class Changes {
    private final Revision revision;
    private final Map<Origin, List<Edit>> edits = new LinkedHashMap<>();
    private final Map<Origin, List<Highlight>> highlights = new LinkedHashMap<>();
    private final Map<String, List<Highlight>> cells = new LinkedHashMap<>();
    private final RemovedNumbers numbers;
    private boolean any;

    /** The share of one stretch in the range with this index. */
    private record Hit(int index, Traced.Stretch stretch) {}

    /** The {@code numbers} are shared with the files around and inside this one, such as a chart and its workbook. */
    Changes(Revision revision, RemovedNumbers numbers) {
        this.numbers = numbers;
        this.revision = revision;
    }

    /** Takes on what the revision has for a part of the document. */
    void add(Part part, List<Traced.Stretch> stretches) {
        if (isHighlighting()) {
            List<Highlight> marks = revision.takeHighlights(part);
            for (Highlight mark : marks) {
                Cell cell = part.layout().cellAt(mark.span().start());
                if (cell != null && cell.location() != null) {
                    cells.computeIfAbsent(cell.location(), key -> new ArrayList<>())
                            .add(mark);
                }
            }
            for (Hit hit : locate(marks, Highlight::span, stretches)) {
                highlights
                        .computeIfAbsent(hit.stretch.origin(), key -> new ArrayList<>())
                        .add(marks.get(hit.index).at(hit.stretch.source()));
            }
            return;
        }
        List<Edit> wanted = revision.take(part);
        any |= !wanted.isEmpty();
        numbers.addAll(part.text(), wanted);
        List<Hit> hits = locate(wanted, Edit::span, stretches);
        int[] firstTraced = new int[wanted.size()];
        Arrays.fill(firstTraced, Integer.MAX_VALUE);
        hits.forEach(hit -> firstTraced[hit.index] =
                Math.min(firstTraced[hit.index], hit.stretch.span().start()));
        for (Hit hit : hits) {
            edits.computeIfAbsent(hit.stretch.origin(), key -> new ArrayList<>())
                    .add(new Edit(
                            hit.stretch.source(),
                            share(wanted.get(hit.index), hit.stretch.span(), firstTraced[hit.index])));
        }
    }

    Revision revision() {
        return revision;
    }

    boolean isHighlighting() {
        return !revision.highlights().isEmpty();
    }

    /** Whether the document's own text has edits, even if in no place that is known. */
    boolean hasEdits() {
        return any;
    }

    RemovedNumbers numbers() {
        return numbers;
    }

    /** The edits to each origin of a kind, in its own offsets. */
    <T extends Origin> Map<T, List<Edit>> edits(Class<T> kind) {
        return ofKind(edits, kind, Changes::united);
    }

    /** The highlights in each origin of a kind, in its own offsets and their order. */
    <T extends Origin> Map<T, List<Highlight>> highlights(Class<T> kind) {
        return ofKind(
                highlights,
                kind,
                marks -> marks.stream()
                        .sorted(Comparator.comparingInt(mark -> mark.span().start()))
                        .toList());
    }

    /** The highlights in each cell, by its location, such as {@code Sheet1!B4}. */
    Map<String, List<Highlight>> highlightedCells() {
        return cells;
    }

    /** A note on the findings whose numbers are not among those marked, such as ones in properties; empty if there are none. */
    String unmarked(Set<Integer> marked) {
        String notes = revision.highlights().stream()
                .filter(mark -> !marked.contains(mark.number()))
                .map(mark -> mark.place() + "\n" + mark.note())
                .distinct()
                .collect(Collectors.joining("\n\n"));
        return notes.isEmpty() ? "" : "Also found, where no note can be put:\n\n" + notes;
    }

    private static <T extends Origin, V> Map<T, List<V>> ofKind(
            Map<Origin, List<V>> all, Class<T> kind, UnaryOperator<List<V>> order) {
        Map<T, List<V>> found = new LinkedHashMap<>();
        all.forEach((origin, list) -> {
            if (kind.isInstance(origin)) {
                found.put(kind.cast(origin), order.apply(list));
            }
        });
        return found;
    }

    /** The ranges are in text order and do not overlap. */
    private static <T> List<Hit> locate(List<T> ranges, Function<T, Span> spanOf, List<Traced.Stretch> stretches) {
        List<Hit> hits = new ArrayList<>();
        for (Traced.Stretch stretch : stretches) {
            int index = Sorted.firstAbove(
                    ranges, range -> spanOf.apply(range).end(), stretch.span().start());
            for (;
                    index < ranges.size()
                            && spanOf.apply(ranges.get(index)).start()
                                    < stretch.span().end();
                    index++) {
                Span span = spanOf.apply(ranges.get(index));
                hits.add(new Hit(index, stretch.within(span.start(), span.end())));
            }
        }
        return hits;
    }

    /** A replacement as long as what it replaces is shared out; any other goes whole to where it begins. */
    private static String share(Edit edit, Span piece, int first) {
        int start = edit.span().start();
        if (edit.replacement().length() == edit.span().length()) {
            return edit.replacement().substring(piece.start() - start, piece.end() - start);
        }
        return piece.start() == first ? edit.replacement() : "";
    }

    /** One origin can be read twice, as a paragraph with tracked changes is, or a string that two cells share. */
    private static List<Edit> united(List<Edit> all) {
        List<Edit> united = new ArrayList<>();
        int covered = 0;
        for (Edit edit : all.stream()
                .sorted(Comparator.<Edit>comparingInt(edit -> edit.span().start())
                        .thenComparingInt(edit -> -edit.span().end()))
                .toList()) {
            int end = edit.span().end();
            if (edit.span().start() >= covered) {
                united.add(edit);
            } else if (end > covered) {
                united.add(new Edit(new Span(covered, end), "*".repeat(end - covered)));
            }
            covered = Math.max(covered, end);
        }
        return united;
    }
}
