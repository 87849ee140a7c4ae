package org.sluice.core.scan.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ValidatorTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
        LUHN,                 79927398713
        PAYMENT_CARD,         4539148803436467
        PAYMENT_CARD,         378282246310005
        IBAN,                 DE89370400440532013000
        ABA_ROUTING,          021000021
        NPI,                  1234567893
        UK_NHS,               9434765919
        AUSTRALIA_TFN,        876543210
        BELGIUM_NRN,          93051822361
        CANADA_SIN,           130692544
        CHILE_RUT,            123456785
        CHINA_RESIDENT_ID,    11010519491231002X
        FINLAND_HETU,         150385Y1230
        FRANCE_NIR,           185057800608491
        GERMANY_STEURID,      86095742719
        INDIA_AADHAAR,        234123412346
        ISRAEL_TEUDAT_ZEHUT,  123456782
        ITALY_CF,             RSSMRA85T10A562S
        NETHERLANDS_BSN,      123456782
        NORWAY_FODSELSNUMMER, 15038512363
        POLAND_PESEL,         85031512344
        SPAIN_DNI,            X4829173R
        SWEDEN_PERSONNUMMER,  8112189876
        TURKEY_TC_KIMLIK,     48291736550
        BASE58CHECK,          1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa
        BECH32,               bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4
        """)
    void refusesAnyOneWrongDigit(Validator validator, String valid) {
        assertThat(accepts(validator, valid)).isTrue();
        for (int at = 0; at < valid.length(); at++) {
            for (char digit = '0'; digit <= '9' && Character.isDigit(valid.charAt(at)); digit++) {
                String changed = valid.substring(0, at) + digit + valid.substring(at + 1);
                assertThat(accepts(validator, changed)).as(changed).isEqualTo(changed.equals(valid));
            }
        }
    }

    /** The check digits are left open, so only the rule that is named can decide. */
    @ParameterizedTest
    @CsvSource(textBlock = """
        NORWAY_FODSELSNUMMER, 550385123??,       true,  a D-number
        NORWAY_FODSELSNUMMER, 350385123??,       false, no 35th day
        SWEDEN_PERSONNUMMER,  811278987?,        true,  a coordination number
        SWEDEN_PERSONNUMMER,  19000229987?,      false, 1900 was no leap year
        POLAND_PESEL,         0022291234?,       true,  29 February 2000
        POLAND_PESEL,         0002291234?,       false, 29 February 1900
        CZECH_RODNE_CISLO,    48531512?,         true,  nine digits before 1954
        CZECH_RODNE_CISLO,    58531512?,         false, nine digits after 1954
        FRANCE_NIR,           185052A006084??,   true,  Corsica
        GERMANY_STEURID,      1121314567?,       false, one digit four times
        GERMANY_STEURID,      1121345678?,       true,  one digit three times
        GERMANY_STEURID,      1234567890?,       false, no digit twice
        ROMANIA_CNP,          185031599123?,     false, no county 99
        CHINA_RESIDENT_ID,    11010519490231002?, false, no 31 February
        PAYMENT_CARD,         378282246310005?,  false, too long for American Express
        PAYMENT_CARD,         753914880343646?,  false, no issuer
        """)
    void appliesRulesBesidesTheChecksum(Validator validator, String open, boolean valid, String rule) {
        int places = open.length() - open.indexOf('?');
        assertThat(IntStream.range(100, 200)
                        .mapToObj(check ->
                                open.replace("?", "") + Integer.toString(check).substring(3 - places))
                        .anyMatch(number -> accepts(validator, number)))
                .as(rule)
                .isEqualTo(valid);
    }

    /** An admin can put any validator behind any pattern. */
    @ParameterizedTest
    @EnumSource(Validator.class)
    void refusesMostNoiseWithoutThrowing(Validator validator) {
        Random random = new Random(6);
        String[] alphabets = {"0123456789", "0123456789ABKXZ", "019AZé.<+: "};
        int accepted = 0;
        for (int round = 0; round < 3000; round++) {
            String alphabet = alphabets[round % alphabets.length];
            String noise = random.ints(random.nextInt(32), 0, alphabet.length())
                    .mapToObj(index -> alphabet.substring(index, index + 1))
                    .collect(Collectors.joining());
            accepted += accepts(validator, noise) ? 1 : 0;
        }
        assertThat(accepted).isLessThan(450);
    }

    private static boolean accepts(Validator validator, String typed) {
        return validator.accepts(typed, typed.toUpperCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", ""));
    }
}
