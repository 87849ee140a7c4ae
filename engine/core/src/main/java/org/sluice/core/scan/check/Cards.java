package org.sluice.core.scan.check;

import java.util.List;

/** Payment card numbers: an issuer's prefix, a length that this issuer uses, and Luhn. */
final class Cards {
    /** A range of four-digit prefixes. */
    private record Issuer(int first, int last, int shortest, int longest) {}

    private static final List<Issuer> ISSUERS = List.of(
            new Issuer(1800, 1800, 15, 15), // JCB, old
            new Issuer(2131, 2131, 15, 15), // JCB, old
            new Issuer(2200, 2205, 16, 19), // Mir, BORICA
            new Issuer(2221, 2720, 16, 16), // Mastercard
            new Issuer(3000, 3059, 14, 19), // Diners Club
            new Issuer(3095, 3095, 14, 19), // Diners Club
            new Issuer(3400, 3499, 15, 15), // American Express
            new Issuer(3500, 3599, 16, 19), // JCB, RuPay
            new Issuer(3600, 3699, 14, 19), // Diners Club
            new Issuer(3700, 3799, 15, 15), // American Express
            new Issuer(3800, 3999, 14, 19), // Diners Club
            new Issuer(4000, 4999, 13, 13), // Visa, old
            new Issuer(4000, 4999, 16, 16), // Visa
            new Issuer(4000, 4999, 18, 19), // Visa
            new Issuer(5000, 5099, 12, 19), // Maestro, Dankort, Elo, Verve
            new Issuer(5100, 5599, 16, 16), // Mastercard
            new Issuer(5600, 6999, 12, 19), // Maestro, Discover, UnionPay, RuPay, Hipercard
            new Issuer(8100, 8299, 16, 19), // UnionPay, RuPay
            new Issuer(9792, 9792, 16, 16)); // Troy

    private Cards() {}

    static boolean isNumber(String number) {
        if (number.length() < 12 || !Digits.luhn(number)) {
            return false;
        }
        long prefix = Digits.number(number, 0, 4);
        return ISSUERS.stream()
                .anyMatch(issuer -> prefix >= issuer.first
                        && prefix <= issuer.last
                        && number.length() >= issuer.shortest
                        && number.length() <= issuer.longest);
    }
}
