package org.sluice.core.inspect;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One rule: where its test holds for a match of a target type, the match is adjusted or dropped.
 *
 * @param effect gives nothing for a match that is dropped
 */
record InspectionRule(Set<String> targets, Test test, Function<Match, Optional<Match>> effect) {
    /** Looks at all matches as they stand before the rule, and then answers for each target. */
    interface Test {
        Predicate<Match> given(Passage passage, List<Match> all);

        default Test inverse() {
            return (passage, all) -> given(passage, all).negate();
        }
    }

    List<Match> apply(Passage passage, List<Match> matches) {
        if (matches.stream().noneMatch(match -> targets.contains(match.type()))) {
            return matches;
        }
        Predicate<Match> holds = test.given(passage, matches);
        return matches.stream()
                .flatMap(match -> targets.contains(match.type()) && holds.test(match)
                        ? effect.apply(match).stream()
                        : Stream.of(match))
                .toList();
    }
}
