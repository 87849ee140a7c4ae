package org.sluice.filter.judge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.KnownValues;
import org.sluice.core.scan.Redactions;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.ScannerSet;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;

/** Makes text that a sender chose, such as a subject or a file name, safe for a notice or record. Not thread-safe. */
public final class Masker {
    private static final int LONGEST = 200;

    private final ScannerSet scanners;
    private final List<Finding> findings;
    private final Set<Scanner> kinds;
    private final Map<String, String> masked = new HashMap<>();
    private @Nullable KnownValues values;

    public Masker(ScannerSet scanners, List<Finding> findings) {
        this.scanners = scanners;
        this.findings = findings;
        this.kinds = findings.stream().map(Finding::scanner).collect(Collectors.toSet());
    }

    /** The text on one short line, without the findings' values, others of their kinds, or any identifying number. */
    public String mask(String text) {
        return masked.computeIfAbsent(text, key -> shortened(maskWhole(key)));
    }

    /** The same, however long the line. */
    public String maskWhole(String text) {
        Part part = new Part("", text.replace('_', ' '));
        List<Finding> hidden = new ArrayList<>(repeatsIn(part));
        scanners.scan(part).stream()
                .filter(finding -> kinds.contains(finding.scanner())
                        || (finding.scanner().exclusive() && finding.confidence() >= Finding.POSSIBLE))
                .forEach(hidden::add);
        // Control and direction characters could forge lines in a log or a terminal.
        return Edit.apply(text, Redactions.of(hidden)).replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ");
    }

    /** Each place where a part has one of the findings' values. */
    public List<Finding> repeatsIn(Part part) {
        if (values == null) {
            values = new KnownValues(findings);
        }
        return values.findIn(part);
    }

    private static String shortened(String line) {
        return line.codePointCount(0, line.length()) <= LONGEST
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST)) + "…";
    }
}
