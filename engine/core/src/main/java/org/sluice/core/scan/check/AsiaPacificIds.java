package org.sluice.core.scan.check;

import static org.sluice.core.scan.check.Digits.are;
import static org.sluice.core.scan.check.Digits.at;
import static org.sluice.core.scan.check.Digits.isDate;
import static org.sluice.core.scan.check.Digits.two;
import static org.sluice.core.scan.check.Digits.weighted;

import org.apache.commons.validator.routines.checkdigit.VerhoeffCheckDigit;

/** Check digits and date rules of IDs from Asia and the Pacific. Each takes letters and digits alone, in upper case. */
final class AsiaPacificIds {
    private AsiaPacificIds() {}

    static boolean australia(String id) {
        return !Digits.allAlike(id)
                && ((are(id, 9) && weighted(id, 1, 4, 3, 7, 5, 8, 6, 9, 10) % 11 == 0)
                        || (are(id, 8) && weighted(id, 10, 7, 8, 4, 6, 3, 5, 1) % 11 == 0));
    }

    static boolean china(String id) {
        return id.length() == 18
                && Digits.all(id.substring(0, 17))
                && isDate(two(id, 6) * 100 + two(id, 8), two(id, 10), two(id, 12))
                && "10X98765432".charAt(weighted(id, 7, 9, 10, 5, 8, 4, 2, 1, 6, 3, 7, 9, 10, 5, 8, 4, 2) % 11)
                        == id.charAt(17);
    }

    static boolean india(String id) {
        return are(id, 12)
                && at(id, 0) >= 2
                && !id.contentEquals(new StringBuilder(id).reverse())
                && VerhoeffCheckDigit.VERHOEFF_CHECK_DIGIT.isValid(id);
    }

    static boolean israel(String id) {
        return id.length() <= 9 && Digits.luhn(id);
    }

    static boolean japan(String id) {
        return are(id, 12)
                && !Digits.allAlike(id)
                && (11 - weighted(id, 6, 5, 4, 3, 2, 7, 6, 5, 4, 3, 2) % 11) % 11 % 10 == at(id, 11);
    }

    static boolean newZealand(String id) {
        String padded = id.length() == 8 ? "0" + id : id;
        if (!are(padded, 9) || two(padded, 0) < 1 || two(padded, 0) >= 20) {
            return false;
        }
        int check = Math.floorMod(-weighted(padded, 3, 2, 7, 6, 5, 4, 3, 2), 11);
        if (check == 10) {
            check = Math.floorMod(-weighted(padded, 7, 4, 3, 2, 5, 2, 7, 6), 11);
        }
        return check == at(padded, 8);
    }

    /** All that can be checked of a number issued since October 2020, whose last six digits are random. */
    static boolean koreaDate(String id) {
        return are(id, 13) && isDate(1800 + 100 * at("0112211220", at(id, 6)) + two(id, 0), two(id, 2), two(id, 4));
    }

    static boolean korea(String id) {
        return koreaDate(id) && (11 - weighted(id, 2, 3, 4, 5, 6, 7, 8, 9, 2, 3, 4, 5) % 11) % 10 == at(id, 12);
    }

    static boolean taiwan(String id) {
        int place = id.length() == 10 ? "ABCDEFGHJKLMNPQRSTUVXYWZIO".indexOf(id.charAt(0)) : -1;
        return place >= 0
                && Digits.all(id.substring(1))
                && weighted((place + 10) + id.substring(1), 1, 9, 8, 7, 6, 5, 4, 3, 2, 1, 1) % 10 == 0;
    }
}
