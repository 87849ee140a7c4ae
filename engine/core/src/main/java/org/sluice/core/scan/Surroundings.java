package org.sluice.core.scan;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sluice.core.match.WordList;
import org.sluice.core.match.WordSet;
import org.sluice.core.text.Cell;
import org.sluice.core.text.NormalText;
import org.sluice.core.text.Part;
import org.sluice.core.text.Sorted;
import org.sluice.core.text.Span;

/** One part under scan: its normal text, and which keywords are near a given place in it. */
final class Surroundings {
    private final Part part;
    private final NormalText normal;
    private final Map<WordList, List<WordSet.Hit>> hits;

    Surroundings(Part part, WordSet words) {
        this.part = part;
        this.normal = new NormalText(part);
        this.hits = words.find(normal.text());
    }

    Part part() {
        return part;
    }

    String text() {
        return normal.text();
    }

    Span toSource(Span span) {
        return normal.toSource(span, part);
    }

    List<WordSet.Hit> hits(WordList words) {
        return hits.getOrDefault(words, List.of());
    }

    /** A quick test that is true if {@link #evidence} could be found for any match in the window. */
    boolean mayHaveEvidence(Context context, Span window) {
        List<WordSet.Hit> found = hits(context.keywords());
        int first = firstEndingAfter(found, window.start() - context.proximity() - 1);
        return !found.isEmpty()
                && (part.layout().hasCells()
                        || firstStartingBy(found, first, window.end() + context.proximity()) != null);
    }

    /** Names the keyword that speaks for a match, or returns null if none does. */
    @Nullable
    String evidence(Context context, Span match) {
        List<WordSet.Hit> found = hits(context.keywords());
        if (found.isEmpty()) {
            return null;
        }
        int from = match.start() - context.proximity();
        int to = match.end() + context.proximity();
        Cell cell = part.layout().cellAt(normal.toSource(match.start()));
        Span header = cell == null ? null : cell.header();
        if (cell != null && header != null) {
            int inHeader = firstEndingAfter(found, normal.fromSource(header.start()));
            if (inHeader < found.size() && found.get(inHeader).span().end() <= normal.fromSource(header.end())) {
                return "column '"
                        + part.text().substring(header.start(), header.end()).strip() + "'";
            }
            from = Math.max(from, normal.fromSource(cell.row().start()) + 1);
            to = Math.min(to, normal.fromSource(cell.row().end()) - 1);
        }
        int after = firstEndingAfter(found, match.start());
        if (after > 0) {
            WordSet.Hit before = found.get(after - 1);
            if (before.span().end() >= from
                    && !(context.asLabel() && hasDigit(before.span().end(), match.start()))) {
                return "after '" + before.word() + "'";
            }
        }
        WordSet.Hit later = context.asLabel() ? null : firstStartingBy(found, firstEndingAfter(found, match.end()), to);
        return later == null ? null : "before '" + later.word() + "'";
    }

    private boolean hasDigit(int from, int to) {
        return text().substring(from, to).chars().anyMatch(Character::isDigit);
    }

    private static WordSet.@Nullable Hit firstStartingBy(List<WordSet.Hit> found, int index, int limit) {
        return index < found.size() && found.get(index).span().start() <= limit ? found.get(index) : null;
    }

    private static int firstEndingAfter(List<WordSet.Hit> found, int offset) {
        return Sorted.firstAbove(found, hit -> hit.span().end(), offset);
    }
}
