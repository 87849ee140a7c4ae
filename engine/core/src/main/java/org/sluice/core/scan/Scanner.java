package org.sluice.core.scan;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One kind of sensitive data and how to find it. Immutable.
 *
 * @param name as policies refer to it; an admin's own begins with {@code custom:}
 * @param label what a sender would call it, such as "card number"
 * @param description what it covers, for the scanner reference
 * @param signals groups that policies can name instead of listing scanners
 */
public record Scanner(
        String name,
        String label,
        String description,
        Set<String> signals,
        List<Detector> detectors,
        Validation validation,
        List<Context> contexts,
        Rivalry rivalry,
        Masking masking,
        Examples examples) {

    /**
     * What happens when a finding overlaps one of another scanner.
     *
     * @param exclusive whether only the best of the overlapping findings of exclusive scanners stands
     * @param yieldsTo scanners whose findings drive this one's out, whatever their confidence
     */
    public record Rivalry(boolean exclusive, Set<String> yieldsTo) {}

    /** Texts in which the scanner must, and must not, find something. */
    public record Examples(List<String> match, List<String> noMatch) {}

    /** The same scanner, hiding its values another way. */
    public Scanner with(Masking other) {
        return new Scanner(
                name, label, description, signals, detectors, validation, contexts, rivalry, other, examples);
    }

    public boolean exclusive() {
        return rivalry.exclusive;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scanner scanner && name.equals(scanner.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
