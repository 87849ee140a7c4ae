package org.sluice.core.inspect;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sluice.core.match.Regex;
import org.sluice.core.text.Box;
import org.sluice.core.text.Span;

/** Reads the rules of a rule set. */
final class RuleReader {
    private static final String FULL = "MATCHING_TYPE_FULL_MATCH";
    private static final String PARTIAL = "MATCHING_TYPE_PARTIAL_MATCH";
    private static final String INVERSE = "MATCHING_TYPE_INVERSE_MATCH";
    private static final String SPECIFIC = "MATCHING_TYPE_RULE_SPECIFIC";
    private static final List<String> MATCHING_TYPES = List.of(FULL, PARTIAL, INVERSE, SPECIFIC);

    private final TypeCatalogue types;
    private final Likelihood leastContext;

    /** An exclusion by other types heeds their matches from {@code leastContext} up. */
    RuleReader(TypeCatalogue types, Likelihood leastContext) {
        this.types = types;
        this.leastContext = leastContext;
    }

    InspectionRule read(Fields rule, Set<String> targets) throws InvalidRequestException {
        String kind = rule.only("hotwordRule", "exclusionRule", "adjustmentRule")
                .oneOf("hotwordRule", "exclusionRule", "adjustmentRule");
        Fields body = rule.get(kind);
        return switch (kind) {
            case "hotwordRule" ->
                new InspectionRule(
                        targets,
                        near(body.only("hotwordRegex", "proximity", "likelihoodAdjustment")),
                        adjustment(body, "a hotword rule"));
            case "exclusionRule" -> new InspectionRule(targets, exclusion(body), match -> Optional.empty());
            default -> new InspectionRule(targets, overlap(body), adjustment(body, "an adjustment rule"));
        };
    }

    static Pattern pattern(Fields regex) throws InvalidRequestException {
        Fields source = regex.get("pattern");
        try {
            return Regex.compile(source.text());
        } catch (IllegalArgumentException e) {
            throw source.wrong("not an RE2 pattern: " + e.getMessage());
        }
    }

    private static InspectionRule.Test near(Fields rule) throws InvalidRequestException {
        Hotword hotword = Hotword.read(rule);
        return (passage, all) -> match -> hotword.isNear(match.span(), passage);
    }

    private InspectionRule.Test exclusion(Fields rule) throws InvalidRequestException {
        String[] kinds = {"dictionary", "regex", "excludeInfoTypes", "excludeByHotword", "excludeByImageFindings"};
        String kind = rule.only(Stream.concat(Stream.of(kinds), Stream.of("matchingType"))
                        .toArray(String[]::new))
                .oneOf(kinds);
        String matching = rule.get("matchingType").choice(MATCHING_TYPES);
        if (kind.equals("excludeByImageFindings")) {
            if (!matching.equals(SPECIFIC)) {
                throw rule.get("matchingType").wrong("must be " + SPECIFIC);
            }
            return placed(rule.get(kind).only("infoTypes", "imageContainmentType"), leastContext);
        }
        if (!List.of(FULL, PARTIAL, INVERSE).contains(matching) && !kind.equals("excludeByHotword")) {
            throw rule.get("matchingType").wrong("must be " + FULL + ", " + PARTIAL + " or " + INVERSE);
        }
        boolean full = matching.equals(FULL);
        Fields body = rule.get(kind);
        InspectionRule.Test test = switch (kind) {
            case "dictionary" -> listed(Phrases.read(body), full);
            case "regex" -> matching(pattern(body.only("pattern")), full);
            case "excludeInfoTypes" ->
                overlapping(types.names(body.only("infoTypes").get("infoTypes")), leastContext, full);
            default -> near(body.only("hotwordRegex", "proximity"));
        };
        return matching.equals(INVERSE) ? test.inverse() : test;
    }

    private InspectionRule.Test overlap(Fields rule) throws InvalidRequestException {
        String kind = rule.only("adjustByMatchingInfoTypes", "adjustByImageFindings", "likelihoodAdjustment")
                .oneOf("adjustByMatchingInfoTypes", "adjustByImageFindings");
        Fields by = rule.get(kind);
        Likelihood least = by.get("minLikelihood").likelihood().orElse(Likelihood.POSSIBLE);
        if (kind.equals("adjustByImageFindings")) {
            return placed(by.only("infoTypes", "minLikelihood", "imageContainmentType"), least);
        }
        by.only("infoTypes", "minLikelihood", "matchingType");
        Set<String> context = types.names(by.get("infoTypes"));
        if (!by.get("matchingType").choice(MATCHING_TYPES).equals(PARTIAL)) {
            throw by.get("matchingType").wrong("must be " + PARTIAL);
        }
        return overlapping(context, least, false);
    }

    private InspectionRule.Test placed(Fields by, Likelihood least) throws InvalidRequestException {
        Set<String> context = types.names(by.get("infoTypes"));
        Fields containment = by.get("imageContainmentType").only("encloses", "fullyInside", "overlaps");
        String kind = containment.oneOf("encloses", "fullyInside", "overlaps");
        containment.get(kind).only();
        BiPredicate<Box, Box> related = switch (kind) {
            case "encloses" -> Box::contains;
            case "fullyInside" -> (other, target) -> target.contains(other);
            default -> Box::overlaps;
        };
        return (passage, all) -> {
            List<Box> others = all.stream()
                    .filter(other -> context.contains(other.type()) && least.admits(other.confidence()))
                    .flatMap(other -> outline(other, passage).stream())
                    .toList();
            return match -> outline(match, passage).stream()
                    .anyMatch(target -> others.stream().anyMatch(other -> related.test(other, target)));
        };
    }

    /** The box around a match, on the page where it begins. */
    private static Optional<Box> outline(Match match, Passage passage) {
        return match.boxes(passage).stream().reduce((all, next) -> all.page() == next.page() ? all.with(next) : all);
    }

    private static InspectionRule.Test listed(Phrases phrases, boolean full) {
        return (passage, all) -> match -> full
                ? phrases.cover(passage.text(match.span()))
                : !phrases.findIn(passage.text(match.span())).isEmpty();
    }

    private static InspectionRule.Test matching(Pattern pattern, boolean full) {
        return (passage, all) -> match -> {
            String quote = passage.text(match.span());
            List<Span> found = new ArrayList<>();
            for (Matcher matcher = pattern.matcher(quote); matcher.find(); ) {
                found.add(new Span(matcher.start(), matcher.end()));
            }
            Span whole = new Span(0, quote.length());
            return full ? pattern.matches(quote) || new Spans(found).cover(whole) : new Spans(found).overlap(whole);
        };
    }

    private static InspectionRule.Test overlapping(Set<String> context, Likelihood least, boolean full) {
        return (passage, all) -> {
            Spans spans = new Spans(all.stream()
                    .filter(other -> context.contains(other.type()) && least.admits(other.confidence()))
                    .map(Match::span)
                    .toList());
            return match -> full ? spans.cover(match.span()) : spans.overlap(match.span());
        };
    }

    private static Function<Match, Optional<Match>> adjustment(Fields rule, String cause)
            throws InvalidRequestException {
        Fields adjustment = rule.get("likelihoodAdjustment").only("fixedLikelihood", "relativeLikelihood");
        Fields value = adjustment.get(adjustment.oneOf("fixedLikelihood", "relativeLikelihood"));
        if (adjustment.get("relativeLikelihood").isPresent()) {
            int steps = value.integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
            return match -> Optional.of(match.movedTo(match.likelihood().movedBy(steps), cause));
        }
        Likelihood band = value.likelihood().orElseThrow(() -> value.wrong("must name a likelihood"));
        return match -> Optional.of(match.movedTo(band, cause));
    }
}
