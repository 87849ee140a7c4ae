package org.sluice.core.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.ScannerSet;
import org.sluice.core.text.Part;

class BuiltInScannersTest {
    private final ScannerSet scanners = new ScannerSet(BuiltInScanners.all());

    static List<Scanner> all() {
        return BuiltInScanners.all();
    }

    @ParameterizedTest
    @MethodSource("all")
    void agreesWithItsExamples(Scanner scanner) {
        assertThat(scanner.examples().match()).isNotEmpty().allMatch(text -> finds(scanner, text));
        assertThat(scanner.examples().noMatch()).isNotEmpty().noneMatch(text -> finds(scanner, text));
    }

    private boolean finds(Scanner scanner, String text) {
        return scanners.scan(new Part("example", text)).stream()
                .anyMatch(finding -> finding.scanner().equals(scanner) && finding.confidence() >= Finding.POSSIBLE);
    }
}
