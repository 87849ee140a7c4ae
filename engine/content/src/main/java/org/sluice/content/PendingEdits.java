package org.sluice.content;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;

/** The edits of one rewriting, and which of them a rewriter has taken on. */
final class PendingEdits {
    private final Map<Part, List<Edit>> edits;
    private final Replacing replacing;
    private final Set<Part> taken = new HashSet<>();
    private final List<String> replaced = new ArrayList<>();

    PendingEdits(Map<Part, List<Edit>> edits, Replacing replacing) {
        this.edits = edits;
        this.replacing = replacing;
    }

    List<Edit> take(Part part) {
        taken.add(part);
        return edits.getOrDefault(part, List.of());
    }

    boolean concerns(List<Part> parts) {
        return parts.stream().anyMatch(this::concerns);
    }

    Replacing replacing() {
        return replacing;
    }

    /** Notes that an attachment is gone, and these parts with it. */
    void replace(String attachment, List<Part> parts) {
        replaced.add(attachment);
        taken.addAll(parts);
    }

    List<String> replaced() {
        return List.copyOf(replaced);
    }

    void requireAllTaken() throws RedactionException {
        requireTaken(edits.keySet());
    }

    void requireTaken(Collection<Part> parts) throws RedactionException {
        for (Part part : parts) {
            if (concerns(part) && !taken.contains(part)) {
                throw RedactionException.unsupported(part.name());
            }
        }
    }

    private boolean concerns(Part part) {
        return !edits.getOrDefault(part, List.of()).isEmpty();
    }
}
