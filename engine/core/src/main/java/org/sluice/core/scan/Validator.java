package org.sluice.core.scan;

/** The checksums that scanners can name. Each is given a match's letters and digits, in upper case. */
public enum Validator {
    LUHN("passes Luhn"),
    IBAN("passes the IBAN checksum");

    private final String evidence;

    Validator(String evidence) {
        this.evidence = evidence;
    }

    String evidence() {
        return evidence;
    }

    boolean accepts(String compact) {
        return switch (this) {
            case LUHN -> luhn(compact);
            case IBAN -> iban(compact);
        };
    }

    private static boolean luhn(String compact) {
        int sum = 0;
        int count = 0;
        for (int at = compact.length() - 1; at >= 0; at--) {
            int digit = Character.digit(compact.charAt(at), 10);
            if (digit >= 0) {
                sum += count++ % 2 == 0 ? digit : digit * 2 - (digit > 4 ? 9 : 0);
            }
        }
        return count > 1 && sum % 10 == 0;
    }

    private static boolean iban(String compact) {
        int remainder = 0;
        for (int at = 0; at < compact.length(); at++) {
            int value = Character.digit(compact.charAt((at + 4) % compact.length()), 36);
            remainder = (remainder * (value > 9 ? 100 : 10) + value) % 97;
        }
        return compact.length() > 4 && remainder == 1;
    }
}
