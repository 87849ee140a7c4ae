package org.sluice.core.scan.check;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.ValidationResult;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.List;

/** Asks libphonenumber about one candidate. Its own search of a whole text is several times slower. */
final class Phones {
    private static final PhoneNumberUtil PLANS = PhoneNumberUtil.getInstance();

    // Countries that write a leading 0. Each plan added lets more look-alikes through.
    private static final List<String> REGIONS =
            List.of("GB", "FR", "DE", "NL", "BE", "CH", "IT", "SE", "IE", "AU", "JP", "IN", "TR");

    // Some plans allow shorter numbers, but without a keyword those are mostly dates and codes.
    private static final int SHORTEST_NATIONAL = 9;
    private static final int LONGEST_NATIONAL = 12;

    private Phones() {}

    /** A real country code and a length of that country. Ranges are opened too often to insist on a known one. */
    static boolean isInternational(String typed) {
        try {
            PhoneNumber number = PLANS.parse(typed.replaceFirst("^(?:00|011)", "+"), "ZZ");
            return PLANS.isPossibleNumberWithReason(number) == ValidationResult.IS_POSSIBLE;
        } catch (NumberParseException e) {
            return false;
        }
    }

    static boolean isNational(String digits) {
        if (digits.length() < SHORTEST_NATIONAL || digits.length() > LONGEST_NATIONAL || !Digits.all(digits)) {
            return false;
        }
        // Parsing for each region would cost far more. Only in Italy is the 0 part of the number itself.
        PhoneNumber number = new PhoneNumber().setNationalNumber(Long.parseLong(digits));
        return REGIONS.stream()
                .anyMatch(region -> PLANS.isValidNumberForRegion(
                        number.setCountryCode(PLANS.getCountryCodeForRegion(region))
                                .setItalianLeadingZero(region.equals("IT")),
                        region));
    }
}
