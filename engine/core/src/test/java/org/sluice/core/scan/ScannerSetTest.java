package org.sluice.core.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sluice.core.config.BuiltInScanners;
import org.sluice.core.text.Part;

class ScannerSetTest {
    private static final String[] SEPARATORS = {" ", "-", ".", "\u00a0", "\u2009", "\u2011", "\u2013", " - ", "\u3000"};
    private static final int[] ZEROS = {'0', 0x660, 0x6f0, 0x966, 0xff10, 0x1d7ce};

    @Test
    void findsACardWhateverItsDigitsAndSeparators() {
        Random random = new Random(3);
        for (int round = 0; round < 300; round++) {
            String separator = SEPARATORS[random.nextInt(SEPARATORS.length)];
            int zero = ZEROS[random.nextInt(ZEROS.length)];
            int wrap = 4 * random.nextInt(6);
            StringBuilder card = new StringBuilder();
            for (int at = 0; at < 16; at++) {
                if (at > 0) {
                    card.append(at % 4 != 0 ? "" : at == wrap ? "\r\n> " : separator);
                    card.append(random.nextInt(8) == 0 ? "\u200b" : "");
                }
                card.appendCodePoint(zero + "4539148803436467".charAt(at) - '0');
            }
            assertThat(Scans.values("credit_card", "Use " + card + " today")).containsExactly(card.toString());
        }
    }

    @Test
    void takesNoMachineMadeNumberForAPersonalOne() {
        Random random = new Random(4);
        StringBuilder log = new StringBuilder();
        for (int line = 0; line < 500; line++) {
            log.append(String.join(
                            " ",
                            new UUID(random.nextLong(), random.nextLong()).toString(),
                            "t=" + random.nextLong(1_500_000_000_000L, 1_900_000_000_000L),
                            Double.toString(random.nextDouble()),
                            Long.toHexString(random.nextLong() | 1L << 63) + Long.toHexString(random.nextLong()),
                            "https://example.org/" + random.nextLong(Long.MAX_VALUE) / 1000,
                            "n=" + random.nextInt(100_000_000, 999_999_999),
                            random.ints(10, 1000, 9999)
                                    .mapToObj(Integer::toString)
                                    .collect(Collectors.joining(" "))))
                    .append('\n');
        }
        assertThat(Scans.BUILT_IN.scan(new Part("log", log.toString())))
                .filteredOn(finding -> finding.confidence() >= 0.6)
                .filteredOn(finding -> !finding.value().reveal().contains("example.org"))
                .isEmpty();
    }

    @Test
    void aHeaderSpeaksForItsWholeColumnAndNoOther() {
        String[] rows = Stream.concat(
                        Stream.of("Badge|Employee SSN|Desk"),
                        IntStream.range(100, 300)
                                .mapToObj(row -> "536905%d|536904%d|536906%d".formatted(row, row, row)))
                .toArray(String[]::new);
        assertThat(Scans.findings("ssn", Scans.table(rows))).hasSize(200).allSatisfy(finding -> {
            assertThat(finding.value().reveal()).startsWith("536904");
            assertThat(finding.why()).contains("column 'ssn'");
        });
    }

    @Test
    void aHeaderMakesNamesOfWordsOnNoList() {
        assertThat(Scans.values("person_name", Scans.table("Product name|Surname", "Zyntrix|Xhaferri")))
                .containsExactly("Xhaferri");
    }

    @Test
    void neverJoinsCells() {
        assertThat(Scans.values("credit_card", Scans.table("Card|B|C|D", "4539|1488|0343|6467")))
                .isEmpty();
    }

    @Test
    void aLabelSpeaksForALongList() {
        String list =
                IntStream.range(100, 300).mapToObj(item -> "536904" + item).collect(Collectors.joining(",\n"));
        assertThat(Scans.values("ssn", "SSNs:\n" + list)).hasSize(200);
    }

    @ParameterizedTest
    @CsvSource({
        "NHS number 943 476 5919, uk_nhs",
        "Tel 943 476 5919, phone",
        "Passport 536904399, passport",
        "Member ID 536-90-4399, ssn",
        "bank account 4539148803436467, credit_card",
        "account DE89 3704 0044 0532 0130 00, iban"
    })
    void theBetterOfOverlappingFindingsWins(String text, String scanner) {
        assertThat(Scans.BUILT_IN.scan(new Part("body", text)))
                .extracting(finding -> finding.scanner().name())
                .containsExactly(scanner);
    }

    @Test
    void aLabelLeavesAFullNameLikely() {
        assertThat(Scans.findings("person_name", new Part("body", "patient name: Maria Lopez")))
                .singleElement()
                .satisfies(name -> assertThat(name.confidence()).isBetween(0.7, 0.899));
    }

    @Test
    void reasonsNeverQuoteTheHeaderItself() {
        assertThat(Scans.findings("ssn", Scans.table("Badge|SSN of Dana Whitfield", "7|536904399")))
                .singleElement()
                .satisfies(finding -> assertThat(finding.why().toString()).doesNotContain("Dana"));
    }

    @Test
    void findingsLieInsideAnyJumbleOfExamples() {
        Random random = new Random(5);
        List<String> examples = BuiltInScanners.all().stream()
                .flatMap(scanner -> scanner.examples().match().stream())
                .toList();
        String[] joints = {"", " ", "\n", "\t", ", ", ".", "-", "'", "😀", "\ud83d", "\u0301"};
        int findings = 0;
        for (int round = 0; round < 1500; round++) {
            StringBuilder text = new StringBuilder();
            for (int piece = random.nextInt(5); piece > 0; piece--) {
                String example = examples.get(random.nextInt(examples.size()));
                int start = random.nextBoolean() ? 0 : random.nextInt(example.length());
                int end = random.nextBoolean() ? example.length() : random.nextInt(start, example.length());
                text.append(example, start, end).append(joints[random.nextInt(joints.length)]);
            }
            for (Finding finding : Scans.BUILT_IN.scan(new Part("body", text.toString()))) {
                assertThat(finding.span().start()).isBetween(0, finding.span().end() - 1);
                assertThat(finding.span().end()).isLessThanOrEqualTo(text.length());
                findings++;
            }
        }
        assertThat(findings).isPositive();
    }
}
