package org.sluice.core.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sluice.core.match.Regex;
import org.sluice.core.scan.Detector;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.ScannerSet;
import org.sluice.core.text.Part;

class BuiltInScannersTest {
    private static final ScannerSet SCANNERS = new ScannerSet(BuiltInScanners.all());

    static List<Scanner> all() {
        return BuiltInScanners.all();
    }

    @ParameterizedTest
    @MethodSource("all")
    void agreesWithItsExamples(Scanner scanner) {
        assertThat(scanner.examples().match()).isNotEmpty().allMatch(text -> finds(scanner, text));
        assertThat(scanner.examples().noMatch()).isNotEmpty().noneMatch(text -> finds(scanner, text));
    }

    /** Start-up takes built-in patterns on trust. */
    @ParameterizedTest
    @MethodSource("all")
    void hasOnlyPatternsThatCompile(Scanner scanner) {
        assertThat(scanner.detectors()).isNotEmpty();
        for (Detector detector : scanner.detectors()) {
            if (detector instanceof Detector.Form form) {
                assertThat(Regex.compile(form.regex().source()).matches("")).isFalse();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void givesReasonsWithoutTheValue(Scanner scanner) {
        for (String example : scanner.examples().match()) {
            assertThat(SCANNERS.scan(new Part("example", example)))
                    .isNotEmpty()
                    .allSatisfy(finding -> assertThat(finding.why())
                            .isNotEmpty()
                            .noneMatch(why -> why.contains(finding.value().reveal())));
        }
    }

    private static boolean finds(Scanner scanner, String text) {
        return SCANNERS.scan(new Part("example", text)).stream()
                .anyMatch(finding -> finding.scanner().equals(scanner) && finding.confidence() >= Finding.POSSIBLE);
    }
}
