package org.sluice.core.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

class ShippedPoliciesTest {
    private static PolicySet policies;

    @BeforeAll
    static void load() throws ConfigException {
        policies = PolicyFolder.load(Path.of(System.getProperty("sluice.home"), "policies"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ALLOW      | ALLOW  | Dana Whitfield, (415) 555-0132, dana@example.org
        ALLOW      | ALLOW  | Early diagnosis of diabetes helps treatment.
        TAG        | ALLOW  | Pay to DE89 3704 0044 0532 0130 00.
        REDACT     | REDACT | Card 4539 1488 0343 6467 pays the invoice.
        REDACT     | REDACT | Try 4111 1111 1111 1111.
        REDACT     | ALLOW  | Her SSN is 536-90-4399.
        QUARANTINE | ALLOW  | Patient Dana Whitfield, MRN 48213377, was diagnosed with diabetes.
        BLOCK      | BLOCK  | Card 4539 1488 0343 6467, exp 09/29, CVV 737
        BLOCK      | BLOCK  | ;4539148803436467=29091010000000000?
        ALLOW      | ALLOW  | Dana Whitfield, 12 Harbor Street, Portland, OR 97205
        ALLOW      | ALLOW  | Dana Whitfield runs for cancer research on Sunday.
        ALLOW      | ALLOW  | Dana Whitfield wrote about Catholic schools and gay rights.
        ALLOW      | ALLOW  | Your account number is 4401238871.
        TAG        | ALLOW  | Routing 021000021, account 4401238871
        REDACT     | ALLOW  | Mijn BSN is 123456782.
        REDACT     | ALLOW  | 529.982.247-25
        QUARANTINE | ALLOW  | Dana Whitfield has HIV.
        QUARANTINE | ALLOW  | MRN 48213377: sertraline 50 mg
        QUARANTINE | ALLOW  | Herr Jörg Eichelbaum leidet an Epilepsie.
        QUARANTINE | ALLOW  | Name: Dana Whitfield. Religion: Catholic.
        QUARANTINE | ALLOW  | Dana Whitfield is a union member.
        BLOCK      | BLOCK  | 4539 1488 0343 6467 09/29 737
        """)
    void judgesOutsidersAndColleaguesApart(Action external, Action internal, String text) {
        assertThat(action(new Part("body", text), Audience.EXTERNAL)).isEqualTo(external);
        assertThat(action(new Part("body", text), Audience.INTERNAL)).isEqualTo(internal);
    }

    @Test
    void redactsEveryKindOfNationalId() {
        assertThat(policies.scanners().scanners())
                .filteredOn(scanner -> scanner.signals().contains("national_id"))
                .hasSize(31)
                .allSatisfy(scanner -> assertThat(action(
                                new Part("body", scanner.examples().match().getFirst()), Audience.EXTERNAL))
                        .isEqualTo(Action.REDACT));
    }

    @Test
    void countsDistinctValues() {
        String distinct = IntStream.range(0, 10)
                .mapToObj("SSN 536-90-43%02d. "::formatted)
                .collect(Collectors.joining());
        assertThat(action(new Part("body", distinct), Audience.EXTERNAL)).isEqualTo(Action.QUARANTINE);
        assertThat(action(new Part("body", "SSN 536-90-4399. ".repeat(10)), Audience.EXTERNAL))
                .isEqualTo(Action.REDACT);
    }

    @ParameterizedTest
    @CsvSource({
        "ENCRYPTED,QUARANTINE",
        "DAMAGED,QUARANTINE",
        "TIMEOUT,QUARANTINE",
        "ERROR,QUARANTINE",
        "ENCRYPTED_MAIL,TAG",
        "NO_OCR,TAG"
    })
    void actsOnWhatWasNotRead(Unscanned.Reason reason, Action action) {
        Evidence evidence = new Evidence(List.of(), List.of(new Unscanned("file", reason)));
        assertThat(policies.judge(evidence, Audience.EXTERNAL).action()).isEqualTo(action);
    }

    private static Action action(Part part, Audience audience) {
        return policies.judge(new Evidence(policies.scanners().scan(part), List.of()), audience)
                .action();
    }
}
