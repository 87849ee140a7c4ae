package org.sluice.core.scan.check;

import static org.sluice.core.scan.check.Digits.are;
import static org.sluice.core.scan.check.Digits.at;
import static org.sluice.core.scan.check.Digits.falling;
import static org.sluice.core.scan.check.Digits.weighted;

/** Check digits of IDs from the Americas. Each takes letters and digits alone, in upper case. */
final class AmericanIds {
    private static final String VIN_LETTERS = "ABCDEFGHJKLMNPRSTUVWXYZ";
    private static final String VIN_LETTER_VALUES = "12345678123457923456789";

    private AmericanIds() {}

    static boolean argentina(String id) {
        if (!are(id, 11)) {
            return false;
        }
        int remainder = weighted(id, 5, 4, 3, 2, 7, 6, 5, 4, 3, 2) % 11;
        return (remainder == 1 ? 9 : (11 - remainder) % 11) == at(id, 10);
    }

    static boolean brazil(String id) {
        return are(id, 11)
                && !Digits.allAlike(id)
                && falling(id, 9, 10) * 10 % 11 % 10 == at(id, 9)
                && falling(id, 10, 11) * 10 % 11 % 10 == at(id, 10);
    }

    static boolean canada(String id) {
        return are(id, 9) && at(id, 0) != 0 && at(id, 0) != 8 && Digits.luhn(id);
    }

    static boolean chile(String id) {
        if (!id.matches("[0-9]{7,8}[0-9K]")) {
            return false;
        }
        String padded = id.length() == 8 ? "0" + id : id;
        return "0K987654321".charAt(weighted(padded, 3, 2, 7, 6, 5, 4, 3, 2) % 11) == padded.charAt(8);
    }

    static boolean npi(String id) {
        // 80840 is the card issuer prefix of US health care, which the check digit assumes.
        return are(id, 10) && Digits.luhn("80840" + id);
    }

    static boolean dea(String id) {
        return id.length() == 9
                && Digits.all(id.substring(2))
                && weighted(id.substring(2), 1, 2, 1, 2, 1, 2) % 10 == at(id, 8);
    }

    static boolean routing(String id) {
        return are(id, 9) && !Digits.allAlike(id) && weighted(id, 3, 7, 1, 3, 7, 1, 3, 7, 1) % 10 == 0;
    }

    static boolean vin(String id) {
        StringBuilder values = new StringBuilder();
        for (int index = 0; index < id.length(); index++) {
            int letter = VIN_LETTERS.indexOf(id.charAt(index));
            values.append(letter < 0 ? id.charAt(index) : VIN_LETTER_VALUES.charAt(letter));
        }
        String digits = values.toString();
        return are(digits, 17)
                && "0123456789X".charAt(weighted(digits, 8, 7, 6, 5, 4, 3, 2, 10, 0, 9, 8, 7, 6, 5, 4, 3, 2) % 11)
                        == id.charAt(8);
    }
}
