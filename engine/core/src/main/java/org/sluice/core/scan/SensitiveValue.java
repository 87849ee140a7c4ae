package org.sluice.core.scan;

import org.jspecify.annotations.Nullable;
import org.sluice.core.text.NormalText;

/** A matched value. It prints masked, and equals the same value typed another way. */
public final class SensitiveValue {
    private final String typed;
    private final String compact;
    private final Masking masking;

    SensitiveValue(String typed, Masking masking) {
        this.typed = typed;
        this.compact = compact(typed);
        this.masking = masking;
    }

    /** The letters and digits alone, in upper case and as ASCII where they can be. */
    public static String compact(String text) {
        StringBuilder compact = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); ) {
            int codePoint = text.codePointAt(at);
            at += Character.charCount(codePoint);
            if (Character.isLetterOrDigit(codePoint)) {
                compact.appendCodePoint(
                        Character.toUpperCase(codePoint < 0x80 ? codePoint : NormalText.fold(codePoint)));
            }
        }
        return compact.toString();
    }

    String compact() {
        return compact;
    }

    /** The value as it was typed. Never for a log, notice, header or record. */
    public String reveal() {
        return typed;
    }

    @Override
    public String toString() {
        return masking.summary(compact);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SensitiveValue value && compact.equals(value.compact);
    }

    @Override
    public int hashCode() {
        return compact.hashCode();
    }
}
