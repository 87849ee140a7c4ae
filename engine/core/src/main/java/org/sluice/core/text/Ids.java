package org.sluice.core.text;

import java.util.Locale;

/** How enum constants are spelt in policy files, headers and JSON. */
public final class Ids {
    private Ids() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
