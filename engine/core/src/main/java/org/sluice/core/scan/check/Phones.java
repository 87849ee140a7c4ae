package org.sluice.core.scan.check;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil.ValidationResult;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks libphonenumber about one candidate. Its own search of a whole text is several times slower. */
final class Phones {
    private static final PhoneNumberUtil PLANS = PhoneNumberUtil.getInstance();

    // A number without a country code could be from anywhere, and each plan added lets more look-alikes through.
    private static final List<String> REGIONS = List.of(
            "GB", "FR", "DE", "NL", "BE", "CH", "IT", "ES", "PT", "PL", "SE", "IE", "AU", "JP", "IN", "BR", "TR");

    // Some plans allow shorter numbers, but without a keyword those are mostly dates and codes.
    private static final int SHORTEST_NATIONAL = 9;

    private Phones() {}

    /** A real country code and a length of that country. Ranges are opened too often to insist on a known one. */
    static boolean isInternational(String typed) {
        PhoneNumber number = parse(typed.replaceFirst("^\\(?(?:00|011)", "+"), "ZZ");
        return number != null && PLANS.isPossibleNumberWithReason(number) == ValidationResult.IS_POSSIBLE;
    }

    static boolean isNational(String typed) {
        return Digits.only(typed).length() >= SHORTEST_NATIONAL && REGIONS.stream().anyMatch(region -> {
            PhoneNumber number = parse(typed, region);
            return number != null && PLANS.isValidNumberForRegion(number, region);
        });
    }

    private static @Nullable PhoneNumber parse(String typed, String region) {
        try {
            return PLANS.parse(typed.replace('\n', ' '), region);
        } catch (NumberParseException e) {
            return null;
        }
    }
}
