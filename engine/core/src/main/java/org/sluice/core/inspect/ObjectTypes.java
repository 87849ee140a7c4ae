package org.sluice.core.inspect;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Box;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Pictured;
import org.sluice.core.text.Span;

/** Google's types for things in pictures, from the marks that the detectors leave among the recognised words. */
final class ObjectTypes {
    private static final String PERSON = "OBJECT_TYPE/PERSON";
    private static final String PLATE = "OBJECT_TYPE/LICENSE_PLATE";
    private static final String PASSPORT = "OBJECT_TYPE/PERSON/PASSPORT";
    private static final String ID_CARD = "OBJECT_TYPE/PERSON/PHOTO_ID_CARD";
    static final List<String> NAMES = List.of(PERSON, PLATE, PASSPORT, ID_CARD);

    // OCR makes too many mistakes in a machine-readable zone for its check digits to be of use.
    private static final String ZONE = "(?m)^(?=[^\\n]{0,45}[<«]{2})%s[A-Z0-9<« ]{24,50}$";
    private static final Pattern PASSPORT_ZONE = Pattern.compile(ZONE.formatted("P[<«A-Z] ?[A-Z][A-Z<]{2}[A-Z]"));
    private static final Pattern ID_CARD_ZONE =
            Pattern.compile(ZONE.formatted("(?:I[<«A-Z]|[AC][<«]) ?[A-Z][A-Z<]{2}(?=[^\\n]{0,30}\\d{4})"));
    private static final Phrases PASSPORT_WORDS = new Phrases(List.of(
            "passport", "passeport", "reisepass", "pasaporte", "passaporto", "passaporte", "paspoort", "paszport"));
    private static final Phrases ID_CARD_WORDS = new Phrases(List.of(
            "identity card",
            "identification card",
            "id card",
            "driver license",
            "driver's license",
            "drivers license",
            "driver's licence",
            "driver licence",
            "driving licence",
            "residence permit",
            "resident card",
            "personalausweis",
            "führerschein",
            "carte nationale d'identité",
            "carte d'identité",
            "permis de conduire",
            "documento nacional de identidad",
            "permiso de conducción",
            "carta di identità",
            "carta d'identità",
            "identiteitskaart",
            "rijbewijs"));

    private ObjectTypes() {}

    /** @throws InvalidRequestException if the type's detector is not installed */
    static InfoType named(String name, Scanner facialPhoto, Fields where) throws InvalidRequestException {
        if ((name.equals(PLATE) ? Pictured.LICENSE_PLATE : Pictured.FACE)
                .cascade()
                .isEmpty()) {
            throw where.wrong("the detector for '" + name + "' is not installed; install OpenCV's cascades"
                    + " (Debian: opencv-data), or name their folder in " + Pictured.FOLDER_VARIABLE);
        }
        return switch (name) {
            case PERSON -> InfoType.of(name, Set.of(facialPhoto), ObjectTypes::isSighting);
            case PLATE ->
                new InfoType(name, Set.of(), (passage, none) -> sightings(Pictured.LICENSE_PLATE, name, passage));
            case PASSPORT ->
                new InfoType(
                        name, Set.of(), (passage, none) -> documents(name, PASSPORT_ZONE, PASSPORT_WORDS, passage));
            default ->
                new InfoType(name, Set.of(), (passage, none) -> documents(name, ID_CARD_ZONE, ID_CARD_WORDS, passage));
        };
    }

    /** The scanner also finds words about photos, and anyone can type a mark. */
    private static boolean isSighting(Finding finding) {
        String text = finding.value().reveal();
        return (text.equals(Pictured.FACE.mark(true)) || text.equals(Pictured.FACE.mark(false)))
                && !finding.part().layout().boxes(finding.span()).isEmpty();
    }

    private static Stream<Match> sightings(Pictured kind, String type, Passage passage) {
        return Stream.of(true, false)
                .flatMap(sure -> spans(Pattern.compile(kind.mark(sure), Pattern.LITERAL), passage)
                        .map(span -> new Match(
                                type,
                                span,
                                (sure ? Likelihood.LIKELY : Likelihood.POSSIBLE).confidence(),
                                null,
                                List.of())))
                .filter(match -> !match.boxes(passage).isEmpty());
    }

    /** At most one for each page, and it takes in all that was recognised there. */
    private static Stream<Match> documents(String type, Pattern zone, Phrases wording, Passage passage) {
        Layout layout = passage.part().layout();
        Map<Integer, Box> pages = layout.boxes(new Span(0, passage.part().text().length())).stream()
                .collect(Collectors.toMap(Box::page, box -> box, Box::with));
        if (pages.isEmpty()) {
            return Stream.empty();
        }
        Set<Integer> withFace = sightings(Pictured.FACE, PERSON, passage)
                .map(face -> face.boxes(passage).getFirst().page())
                .collect(Collectors.toSet());
        Map<Integer, Match> found = new TreeMap<>();
        for (Likelihood band : List.of(Likelihood.LIKELY, Likelihood.POSSIBLE)) {
            boolean byZone = band == Likelihood.LIKELY;
            for (Span span : byZone
                    ? spans(zone, passage).toList()
                    : wording.findIn(passage.part().text())) {
                layout.boxes(span).stream()
                        .map(Box::page)
                        .filter(page -> byZone || withFace.contains(page))
                        .forEach(page -> found.putIfAbsent(
                                page, new Match(type, span, band.confidence(), null, List.of(), pages.get(page))));
            }
        }
        return found.values().stream();
    }

    private static Stream<Span> spans(Pattern pattern, Passage passage) {
        return pattern.matcher(passage.part().text()).results().map(found -> new Span(found.start(), found.end()));
    }
}
