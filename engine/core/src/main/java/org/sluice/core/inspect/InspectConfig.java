package org.sluice.core.inspect;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sluice.core.config.BuiltInScanners;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.ScannerSet;
import org.sluice.core.text.Part;

/** The types and rules of an InspectConfig, for a request or for mail. Immutable and thread-safe. */
public final class InspectConfig {
    private static final String[] FIELDS = {
        "infoTypes", "customInfoTypes", "ruleSet", "minLikelihood", "minLikelihoodPerInfoType", "limits", "includeQuote"
    };

    private final TypeCatalogue catalogue;
    private final List<InfoType> types;
    private final Set<String> requested = new LinkedHashSet<>();
    private final List<InspectionRule> rules = new ArrayList<>();
    private final Map<String, Likelihood> minimums = new HashMap<>();
    private final FindingLimits limits;
    private final boolean includesQuotes;

    private InspectConfig(Fields config, Collection<Scanner> scanners, boolean forMail) throws InvalidRequestException {
        catalogue = new TypeCatalogue(scanners);
        for (Fields entry : config.only(FIELDS).get("customInfoTypes").list()) {
            requested.add(catalogue.define(entry));
        }
        requested.addAll(catalogue.request(config.get("infoTypes")));
        if (requested.isEmpty() && !forMail) {
            requested.addAll(catalogue.requestBasic(config));
        }
        // In mail, the policies' rules have their own minimums.
        Optional<Likelihood> minimum = config.get("minLikelihood")
                .likelihood()
                .or(() -> forMail ? Optional.empty() : Optional.of(Likelihood.POSSIBLE));
        minimum.ifPresent(band -> requested.forEach(name -> minimums.put(name, band)));
        for (Fields entry : config.get("minLikelihoodPerInfoType").list()) {
            Fields band = entry.only("infoType", "minLikelihood").get("minLikelihood");
            for (String name : catalogue.name(entry.get("infoType"))) {
                minimums.put(name, band.likelihood().orElseThrow(() -> band.wrong("is missing")));
            }
        }
        RuleReader reader = new RuleReader(
                catalogue,
                minimum.filter(band -> band.compareTo(Likelihood.POSSIBLE) < 0).orElse(Likelihood.POSSIBLE));
        for (Fields set : config.get("ruleSet").list()) {
            Set<String> targets = catalogue.names(set.only("infoTypes", "rules").get("infoTypes"));
            for (String target : targets) {
                if (!forMail && !requested.contains(target)) {
                    throw set.get("infoTypes").wrong("'" + target + "' is not among the types requested");
                }
            }
            if (set.get("rules").list().isEmpty()) {
                throw set.get("rules").wrong("is empty");
            }
            for (Fields rule : set.get("rules").list()) {
                rules.add(reader.read(rule, targets));
            }
        }
        if (forMail && config.get("limits").isPresent()) {
            throw config.get("limits").wrong("cannot apply to mail, where every finding counts");
        }
        limits = FindingLimits.read(config.get("limits"), catalogue);
        includesQuotes = config.get("includeQuote").flag();
        types = catalogue.used();
    }

    public static InspectConfig forRequest(Fields config) throws InvalidRequestException {
        return new InspectConfig(config, BuiltInScanners.all(), false);
    }

    /** Its rules may name any of these scanners, as well as Google's types. */
    public static InspectConfig forMail(Fields config, Collection<Scanner> scanners) throws InvalidRequestException {
        return new InspectConfig(config, scanners, true);
    }

    /** The scanners that its custom types compile to, each named {@code custom:NAME}. */
    public List<Scanner> customScanners() {
        return catalogue.customScanners();
    }

    public FindingLimits limits() {
        return limits;
    }

    public boolean includesQuotes() {
        return includesQuotes;
    }

    /** Finds the requested types in passages. Matches of different types may overlap. */
    public Function<Passage, List<Match>> inspector() {
        List<ScannerSet> sets = types.stream()
                .flatMap(type -> type.scanners().stream())
                .distinct()
                .map(scanner -> new ScannerSet(List.of(withoutDoubts(scanner))))
                .toList();
        return passage -> {
            List<Finding> findings = sets.stream()
                    .flatMap(set -> set.scan(passage.part()).stream())
                    .toList();
            return afterRules(passage, matches(passage, findings)).stream()
                    .filter(match -> requested.contains(match.type()))
                    .sorted(Comparator.comparingInt(match -> match.span().start()))
                    .toList();
        };
    }

    /** A part's findings as the rules leave them. Those of scanners that this configuration does not name are kept. */
    public List<Finding> refine(Part part, List<Finding> findings) {
        if (findings.isEmpty()) {
            return findings;
        }
        Passage passage = new Passage(part);
        List<Match> before = matches(passage, findings);
        IdentityHashMap<Finding, List<Match>> standing = byOrigin(afterRules(passage, before));
        IdentityHashMap<Finding, List<Match>> named = byOrigin(before);
        Set<Scanner> own = Set.copyOf(customScanners());
        List<Finding> refined = new ArrayList<>();
        for (Finding finding : findings) {
            List<Match> left = standing.getOrDefault(finding, List.of());
            // A rule on any of a finding's types is a rule on the finding.
            if (left.size() == named.getOrDefault(finding, List.of()).size()
                    && !(left.isEmpty() && own.contains(finding.scanner()))) {
                refined.add(left.stream()
                        .filter(match -> !match.changes().isEmpty())
                        .max(Comparator.comparingDouble(Match::confidence))
                        .map(match -> new Finding(
                                finding.scanner(),
                                part,
                                finding.span(),
                                match.confidence(),
                                Stream.concat(finding.why().stream(), match.changes().stream())
                                        .toList()))
                        .orElse(finding));
            }
        }
        return refined;
    }

    /** Where two sources of a type find the same text, the likelier match stands. */
    private List<Match> matches(Passage passage, List<Finding> findings) {
        Map<List<Object>, Match> distinct = new LinkedHashMap<>();
        types.stream()
                .flatMap(type -> type.matches(passage, findings))
                .forEach(match -> distinct.merge(
                        List.of(match.type(), match.span()),
                        match,
                        (a, b) -> a.confidence() >= b.confidence() ? a : b));
        return List.copyOf(distinct.values());
    }

    private List<Match> afterRules(Passage passage, List<Match> found) {
        List<Match> matches = found;
        for (InspectionRule rule : rules) {
            matches = rule.apply(passage, matches);
        }
        return matches.stream()
                .filter(match -> !catalogue.hidden().contains(match.type()))
                .filter(match -> minimums.getOrDefault(match.type(), Likelihood.VERY_UNLIKELY)
                        .admits(match.confidence()))
                .toList();
    }

    private static IdentityHashMap<Finding, List<Match>> byOrigin(List<Match> matches) {
        IdentityHashMap<Finding, List<Match>> grouped = new IdentityHashMap<>();
        for (Match match : matches) {
            if (match.origin() != null) {
                grouped.computeIfAbsent(match.origin(), origin -> new ArrayList<>())
                        .add(match);
            }
        }
        return grouped;
    }

    /** In a request, words such as "SKU" before a number lower it only if the caller's rules say so. */
    private static Scanner withoutDoubts(Scanner scanner) {
        if (!scanner.exclusive()) {
            return scanner;
        }
        return new Scanner(
                scanner.name(),
                scanner.label(),
                scanner.description(),
                scanner.signals(),
                scanner.detectors(),
                scanner.validation(),
                scanner.contexts().stream()
                        .filter(context -> context.change() > 0)
                        .toList(),
                scanner.rivalry(),
                scanner.masking(),
                scanner.examples());
    }
}
