package org.sluice.core.scan.check;

import static org.sluice.core.scan.check.Digits.are;
import static org.sluice.core.scan.check.Digits.at;
import static org.sluice.core.scan.check.Digits.falling;
import static org.sluice.core.scan.check.Digits.isDate;
import static org.sluice.core.scan.check.Digits.number;
import static org.sluice.core.scan.check.Digits.two;
import static org.sluice.core.scan.check.Digits.weighted;

import java.util.Arrays;

/** Check digits and date rules of European IDs. Each takes letters and digits alone, in upper case. */
final class EuropeanIds {
    private static final int[] ITALIAN_ODD_PLACES = {
        1, 0, 5, 7, 9, 13, 15, 17, 19, 21, 2, 4, 18, 20, 11, 3, 6, 8, 12, 14, 16, 10, 22, 25, 24, 23
    };

    private EuropeanIds() {}

    static boolean belgium(String id) {
        // The month is 0 if unknown, and raised by 20 or 40 for people outside the national register.
        if (!are(id, 11) || two(id, 2) % 20 > 12 || two(id, 2) > 52 || two(id, 4) > 31) {
            return false;
        }
        long body = number(id, 0, 9);
        long bornSince2000 = 2_000_000_000L + body;
        return 97 - body % 97 == two(id, 9) || 97 - bornSince2000 % 97 == two(id, 9);
    }

    static boolean czechia(String id) {
        if (!are(id, 9) && !are(id, 10)) {
            return false;
        }
        int year = two(id, 0);
        // Women add 50 to the month, and anyone may add 20 once a day's numbers run out.
        int month = two(id, 2) % 50;
        if (id.length() == 9) {
            return year < 54 && isDate(1900 + year, month, two(id, 4));
        }
        return isDate(2000 + year, month > 20 ? month - 20 : month, two(id, 4))
                && number(id, 0, 9) % 11 % 10 == at(id, 9);
    }

    static boolean finland(String id) {
        // The century sign is a letter, or a + or - that is already gone.
        String plain = id.length() == 11 ? id.substring(0, 6) + id.substring(7) : id;
        return plain.length() == 10
                && Digits.all(plain.substring(0, 9))
                && isDate(2000 + two(plain, 4), two(plain, 2), two(plain, 0))
                && number(plain, 6, 9) >= 2
                && "0123456789ABCDEFHJKLMNPRSTUVWXY".charAt((int) (number(plain, 0, 9) % 31)) == plain.charAt(9);
    }

    static boolean france(String id) {
        String digits = id.replace("2A", "19").replace("2B", "18");
        return are(digits, 15) && 97 - number(digits, 0, 13) % 97 == two(digits, 13);
    }

    static boolean germany(String id) {
        if (!are(id, 11) || at(id, 0) == 0) {
            return false;
        }
        int[] counts = new int[10];
        int product = 10;
        for (int index = 0; index < 10; index++) {
            counts[at(id, index)]++;
            int sum = (at(id, index) + product) % 10;
            product = (sum == 0 ? 10 : sum) * 2 % 11;
        }
        int[] repeated = Arrays.stream(counts).filter(count -> count > 1).toArray();
        return repeated.length == 1 && repeated[0] <= 3 && (11 - product) % 10 == at(id, 10);
    }

    static boolean italy(String id) {
        if (!id.matches("[A-Z]{6}[0-9A-Z]{9}[A-Z]")) {
            return false;
        }
        int sum = 0;
        StringBuilder digits = new StringBuilder();
        for (int index = 0; index < 15; index++) {
            char c = id.charAt(index);
            int value = c <= '9' ? c - '0' : c - 'A';
            sum += index % 2 == 0 ? ITALIAN_ODD_PLACES[value] : value;
            // Omocodia: letters stand in for digits where two people would share a code.
            digits.append((char) ('0' + (c <= '9' ? value : "LMNPQRSTUV".indexOf(c))));
        }
        String plain = digits.toString();
        int month = "ABCDEHLMPRST".indexOf(id.charAt(8)) + 1;
        return id.charAt(15) == 'A' + sum % 26 && isDate(2000 + two(plain, 6), month, two(plain, 9) % 40);
    }

    static boolean netherlands(String id) {
        return are(id, 9) && !Digits.allAlike(id) && (falling(id, 8, 9) - at(id, 8)) % 11 == 0;
    }

    static boolean norway(String id) {
        // D-numbers add 40 to the day, and H-numbers to the month.
        return are(id, 11)
                && two(id, 0) < 80
                && isDate(2000 + two(id, 4), two(id, 2) % 40, two(id, 0) % 40)
                && weighted(id, 3, 7, 6, 1, 8, 9, 4, 5, 2, 1) % 11 == 0
                && weighted(id, 5, 4, 3, 2, 7, 6, 5, 4, 3, 2, 1) % 11 == 0;
    }

    static boolean poland(String id) {
        if (!are(id, 11)) {
            return false;
        }
        // Each century from 1900 adds 20 to the month, and 80 means the 1800s.
        int century = 1800 + (two(id, 2) / 20 + 1) % 5 * 100;
        return isDate(century + two(id, 0), two(id, 2) % 20, two(id, 4))
                && weighted(id, 1, 3, 7, 9, 1, 3, 7, 9, 1, 3, 1) % 10 == 0;
    }

    static boolean portugal(String id) {
        return are(id, 9) && at(id, 0) != 0 && (11 - falling(id, 8, 9) % 11) % 11 % 10 == at(id, 8);
    }

    static boolean romania(String id) {
        if (!are(id, 13) || at(id, 0) == 0) {
            return false;
        }
        int century = at(id, 0) <= 2 ? 1900 : at(id, 0) <= 4 ? 1800 : 2000;
        int county = two(id, 7);
        int check = weighted(id, 2, 7, 9, 1, 4, 6, 3, 5, 8, 2, 7, 9) % 11;
        return isDate(century + two(id, 1), two(id, 3), two(id, 5))
                && ((county >= 1 && county <= 52) || county == 70 || (county >= 80 && county <= 83))
                && (check == 10 ? 1 : check) == at(id, 12);
    }

    static boolean spain(String id) {
        if (!id.matches("[0-9XYZKLM]?[0-9]{7}[A-Z]")) {
            return false;
        }
        // A foreigner's X, Y or Z counts as 0, 1 or 2.
        int foreign = "XYZ".indexOf(id.charAt(0));
        long body = Long.parseLong(Digits.only(id)) + Math.max(0, foreign) * 10_000_000L;
        return "TRWAGMYFPDXBNJZSQVHLCKE".charAt((int) (body % 23)) == id.charAt(id.length() - 1);
    }

    static boolean sweden(String id) {
        if (!are(id, 10) && !are(id, 12)) {
            return false;
        }
        String last = id.substring(id.length() - 10);
        int century = id.length() == 12 ? two(id, 0) * 100 : 2000;
        // Coordination numbers add 60 to the day.
        return isDate(century + two(last, 0), two(last, 2), two(last, 4) % 60) && Digits.luhn(last);
    }

    static boolean turkey(String id) {
        return are(id, 11)
                && at(id, 0) != 0
                && Math.floorMod(weighted(id, 7, -1, 7, -1, 7, -1, 7, -1, 7), 10) == at(id, 9)
                && weighted(id, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1) % 10 == at(id, 10);
    }

    static boolean nhs(String id) {
        return are(id, 10) && !Digits.allAlike(id) && falling(id, 10, 10) % 11 == 0;
    }
}
