package org.sluice.content;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Rewrites ranges of some bytes and keeps every byte between them. Ranges are added in order. */
final class Splices implements Rewriter {
    private final Slice original;
    private final List<Splice> splices = new ArrayList<>();

    private record Splice(int start, int end, Rewriter rewriter) {}

    Splices(Slice original) {
        this.original = original;
    }

    void add(int start, int end, Rewriter rewriter) {
        splices.add(new Splice(start, end, rewriter));
    }

    @Override
    public Optional<byte[]> rewrite(PendingEdits edits) throws RedactionException {
        ByteArrayOutputStream out = null;
        int copied = 0;
        for (Splice splice : splices) {
            Optional<byte[]> changed = splice.rewriter.rewrite(edits);
            if (changed.isPresent()) {
                out = out == null ? new ByteArrayOutputStream(original.length()) : out;
                original.slice(copied, splice.start).appendTo(out);
                out.writeBytes(changed.get());
                copied = splice.end;
            }
        }
        if (out == null) {
            return Optional.empty();
        }
        original.slice(copied, original.length()).appendTo(out);
        return Optional.of(out.toByteArray());
    }
}
