package org.sluice.core.policy;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * What is known of a message besides its text.
 *
 * @param headers gives the decoded value of a top header by its name, or empty text
 * @param labels the names and IDs of the sensitivity labels on the message and its documents, in lower case
 */
public record Facts(UnaryOperator<String> headers, List<Attached> files, Set<String> labels) {
    public static final Facts NONE = new Facts(name -> "", List.of(), Set.of());

    /** An attachment, or a file inside one. The size is in bytes, after decoding. */
    public record Attached(String path, FileType type, long size) {}
}
