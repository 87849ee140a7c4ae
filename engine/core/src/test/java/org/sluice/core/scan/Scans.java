package org.sluice.core.scan;

import java.util.List;
import org.sluice.core.config.BuiltInScanners;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/** Runs the built-in scanners for tests. */
final class Scans {
    static final ScannerSet BUILT_IN = new ScannerSet(BuiltInScanners.all());

    private Scans() {}

    /** One scanner's findings that would be shown. */
    static List<Finding> findings(String scanner, Part part) {
        return BUILT_IN.scan(part).stream()
                .filter(finding -> finding.scanner().name().equals(scanner) && finding.confidence() >= Finding.POSSIBLE)
                .toList();
    }

    static List<String> values(String scanner, Part part) {
        return findings(scanner, part).stream()
                .map(finding -> finding.value().reveal())
                .toList();
    }

    static List<String> values(String scanner, String text) {
        return values(scanner, new Part("body", text));
    }

    /** Rows whose cells are divided by bars, laid out as a spreadsheet's are. */
    static Part table(String... rows) {
        StringBuilder text = new StringBuilder();
        Layout.Builder layout = new Layout.Builder();
        for (int row = 0; row < rows.length; row++) {
            String[] cells = rows[row].split("\\|", -1);
            for (int column = 0; column < cells.length; column++) {
                layout.cell(row + 1, column, new Span(text.length(), text.length() + cells[column].length()));
                text.append(cells[column]).append(column + 1 < cells.length ? '\t' : '\n');
            }
        }
        return new Part("sheet", text.toString(), layout.build(text.toString()));
    }
}
