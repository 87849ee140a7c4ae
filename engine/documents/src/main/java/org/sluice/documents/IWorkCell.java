package org.sluice.documents;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;

/** A cell of an iWork table: a version, a type, flags that say which fields follow, and those fields. */
final class IWorkCell {
    private static final int CURRENT_VERSION = 5;
    private static final int FIELDS_START = 12;
    private static final int DECIMAL_BYTES = 16;
    private static final int DECIMAL_BIAS = 6176;
    private static final Instant EPOCH = Instant.parse("2001-01-01T00:00:00Z");

    private final ByteBuffer in;
    private long string = -1;
    private long styled = -1;
    private String value = "";

    IWorkCell(ByteBuffer cells, int offset) {
        this.in = cells.slice(offset, cells.limit() - offset).order(ByteOrder.LITTLE_ENDIAN);
        if (in.get(0) >= CURRENT_VERSION) {
            readCurrent(in.getInt(8));
        } else {
            readOld(in.getInt(4));
        }
    }

    String text(Map<Long, String> strings, Map<Long, String> styledTexts) {
        return styledTexts.getOrDefault(styled, strings.getOrDefault(string, value));
    }

    private void readCurrent(int flags) {
        in.position(FIELDS_START);
        value = (flags & 0x1) != 0 ? decimal() : value;
        value = (flags & 0x2) != 0 ? number() : value;
        value = (flags & 0x4) != 0 ? date() : value;
        string = (flags & 0x8) != 0 ? in.getInt() : -1;
        styled = (flags & 0x10) != 0 ? in.getInt() : -1;
    }

    private void readOld(int flags) {
        in.position(FIELDS_START + Integer.bitCount(flags & 0xd8e) * Integer.BYTES);
        styled = (flags & 0x200) != 0 ? in.getInt() : -1;
        in.position(in.position() + Integer.bitCount(flags & 0x3000) * Integer.BYTES);
        string = (flags & 0x10) != 0 ? in.getInt() : -1;
        value = (flags & 0x20) != 0 ? number() : value;
        value = (flags & 0x40) != 0 ? date() : value;
    }

    private String number() {
        return NumberText.unlessShown(Double.toString(in.getDouble()), "");
    }

    private String date() {
        return LocalDate.ofInstant(EPOCH.plusSeconds((int) in.getDouble()), ZoneOffset.UTC)
                .toString();
    }

    /** An IEEE 754 decimal128: a sign, 14 bits of exponent and 113 of digits. */
    private String decimal() {
        byte[] bits = new byte[DECIMAL_BYTES];
        for (int index = DECIMAL_BYTES - 1; index >= 0; index--) {
            bits[index] = in.get();
        }
        int exponent = (((bits[0] & 0x7f) << 7) | ((bits[1] & 0xff) >> 1)) - DECIMAL_BIAS;
        int sign = bits[0] < 0 ? -1 : 1;
        bits[0] = 0;
        bits[1] &= 1;
        BigDecimal number = new BigDecimal(new BigInteger(sign, bits), -exponent).stripTrailingZeros();
        return Math.abs(number.scale()) > DECIMAL_BYTES * 2 ? number.toString() : number.toPlainString();
    }
}
