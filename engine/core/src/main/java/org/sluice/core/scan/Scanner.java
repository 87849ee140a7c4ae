package org.sluice.core.scan;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One kind of sensitive data and how to find it. Immutable.
 *
 * @param name as policies refer to it; an admin's own begins with {@code custom:}
 * @param label what a sender would call it, such as "card number"
 * @param signals groups that policies can name instead of listing scanners
 * @param exclusive whether its findings give way to, and drive out, better findings that overlap them
 */
public record Scanner(
        String name,
        String label,
        Set<String> signals,
        Detector detector,
        Validation validation,
        List<Context> contexts,
        boolean exclusive,
        Masking masking,
        Examples examples) {

    /** Texts in which the scanner must, and must not, find something. */
    public record Examples(List<String> match, List<String> noMatch) {}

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
