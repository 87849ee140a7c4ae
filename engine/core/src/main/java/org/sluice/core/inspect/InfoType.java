package org.sluice.core.inspect;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;

/**
 * One source of a type's matches. A custom type with a built-in's name is a second source for that name.
 *
 * @param finder is given the findings of {@code scanners} in a passage
 */
record InfoType(String name, Set<Scanner> scanners, BiFunction<Passage, List<Finding>, Stream<Match>> finder) {
    /** A type whose matches are those of its scanners' findings that pass a test. */
    static InfoType of(String name, Set<Scanner> scanners, Predicate<Finding> counts) {
        return new InfoType(
                name,
                scanners,
                (passage, findings) -> findings.stream().filter(counts).map(finding -> Match.of(name, finding)));
    }

    Stream<Match> matches(Passage passage, List<Finding> all) {
        return finder.apply(
                passage,
                all.stream()
                        .filter(finding -> scanners.contains(finding.scanner()))
                        .toList());
    }
}
