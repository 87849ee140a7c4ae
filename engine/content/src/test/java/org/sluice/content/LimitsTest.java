package org.sluice.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sluice.core.text.Unscanned;

class LimitsTest {
    @Test
    void readsNumbersWithAndWithoutUnits() {
        Limits limits = Limits.parse(Map.of(
                "maxMessageSize",
                "1.5 MB",
                "maxExpandedSize",
                "4096",
                "maxEntries",
                "20_000",
                "attachmentTimeout",
                "90",
                "messageTimeout",
                "2min",
                "policies",
                "ignored"));

        assertThat(limits.messageBytes()).isEqualTo(1536 * 1024);
        assertThat(limits.expandedBytes()).isEqualTo(4096);
        assertThat(limits.entries()).isEqualTo(20_000);
        assertThat(limits.attachmentTime()).hasSeconds(90);
        assertThat(limits.messageTime()).hasMinutes(2);
        assertThat(limits.depth()).isEqualTo(Limits.DEFAULT.depth());
    }

    @Test
    void namesTheParameterThatIsWrong() {
        for (String name : Limits.PARAMETERS) {
            for (String value : List.of("", "0", "-1", "5 parsecs", "99999999999999999999")) {
                assertThatThrownBy(() -> Limits.parse(Map.of(name, value)))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageStartingWith(name);
            }
        }
    }

    @Test
    void documentsEveryParameter() throws IOException {
        assertThat(Files.readString(Path.of(System.getProperty("sluice.home"), "docs", "reading.md")))
                .contains(Limits.PARAMETERS);
    }

    @ParameterizedTest
    @CsvSource({"maxCharacters,1000", "maxCells,100", "maxEntries,2"})
    void keepsWhatWasReadBeforeALimit(String name, String value) {
        String message = "Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/csv\n\nfirst,row\n"
                + "a,b\n".repeat(500) + "--b\n\nlast,row,too\nd,e,f\ng,h,i\n--b--";

        Content content =
                Content.ofMessage(message.getBytes(UTF_8), Limits.parse(Map.of(name, value)), (file, reading) -> {});

        assertThat(content.parts().getFirst().text()).startsWith("first,row");
        assertThat(content.parts()).noneMatch(part -> part.text().contains("last"));
        assertThat(content.unscanned()).extracting(Unscanned::reason).containsOnly(Unscanned.Reason.TOO_LARGE);
    }
}
