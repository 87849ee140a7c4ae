package org.sluice.core.scan.check;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checksums of values that are written in an alphabet of their own. Each takes the value as it was typed. */
final class Encodings {
    private static final String BASE58 = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
    private static final String BECH32 = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
    private static final int[] BECH32_GENERATOR = {0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3};
    private static final int BECH32M_RESIDUE = 0x2bc830a3;

    private Encodings() {}

    static boolean base58Check(String typed) {
        BigInteger value = BigInteger.ZERO;
        int zeros = 0;
        for (int at = 0; at < typed.length(); at++) {
            int digit = BASE58.indexOf(typed.charAt(at));
            if (digit < 0) {
                return false;
            }
            value = value.multiply(BigInteger.valueOf(58)).add(BigInteger.valueOf(digit));
            zeros += value.signum() == 0 ? 1 : 0;
        }
        byte[] signed = value.toByteArray();
        int length = (value.bitLength() + 7) / 8;
        byte[] bytes = new byte[zeros + length];
        System.arraycopy(signed, signed.length - length, bytes, zeros, length);
        int body = bytes.length - 4;
        return body > 0 && Arrays.equals(sha256(sha256(Arrays.copyOf(bytes, body))), 0, 4, bytes, body, bytes.length);
    }

    static boolean bech32(String typed) {
        int split = typed.lastIndexOf('1');
        if (split < 1) {
            return false;
        }
        String prefix = typed.substring(0, split);
        int residue = Stream.of(
                        prefix.chars().map(c -> c >> 5),
                        IntStream.of(0),
                        prefix.chars().map(c -> c & 31),
                        typed.substring(split + 1).chars().map(BECH32::indexOf))
                .flatMapToInt(values -> values)
                .reduce(1, Encodings::bech32Step);
        return residue == 1 || residue == BECH32M_RESIDUE;
    }

    private static int bech32Step(int residue, int value) {
        int next = ((residue & 0x1ffffff) << 5) ^ value;
        for (int bit = 0; bit < BECH32_GENERATOR.length; bit++) {
            next ^= ((residue >> (25 + bit)) & 1) * BECH32_GENERATOR[bit];
        }
        return next;
    }

    /** The second line of a passport's zone (ICAO 9303): number, birth date and expiry each have a check digit. */
    static boolean machineReadableZone(String typed) {
        String line = typed.substring(typed.lastIndexOf('\n') + 1);
        return line.length() >= 28 && zoneField(line, 0, 9) && zoneField(line, 13, 19) && zoneField(line, 21, 27);
    }

    private static boolean zoneField(String line, int start, int end) {
        int sum = 0;
        for (int at = start; at < end; at++) {
            sum += Math.max(0, Character.digit(line.charAt(at), 36)) * Digits.at("731", (at - start) % 3);
        }
        return sum % 10 == Digits.at(line, end);
    }

    private static byte[] sha256(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
