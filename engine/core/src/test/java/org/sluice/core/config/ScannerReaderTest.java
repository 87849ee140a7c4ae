package org.sluice.core.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.ScannerSet;
import org.sluice.core.text.Part;

class ScannerReaderTest {
    @Test
    void combinesNumbersFragmentsTermsAndLists() throws ConfigException {
        ScannerSet scanners = read("""
            [[scanners]]
            name = "badge"
            patterns = [{ number = '\\d{3}{{sep}}\\d{3}', base_confidence = 0.4, validator = "luhn", why = "is a badge" }]
            terms = [{ words = ["*pass"], base_confidence = 0.3, needs_keyword = true }]
            confidence_boosts = [
              { keywords = ["badge"], boost_amount = 0.2, proximity = 5, as_label = true },
              { lists = ["secrecy"], boost_amount = 0.1 },
            ]
            """);
        assertThat(scanners.scan(new Part("", "Confidential badge_123 455, not 123-456 or 9.123-455. Gatepass.")))
                .extracting(finding -> finding.value().reveal(), Finding::confidence, Finding::why)
                .containsExactly(
                        tuple(
                                "123 455",
                                0.7,
                                List.of("is a badge", "passes Luhn", "after 'badge'", "after 'confidential'")),
                        tuple("Gatepass", 0.4, List.of("is a listed term", "after 'confidential'")));
    }

    @Test
    void aScannerYieldsToThoseItNames() throws ConfigException {
        ScannerSet scanners = read("""
            [[scanners]]
            name = "long"
            regex = 'A\\d{4}'
            base_confidence = 0.5

            [[scanners]]
            name = "short"
            regex = '\\d{4}'
            base_confidence = 0.9
            yields_to = ["custom:long"]
            """);
        assertThat(scanners.scan(new Part("", "A1234 5678")))
                .extracting(finding -> finding.value().reveal())
                .containsExactly("A1234", "5678");
    }

    @Test
    void reportsEachMistake() {
        assertThatThrownBy(() -> read("""
            [[scanners]]
            name = "badge"
            number = '\\d{{seb}}('
            regex = '\\d'
            base_confidence = 0.5
            yields_to = ["nobody"]
            confidence_boost = { lists = ["../secrecy"], boost_amount = 0.1 }
            """))
                .hasMessageContainingAll("'seb'", "not an RE2 pattern", "not both", "'nobody'", "no word list named");
    }

    private static ScannerSet read(String toml) throws ConfigException {
        Problems problems = new Problems();
        Section file = Section.parse("test.toml", toml, problems);
        Catalogue catalogue = new Catalogue(List.of());
        ScannerReader.read(file, catalogue, new PolicyFiles(Path.of(""), problems));
        file.refuseUnreadKeys();
        problems.throwIfAny();
        return new ScannerSet(catalogue.all());
    }
}
