package org.sluice.bench;

import com.google.errorprone.annotations.FormatMethod;

/** A Markdown table on standard output. */
final class Table {
    Table(String... headers) {
        System.out.println("\n| " + String.join(" | ", headers) + " |\n" + "|---".repeat(headers.length) + "|");
    }

    @FormatMethod
    void row(String format, Object... values) {
        System.out.println("| " + String.format(format, values) + " |");
    }
}
