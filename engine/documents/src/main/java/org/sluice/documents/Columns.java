package org.sluice.documents;

import java.util.regex.Pattern;

/** On a page, only a wide gap tells two columns from two words. */
final class Columns {
    private static final Pattern GROUP_AT_END = Pattern.compile("(?<!\\d)\\d{4}$");
    private static final Pattern GROUP_AT_START = Pattern.compile("\\d{4}(?!\\d)");

    private Columns() {}

    /** The gap to write. A tab keeps columns apart, but forms and cards space the groups of one number as widely. */
    static String gap(String before, String gap, String after) {
        return gap.equals("\t")
                        && GROUP_AT_START.matcher(after).lookingAt()
                        && GROUP_AT_END.matcher(before).find()
                ? " "
                : gap;
    }
}
