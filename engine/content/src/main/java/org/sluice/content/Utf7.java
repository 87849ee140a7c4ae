package org.sluice.content;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** UTF-7 (RFC 2152), which Java lacks and Exchange still writes. */
final class Utf7 {
    private static final Pattern LABEL =
            Pattern.compile("(?i)\\s*(?:(?:x-)?unicode-\\d-\\d-|cs(?:unicode11)?)?utf-?7\\s*");
    private static final Pattern SHIFTED = Pattern.compile("\\+([A-Za-z0-9+/]*+)(-?)");
    private static final Pattern NEEDS_SHIFT = Pattern.compile("[^\t\r\n -*,-}]+");

    private Utf7() {}

    static boolean isLabel(String label) {
        return LABEL.matcher(label).matches();
    }

    static String decode(String ascii) {
        return SHIFTED.matcher(ascii).replaceAll(shift -> Matcher.quoteReplacement(decode(shift)));
    }

    static String encode(String text) {
        return NEEDS_SHIFT
                .matcher(text)
                .replaceAll(run -> "+" + base64(run.group().getBytes(StandardCharsets.UTF_16BE)) + "-");
    }

    /** What is no valid shift, such as a phone number in mislabelled text, stays as it is. */
    private static String decode(MatchResult shift) {
        String base64 = shift.group(1);
        if (base64.isEmpty() || base64.length() % 4 == 1 || base64.chars().allMatch(Character::isDigit)) {
            return shift.group().equals("+-") ? "+" : shift.group();
        }
        byte[] bytes = Base64.getDecoder().decode(base64);
        return bytes.length % 2 == 0 ? new String(bytes, StandardCharsets.UTF_16BE) : shift.group();
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().withoutPadding().encodeToString(bytes);
    }
}
