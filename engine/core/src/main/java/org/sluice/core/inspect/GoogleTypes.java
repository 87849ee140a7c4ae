package org.sluice.core.inspect;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Resources;
import org.sluice.core.text.Span;

/** Google's built-in infoTypes, in terms of Sluice's scanners. Most are a line of {@code info-types.txt}. */
final class GoogleTypes {
    static final String HEALTH = "DOCUMENT_TYPE/CONTEXT/HEALTH";
    static final List<String> BASIC = List.of(
            "CREDIT_CARD_NUMBER",
            "DATE_OF_BIRTH",
            "EMAIL_ADDRESS",
            "IBAN_CODE",
            "IP_ADDRESS",
            "PERSON_NAME",
            "PHONE_NUMBER",
            "STREET_ADDRESS",
            "US_SOCIAL_SECURITY_NUMBER");
    private static final int VIN_LENGTH = 17;
    private static final Pattern NAME_WORD = Pattern.compile("[^\\s,]++");
    private static final Pattern IDENTIFIER = Pattern.compile(
            "(?<![\\w.,/-])(?=(?:[A-Z-]{0,8}\\d){6})[A-Z\\d]++(?:-[A-Z\\d]++){0,4}+(?![\\w/]|[.,:]\\d)");
    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d|\\d\\d-\\d\\d-\\d{4}");
    private static final Map<String, List<String>> SCANNER_NAMES = Resources.text(GoogleTypes.class, "info-types.txt")
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> Pattern.compile(" +").splitAsStream(line).toList())
            .collect(Collectors.toMap(List::getFirst, words -> words.subList(1, words.size())));

    private GoogleTypes() {}

    static Set<String> names() {
        return SCANNER_NAMES.keySet();
    }

    static Optional<String> mainScanner(String name) {
        return Optional.ofNullable(SCANNER_NAMES.get(name)).map(List::getFirst);
    }

    static Optional<InfoType> named(String name, Map<String, Scanner> scannersByName) {
        return Optional.ofNullable(SCANNER_NAMES.get(name)).map(names -> {
            Set<Scanner> scanners = names.stream()
                    .map(scanner -> requireNonNull(scannersByName.get(scanner), scanner))
                    .collect(Collectors.toSet());
            return switch (name) {
                case "PERSON_NAME" -> {
                    MailboxNames mailboxes = new MailboxNames(requireNonNull(scannersByName.get("person_name")));
                    yield new InfoType(
                            name,
                            scanners,
                            (passage, findings) ->
                                    findings.stream().flatMap(finding -> personName(name, finding, mailboxes)));
                }
                case "FIRST_NAME", "LAST_NAME" ->
                    new InfoType(
                            name,
                            scanners,
                            (passage, findings) ->
                                    findings.stream().flatMap(finding -> namePart(name, finding, passage)));
                case "VEHICLE_IDENTIFICATION_NUMBER" ->
                    InfoType.of(
                            name,
                            scanners,
                            finding -> finding.value()
                                            .reveal()
                                            .replaceAll("\\W", "")
                                            .length()
                                    == VIN_LENGTH);
                case "GENERIC_ID" ->
                    new InfoType(name, scanners, (passage, findings) -> genericIds(name, passage, findings));
                case HEALTH -> new InfoType(name, scanners, HealthDocument::match);
                default -> InfoType.of(name, scanners, finding -> true);
            };
        });
    }

    /** A name stays at LIKELY until a rule raises it. An address such as james@example.com may hold one too. */
    private static Stream<Match> personName(String type, Finding finding, MailboxNames mailboxes) {
        if (!finding.scanner().name().equals("email")) {
            return Stream.of(
                    finding.confidence() >= Likelihood.LIKELY.confidence()
                            ? new Match(type, finding.span(), Likelihood.LIKELY.confidence(), finding, List.of())
                            : Match.of(type, finding));
        }
        return mailboxes
                .in(finding)
                .map(span -> new Match(type, span, Likelihood.POSSIBLE.confidence(), null, List.of()))
                .stream();
    }

    /** "Lopez, Maria" has its surname first. A lone word is a surname after a title, and a given name otherwise. */
    private static Stream<Match> namePart(String type, Finding name, Passage passage) {
        String text = passage.text(name.span());
        List<MatchResult> words = NAME_WORD.matcher(text).results().toList();
        boolean last = type.equals("LAST_NAME");
        if (words.isEmpty()
                || (words.size() == 1 && last != name.why().stream().anyMatch(why -> why.contains("title")))) {
            return Stream.empty();
        }
        MatchResult word = text.contains(",") && words.size() > 1
                ? words.get(last ? 0 : 1)
                : last ? words.getLast() : words.getFirst();
        int start = name.span().start();
        return word.group().replace(".", "").length() < 2
                ? Stream.empty()
                : Stream.of(new Match(
                        type,
                        new Span(start + word.start(), start + word.end()),
                        Math.min(name.confidence(), Likelihood.LIKELY.confidence()),
                        name,
                        List.of()));
    }

    /** Labelled account and record numbers, and as merely possible any code of capitals with six digits or more. */
    private static Stream<Match> genericIds(String type, Passage passage, List<Finding> labelled) {
        Spans taken = new Spans(labelled.stream().map(Finding::span).toList());
        Stream<Match> bare = IDENTIFIER
                .matcher(passage.part().text())
                .results()
                .filter(code -> !ISO_DATE.matcher(code.group()).matches())
                .map(code -> new Span(code.start(), code.end()))
                .filter(span -> !taken.overlap(span))
                .map(span -> new Match(type, span, Likelihood.POSSIBLE.confidence(), null, List.of()));
        return Stream.concat(labelled.stream().map(finding -> Match.of(type, finding)), bare);
    }
}
