package org.sluice.core.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sluice.core.config.BuiltInScanners;
import org.sluice.core.text.Part;
import org.sluice.core.text.Resources;

/** Replays {@code cases.txt}, where a new case is one line. */
class CasesTest {
    static Stream<Arguments> cases() {
        return Resources.text(CasesTest.class, "cases.txt")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split(" +", 2))
                .map(fields -> Arguments.of(fields[0], fields[1]));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void findsExactlyTheMarkedValues(String scanner, String line) {
        assertThat(BuiltInScanners.all()).extracting(found -> found.name()).contains(scanner);
        String marked = line.translateEscapes();
        String text = marked.replaceAll("[«»]", "");
        StringBuilder found = new StringBuilder(text);
        for (Finding finding : Scans.findings(scanner, new Part("body", text)).reversed()) {
            found.insert(finding.span().end(), '»').insert(finding.span().start(), '«');
        }
        assertThat(found.toString()).isEqualTo(marked);
    }
}
