package org.sluice.content;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;

/** The edits that no rewriter has yet taken on. */
final class PendingEdits {
    private final Map<Part, List<Edit>> pending;

    PendingEdits(Map<Part, List<Edit>> edits) {
        this.pending = new LinkedHashMap<>(edits);
    }

    List<Edit> take(Part part) {
        return requireNonNullElse(pending.remove(part), List.of());
    }

    void requireAllTaken() throws RedactionException {
        for (Map.Entry<Part, List<Edit>> left : pending.entrySet()) {
            if (!left.getValue().isEmpty()) {
                throw new RedactionException(left.getKey().name() + " is in a format that Sluice cannot redact");
            }
        }
    }
}
