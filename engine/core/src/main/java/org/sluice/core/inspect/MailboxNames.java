package org.sluice.core.inspect;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.ScannerSet;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/** Finds a person's name before the {@code @} of an address, by trying it as it would be written in a sentence. */
final class MailboxNames {
    private static final Pattern WORDS = Pattern.compile("\\p{L}{2,}(?:[._-]\\p{L}{2,})?(?=\\d*@)");
    private static final String LEAD_IN = "I spoke with ";

    private final ScannerSet names;

    MailboxNames(Scanner personName) {
        this.names = new ScannerSet(List.of(personName));
    }

    Optional<Span> in(Finding address) {
        Matcher words = WORDS.matcher(address.value().reveal());
        if (!words.lookingAt()) {
            return Optional.empty();
        }
        String name = Pattern.compile("[._-]")
                .splitAsStream(words.group())
                .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT)
                        + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" "));
        boolean known = names.scan(new Part("", LEAD_IN + name + " today.")).stream()
                .anyMatch(finding -> finding.confidence() >= Finding.POSSIBLE);
        return known
                ? Optional.of(new Span(address.span().start(), address.span().start() + words.end()))
                : Optional.empty();
    }
}
