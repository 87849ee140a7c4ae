package org.sluice.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Edit;
import org.sluice.core.text.IntList;
import org.sluice.core.text.Span;

/**
 * A text with some ranges replaced, such as escapes by their characters or folds by nothing, and the way back. Ranges
 * are replaced in order, before the text is first asked for.
 */
final class DerivedText {
    private final String source;
    private final UnaryOperator<String> escape;
    private final IntList sourceStarts = new IntList();
    private final IntList sourceEnds = new IntList();
    private final IntList starts = new IntList();
    private final IntList ends = new IntList();
    private StringBuilder built = new StringBuilder();
    private int copied;
    private @Nullable String text;

    /** What is written back to the source goes through {@code escape}. */
    DerivedText(String source, UnaryOperator<String> escape) {
        this.source = source;
        this.escape = escape;
    }

    void replace(int from, int to, String replacement) {
        sourceStarts.add(from);
        sourceEnds.add(to);
        starts.add(built.append(source, copied, from).length());
        ends.add(built.append(replacement).length());
        copied = to;
    }

    boolean isChanged() {
        return !starts.isEmpty();
    }

    String text() {
        if (text == null) {
            text = isChanged() ? built.append(source, copied, source.length()).toString() : source;
            built = new StringBuilder();
        }
        return text;
    }

    /** Where an offset has moved to. It may not lie inside a replaced range. */
    int fromSource(int offset) {
        int before = sourceEnds.floorIndex(offset);
        return before < 0 ? offset : offset - sourceEnds.get(before) + ends.get(before);
    }

    /**
     * The edits to the source that make these edits to the text. What was replaced by nothing stays, so folded lines stay
     * folded. A replacement as long as what it replaces is shared out; any other goes whole to its start.
     */
    List<Edit> toSource(List<Edit> edits) {
        List<Edit> changes = new ArrayList<>();
        Map<Integer, List<Edit>> insideRanges = new HashMap<>();
        for (Edit edit : edits) {
            Span span = edit.span();
            boolean inStep = edit.replacement().length() == span.length();
            for (int at = span.start(); at < span.end(); ) {
                int range = starts.floorIndex(at);
                boolean inside = range >= 0 && at < ends.get(range);
                int next = range + 1 < starts.size() ? starts.get(range + 1) : span.end();
                int to = Math.min(span.end(), inside ? ends.get(range) : next);
                String whole = at == span.start() ? edit.replacement() : "";
                String share = inStep ? edit.replacement().substring(at - span.start(), to - span.start()) : whole;
                if (inside) {
                    insideRanges
                            .computeIfAbsent(range, key -> new ArrayList<>())
                            .add(new Edit(new Span(at - starts.get(range), to - starts.get(range)), share));
                } else {
                    int shift = range < 0 ? 0 : sourceEnds.get(range) - ends.get(range);
                    changes.add(new Edit(new Span(at + shift, to + shift), escape.apply(share)));
                }
                at = to;
            }
        }
        insideRanges.forEach((range, inside) -> changes.add(new Edit(
                new Span(sourceStarts.get(range), sourceEnds.get(range)),
                escape.apply(Edit.apply(text().substring(starts.get(range), ends.get(range)), inside)))));
        changes.sort(Comparator.comparingInt(change -> change.span().start()));
        return changes;
    }

    /** The range of the source that a range of the text came from. */
    Span toSource(Span span) {
        List<Edit> pieces = toSource(List.of(new Edit(span, "")));
        return new Span(
                pieces.getFirst().span().start(), pieces.getLast().span().end());
    }
}
