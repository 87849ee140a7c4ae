package org.sluice.core.policy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sluice.core.match.WordList;
import org.sluice.core.match.WordSet;
import org.sluice.core.scan.Finding;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/**
 * Context that a rule asks for or is excused by. A name is an audience, or else holds for a finding that has near it
 * that word, or a finding of a scanner with that signal. Thread-safe.
 */
public final class Signals {
    private final Set<Audience> audiences = EnumSet.noneOf(Audience.class);
    private final Set<String> names;
    private final WordList list;
    private final WordSet words;
    private final int proximity;

    public Signals(Collection<String> given, int proximity) {
        this.names = given.stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toCollection(TreeSet::new));
        for (Audience audience : Audience.values()) {
            if (names.remove(Ids.of(audience))) {
                audiences.add(audience);
            }
        }
        this.list = new WordList(List.copyOf(names));
        this.words = new WordSet(List.of(list));
        this.proximity = proximity;
    }

    public boolean name(Audience audience) {
        return audiences.contains(audience);
    }

    /** The test for findings of this evidence. It searches each part once, and is not thread-safe. */
    Predicate<Finding> in(Evidence all) {
        Map<Part, List<Span>> signalling = all.findings().stream()
                .filter(finding -> finding.confidence() >= Finding.POSSIBLE && carries(finding))
                .collect(Collectors.groupingBy(Finding::part, Collectors.mapping(Finding::span, Collectors.toList())));
        Map<Part, Proximity> searched = new HashMap<>();
        return finding -> carries(finding)
                || searched.computeIfAbsent(finding.part(), part -> {
                            List<Span> spans = new ArrayList<>(signalling.getOrDefault(part, List.of()));
                            words.find(part.text())
                                    .getOrDefault(list, List.of())
                                    .forEach(hit -> spans.add(hit.span()));
                            return new Proximity(Map.of(part, spans), proximity);
                        })
                        .isNear(finding);
    }

    private boolean carries(Finding finding) {
        return finding.scanner().signals().stream().anyMatch(signal -> names.contains(signal.toLowerCase(Locale.ROOT)));
    }
}
