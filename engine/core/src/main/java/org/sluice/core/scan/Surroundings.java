package org.sluice.core.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sluice.core.match.WordList;
import org.sluice.core.match.WordSet;
import org.sluice.core.text.Cell;
import org.sluice.core.text.NormalText;
import org.sluice.core.text.Part;
import org.sluice.core.text.Sorted;
import org.sluice.core.text.Span;

/** One part under scan: its normal text, and which keywords are near a given place in it. Not thread-safe. */
final class Surroundings {
    /** The most of a value that is looked for ahead of a keyword. */
    static final int LONGEST_VALUE = 128;

    private final Part part;
    private final NormalText normal;
    private final Map<WordList, List<WordSet.Hit>> hits;
    private @Nullable TypedTables typedTables;
    private @Nullable List<Candidate> names;

    /** The header and the row of a table cell, in the normal text. */
    record Column(Span header, Span row) {}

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

    Set<WordList> listsHit() {
        return hits.keySet();
    }

    List<Candidate> names() {
        if (names == null) {
            names = PersonNames.find(text());
        }
        return names;
    }

    /** Ascending stretches in which begins every value that a boosting keyword could speak for. */
    List<Span> stretchesNear(List<Context> contexts) {
        List<Span> near = new ArrayList<>();
        for (Context context : contexts) {
            for (WordSet.Hit hit : context.raises() ? hits(context.keywords()) : List.<WordSet.Hit>of()) {
                long start = (long) hit.span().start() - context.proximity() - LONGEST_VALUE;
                long end = mayHeadColumn(hit.span().start())
                        ? text().length()
                        : hit.span().end() + 1L + context.reach();
                near.add(new Span((int) Math.max(0, start), (int) Math.min(text().length(), end)));
            }
        }
        near.sort(Comparator.comparingInt(Span::start));
        List<Span> merged = new ArrayList<>();
        for (Span span : near) {
            Span earlier = !merged.isEmpty() && merged.getLast().end() >= span.start() ? merged.removeLast() : span;
            merged.add(new Span(earlier.start(), Math.max(earlier.end(), span.end())));
        }
        return merged;
    }

    private boolean mayHeadColumn(int offset) {
        Cell cell = cellAt(offset);
        return cell != null ? cell.header() == null : typedTables().isInHeader(offset);
    }

    /** A quick test that is true if the context could give a clue for any match in the window. */
    boolean mayHaveClue(Context context, Span window) {
        List<WordSet.Hit> found = hits(context.keywords());
        if (found.isEmpty()) {
            return false;
        }
        int first = firstEndingAfter(found, window.start() - context.reach() - 1);
        if (first < found.size() && found.get(first).span().start() - window.end() <= context.proximity()) {
            return true;
        }
        // In a typed table, one window can run across several columns.
        for (int at = window.start(); at < window.end(); at++) {
            boolean startsWord = at == window.start() || !Character.isLetterOrDigit(text().charAt(at - 1));
            if (startsWord && inHeader(found, columnAt(at)) != null) {
                return true;
            }
        }
        return false;
    }

    /** For each context that has one, the keyword that speaks for or against a match. */
    List<Clue> clues(List<Context> contexts, Span match) {
        List<Clue> clues = new ArrayList<>(0);
        for (Context context : contexts) {
            List<WordSet.Hit> found = hits(context.keywords());
            Clue clue = found.isEmpty() ? null : clue(context, found, match);
            if (clue != null && !isHexDigits(clue.span())) {
                clues.add(clue);
            }
        }
        return clues;
    }

    private @Nullable Clue clue(Context context, List<WordSet.Hit> found, Span match) {
        Column column = columnAt(match.start());
        WordSet.Hit heading = inHeader(found, column);
        if (heading != null) {
            return new Clue(context, heading.span(), heading.word(), Clue.Place.HEADER);
        }
        if (context.window() != null) {
            return inWindow(context, context.window(), found, match);
        }
        Span row = column != null && (context.asLabel() || part.layout().hasCells())
                ? column.row()
                : new Span(0, text().length());
        int after = firstEndingAfter(found, match.start());
        if (after > 0) {
            WordSet.Hit hit = longestEndingWith(found, after - 1);
            if (hit.span().end() > row.start()
                    && match.start() - hit.span().end() <= context.reach()
                    && (!context.asLabel()
                            || (Labels.leads(text(), hit, match, context.proximity())
                                    && (context.raises() || !Labels.isPaidWith(text(), hit.span(), match))))) {
                return new Clue(context, hit.span(), hit.word(), Clue.Place.EARLIER);
            }
        }
        for (; after < found.size(); after++) {
            WordSet.Hit hit = found.get(after);
            // A placeholder such as 000-00-0000 can be listed as a keyword against itself.
            if (hit.span().equals(match) && !context.raises() && !context.asLabel()) {
                return new Clue(context, hit.span(), "", Clue.Place.WITHIN);
            }
            if (hit.span().start() >= match.end()) {
                boolean near = hit.span().start() < row.end()
                        && hit.span().start() - match.end() <= context.proximity()
                        && (!context.asLabel() || (context.raises() && Labels.trails(text(), match, hit.span())));
                return near ? new Clue(context, hit.span(), hit.word(), Clue.Place.LATER) : null;
            }
        }
        return null;
    }

    private static @Nullable Clue inWindow(
            Context context, Context.Window window, List<WordSet.Hit> found, Span match) {
        int from = match.start() - window.before();
        for (int index = firstEndingAfter(found, from);
                index < found.size() && found.get(index).span().end() - match.end() <= window.after();
                index++) {
            Span keyword = found.get(index).span();
            if (keyword.start() >= from) {
                Clue.Place side = keyword.start() < match.start() ? Clue.Place.EARLIER : Clue.Place.LATER;
                return new Clue(
                        context, keyword, found.get(index).word(), keyword.overlaps(match) ? Clue.Place.WITHIN : side);
            }
        }
        return null;
    }

    /** Keywords such as "cc" and "dea" turn up in hashes and UUIDs. */
    private boolean isHexDigits(Span keyword) {
        String text = text();
        boolean touchesDigit = (keyword.start() > 0 && Character.isDigit(text.charAt(keyword.start() - 1)))
                || (keyword.end() < text.length() && Character.isDigit(text.charAt(keyword.end())));
        return touchesDigit
                && text.substring(keyword.start(), keyword.end()).chars().allMatch(HexFormat::isHexDigit);
    }

    private @Nullable Column columnAt(int offset) {
        Cell cell = cellAt(offset);
        if (cell != null) {
            return cell.header() == null ? null : new Column(fromSource(cell.header()), fromSource(cell.row()));
        }
        return typedTables().columnAt(offset);
    }

    private @Nullable Cell cellAt(int offset) {
        return part.layout().hasCells() ? part.layout().cellAt(normal.toSource(offset)) : null;
    }

    private TypedTables typedTables() {
        if (typedTables == null) {
            typedTables = new TypedTables(text());
        }
        return typedTables;
    }

    private Span fromSource(Span span) {
        return new Span(normal.fromSource(span.start()), normal.fromSource(span.end()));
    }

    private static WordSet.@Nullable Hit inHeader(List<WordSet.Hit> found, @Nullable Column column) {
        int last = column == null ? -1 : firstEndingAfter(found, column.header().end()) - 1;
        return column != null
                        && last >= 0
                        && found.get(last).span().start() >= column.header().start()
                ? longestEndingWith(found, last)
                : null;
    }

    private static WordSet.Hit longestEndingWith(List<WordSet.Hit> found, int index) {
        return found.get(firstEndingAfter(found, found.get(index).span().end() - 1));
    }

    private static int firstEndingAfter(List<WordSet.Hit> found, int offset) {
        return Sorted.firstAbove(found, hit -> hit.span().end(), offset);
    }
}
