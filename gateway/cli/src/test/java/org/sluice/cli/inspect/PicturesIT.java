package org.sluice.cli.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sluice.content.Limits;
import org.sluice.content.worker.Ocr;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.text.Pictured;

/** Rules on boxes, with the real worker, Tesseract and the cascades. */
class PicturesIT {
    private static final String PERSON = "OBJECT_TYPE/PERSON";
    private static final String PASSPORT = "OBJECT_TYPE/PERSON/PASSPORT";
    private static final String CARD = "OBJECT_TYPE/PERSON/PHOTO_ID_CARD";
    private static final String PLATE = "OBJECT_TYPE/LICENSE_PLATE";
    private static final String VIN = "VEHICLE_IDENTIFICATION_NUMBER";
    private static final WorkerPool WORKERS =
            new WorkerPool(Path.of(System.getProperty("sluice.lib"), "worker"), Limits.DEFAULT, 1);

    @BeforeAll
    static void needsDetectors() {
        boolean installed = Ocr.isInstalled() && Pictured.FACE.cascade().isPresent();
        assertThat(installed || System.getenv("CI") == null)
                .as("CI has Tesseract and OpenCV's cascades")
                .isTrue();
        assumeTrue(installed, "Tesseract or OpenCV's cascades are not installed");
    }

    @AfterAll
    static void stop() {
        WORKERS.close();
    }

    @Test
    void givesBoxesInPixels() throws Exception {
        JsonNode findings =
                answer(new Drawings().face(600, 300).text(50, 100, "dana@example.org"), types(PERSON, "EMAIL_ADDRESS"));
        JsonNode address = findings.at("/0/location/contentLocations/0/imageLocation/boundingBoxes/0");
        assertThat(address.get("left").asInt()).isBetween(45, 60);
        assertThat(address.get("width").asInt()).isBetween(270, 300);
        JsonNode face = findings.at("/1/location/contentLocations/0/imageLocation/boundingBoxes/0");
        assertThat(face.get("left").asInt() + face.get("width").asInt() / 2).isBetween(680, 720);
        assertThat(face.get("top").asInt() + face.get("height").asInt() / 2).isBetween(380, 420);
    }

    @Test
    void excludesAPersonWhomAPassportEncloses() throws Exception {
        String both = types(PERSON, PASSPORT);
        assertThat(found(passport(), both)).containsExactly(PASSPORT + " LIKELY", PERSON + " LIKELY");
        assertThat(found(passport(), both + exclude(PERSON, PASSPORT, "encloses")))
                .containsExactly(PASSPORT + " LIKELY");
        assertThat(found(passport(), both + exclude(PERSON, PASSPORT, "overlaps")))
                .hasSize(1);
        assertThat(found(passport(), both + exclude(PERSON, PASSPORT, "fullyInside")))
                .hasSize(2);
        assertThat(found(new Drawings().face(80, 130), both + exclude(PERSON, PASSPORT, "encloses")))
                .containsExactly(PERSON + " LIKELY");
    }

    @Test
    void excludesAPlateWithAVinInsideIt() throws Exception {
        String config = types(PLATE, VIN) + exclude(PLATE, VIN, "fullyInside");
        assertThat(found(new Drawings().plate(300, 300, "JH4KA7569PK443269", 33), config))
                .singleElement()
                .asString()
                .startsWith(VIN);
        assertThat(found(
                        new Drawings().plate(300, 300, "A 123 BC 77", 62).text(50, 60, "VIN JH4KA7569PK443269"),
                        config))
                .hasSize(2)
                .contains(PLATE + " LIKELY");
    }

    @Test
    void raisesWhatIsOnAnIdCard() throws Exception {
        Drawings card = new Drawings().face(80, 130).text(400, 100, "IDENTITY CARD", "XK 48213377");
        assertThat(found(card, types(PERSON, CARD) + raise(PERSON, "encloses", "POSSIBLE", CARD)))
                .containsExactly(CARD + " POSSIBLE", PERSON + " VERY_LIKELY");
        assertThat(found(card, types(PERSON) + raise(PERSON, "encloses", "LIKELY", CARD)))
                .containsExactly(PERSON + " LIKELY");
        assertThat(found(card, types("GENERIC_ID") + raise("GENERIC_ID", "encloses", "POSSIBLE", CARD)))
                .containsExactly("GENERIC_ID VERY_LIKELY");
        assertThat(found(new Drawings().text(400, 100, "IDENTITY CARD"), types(CARD, PERSON)))
                .isEmpty();
    }

    @Test
    void raisesAPassportWithANameInsideIt() throws Exception {
        assertThat(found(
                        passport(),
                        types(PASSPORT) + raise(PASSPORT, "fullyInside", "POSSIBLE", "PERSON_NAME", "DATE_OF_BIRTH")))
                .containsExactly(PASSPORT + " VERY_LIKELY");
    }

    private static Drawings passport() {
        return new Drawings()
                .face(80, 130)
                .text(400, 100, "PASSPORT", "Name: Anna Eriksson", "Date of birth: 12 August 1974")
                .text(
                        60,
                        500,
                        "P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<",
                        "L898902C36UTO7408122F1204159ZE184226B<<<<<10");
    }

    private static String types(String... names) {
        return "'infoTypes':[{'name':'" + String.join("'},{'name':'", names) + "'}]";
    }

    private static String exclude(String target, String context, String relation) {
        return (",'ruleSet':[{%s,'rules':[{'exclusionRule':{'matchingType':'MATCHING_TYPE_RULE_SPECIFIC',"
                        + "'excludeByImageFindings':{%s,'imageContainmentType':{'%s':{}}}}}]}]")
                .formatted(types(target), types(context), relation);
    }

    private static String raise(String target, String relation, String least, String... context) {
        return (",'ruleSet':[{%s,'rules':[{'adjustmentRule':{'likelihoodAdjustment':{'fixedLikelihood':'VERY_LIKELY'},"
                        + "'adjustByImageFindings':{%s,'minLikelihood':'%s','imageContainmentType':{'%s':{}}}}}]}]")
                .formatted(types(target), types(context), least, relation);
    }

    private static List<String> found(Drawings picture, String config) throws Exception {
        return answer(picture, config)
                .valueStream()
                .map(finding -> finding.at("/infoType/name").asText() + " "
                        + finding.get("likelihood").asText())
                .toList();
    }

    private static JsonNode answer(Drawings picture, String config) throws Exception {
        String request = "{'item':{'byteItem':{'type':'IMAGE_PNG','data':'%s'}},'inspectConfig':{%s}}"
                .formatted(Base64.getEncoder().encodeToString(picture.png()), config);
        return new ObjectMapper()
                .readTree(new ContentInspection(Limits.DEFAULT, WORKERS).answer(request.replace('\'', '"')))
                .at("/result/findings");
    }
}
