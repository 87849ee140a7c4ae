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
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    private final Set<Scanner> concerned;
    private final Set<Scanner> own;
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
        concerned = types.stream().flatMap(type -> type.scanners().stream()).collect(Collectors.toSet());
        own = Set.copyOf(catalogue.customScanners());
    }

    public static InspectConfig forRequest(Fields config, Collection<Scanner> builtIn) throws InvalidRequestException {
        return new InspectConfig(config, builtIn, false);
    }

    /** Its rules may name any of these scanners, as well as Google's types. */
    public static InspectConfig forMail(Fields config, Collection<Scanner> scanners) throws InvalidRequestException {
        return new InspectConfig(config, scanners, true);
    }

    /** The scanners that its custom types compile to, each named {@code custom:NAME}. */
    public List<Scanner> customScanners() {
        return catalogue.customScanners();
    }

    /** Those of {@link #customScanners} that are not hidden, and do not add to a built-in scanner. */
    public List<Scanner> reportedScanners() {
        return catalogue.reportedScanners();
    }

    /** Whether a key at the top of a JSON file shows that the file is an InspectConfig. */
    public static boolean isTopField(String key) {
        String name = Fields.camelCase(key);
        return name.equals("inspectConfig") || List.of(FIELDS).contains(name);
    }

    public FindingLimits limits() {
        return limits;
    }

    public boolean includesQuotes() {
        return includesQuotes;
    }

    /** Finds the requested types in passages. Matches of different types may overlap. */
    public Function<Passage, List<Match>> inspector() {
        ScannerSet scanners = new ScannerSet(types.stream()
                .flatMap(type -> type.scanners().stream())
                .distinct()
                .map(InspectConfig::withoutDoubts)
                .toList());
        return passage -> afterRules(passage, distinct(matches(passage, scanners.scanApart(passage.part())))).stream()
                .filter(match -> requested.contains(match.type()))
                .sorted(Comparator.comparingInt(match -> match.span().start()))
                .toList();
    }

    /** A part's findings as the rules leave them. Those of scanners that this configuration does not name are kept. */
    public List<Finding> refine(Part part, List<Finding> findings) {
        if (findings.stream().noneMatch(finding -> concerned.contains(finding.scanner()))) {
            return findings;
        }
        Passage passage = new Passage(part);
        List<Match> before = matches(passage, findings);
        IdentityHashMap<Finding, List<Match>> standing = byOrigin(afterRules(passage, before));
        IdentityHashMap<Finding, List<Match>> named = byOrigin(before);
        List<Finding> refined = new ArrayList<>();
        for (Finding finding : findings) {
            List<Match> left = standing.getOrDefault(finding, List.of());
            boolean isOwn = own.contains(finding.scanner());
            // A rule on any of a finding's types is a rule on the finding.
            if (left.size() < named.getOrDefault(finding, List.of()).size() || (isOwn && left.isEmpty())) {
                continue;
            }
            Optional<Match> changed = left.stream()
                    .filter(match -> !match.changes().isEmpty())
                    .max(Comparator.comparingDouble(Match::confidence));
            refined.add(new Finding(
                    isOwn ? catalogue.namesake(left.getFirst().type()).orElse(finding.scanner()) : finding.scanner(),
                    part,
                    finding.span(),
                    changed.map(Match::confidence).orElse(finding.confidence()),
                    changed.map(match -> Stream.concat(finding.why().stream(), match.changes().stream())
                                    .toList())
                            .orElse(finding.why())));
        }
        return refined;
    }

    private List<Match> matches(Passage passage, List<Finding> findings) {
        return types.stream().flatMap(type -> type.matches(passage, findings)).toList();
    }

    /** Where two sources of a type find the same text, the likelier match stands. */
    private static List<Match> distinct(List<Match> matches) {
        Map<List<Object>, Match> distinct = new LinkedHashMap<>();
        matches.forEach(match -> distinct.merge(
                List.of(match.type(), match.span()), match, (a, b) -> a.confidence() >= b.confidence() ? a : b));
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
