package org.sluice.core.policy;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Masking;
import org.sluice.core.scan.Scanner;

/**
 * How a rule hides values, in place of their scanners' own ways.
 *
 * @param template {@code {type}} in it stands for the scanner's name; without one, the value is starred
 * @param keepLast how many final letters and digits stay when it is starred
 */
public record RedactionStyle(@Nullable String template, int keepLast) {
    public static final RedactionStyle LABEL = new RedactionStyle("[{type}]", 0);

    Finding applyTo(Finding finding) {
        Scanner scanner = finding.scanner();
        String type = scanner.name().substring(scanner.name().indexOf(':') + 1).toUpperCase(Locale.ROOT);
        Masking masking = new Masking(template == null ? null : template.replace("{type}", type), keepLast);
        return new Finding(scanner.with(masking), finding.part(), finding.span(), finding.confidence(), finding.why());
    }
}
