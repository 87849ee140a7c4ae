package org.sluice.content;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sluice.content.worker.Revision;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/** What was read from one message or file. Immutable. */
public final class Content {
    private final byte[] original;
    private final List<Part> parts = new ArrayList<>();
    private final List<Unscanned> unscanned = new ArrayList<>();
    private final Map<Part, ExcelNumbers.Restored> restored = new HashMap<>();
    private final String name;
    private final Reading reading;
    private final Rewriter rewriter;

    private Content(
            String name, byte[] original, Limits limits, DocumentParser documents, Function<Reading, Rewriter> reader) {
        this.original = original;
        this.name = name;
        this.reading = new Reading(limits, Allowance.of(limits), documents, this::add, unscanned::add);
        if (original.length > limits.messageBytes()) {
            unscanned.add(new Unscanned(name, Unscanned.Reason.TOO_LARGE));
            this.rewriter = Rewriter.NONE;
        } else {
            this.rewriter = reader.apply(reading);
        }
    }

    /** Reads an RFC 5322 message. The array must not change afterwards. */
    public static Content ofMessage(byte[] message, Limits limits, DocumentParser documents) {
        return new Content(
                "message",
                message,
                limits,
                documents,
                reading -> new MimeReader(reading, "").read(new Slice(message), 0));
    }

    /** Reads a file of any type. The array must not change afterwards. */
    public static Content ofFile(String name, byte[] bytes, Limits limits, DocumentParser documents) {
        Attachment file = new Attachment(name, new Slice(bytes), "", "", 0);
        return Format.of(file) == Format.MESSAGE
                ? ofMessage(bytes, limits, documents)
                : new Content(name, bytes, limits, documents, reading -> reading.read(file, Flow.FIXED));
    }

    public List<Part> parts() {
        return Collections.unmodifiableList(parts);
    }

    public List<Unscanned> unscanned() {
        return Collections.unmodifiableList(unscanned);
    }

    /** The original with all the edits made. Bytes that no edit concerns are kept. */
    public Rewritten rewrite(Map<Part, List<Edit>> edits, Replacing replacing) throws RedactionException {
        Map<Part, List<Edit>> asRead = new LinkedHashMap<>();
        edits.forEach((part, list) -> {
            ExcelNumbers.Restored numbers = restored.get(part);
            asRead.put(
                    numbers == null ? part : numbers.source(),
                    numbers == null ? list : numbers.text().toSource(list));
        });
        PendingEdits pending = new PendingEdits(asRead, replacing);
        byte[] rewritten = rewriter.rewrite(pending).orElse(original);
        pending.requireAllTaken();
        return new Rewritten(new Slice(rewritten), pending.replaced());
    }

    /** The original document with these findings marked in it. */
    public byte[] highlight(Map<Part, List<Highlight>> highlights) throws RedactionException {
        Attachment file = new Attachment(name, new Slice(original), "", "", 0);
        if (highlights.isEmpty()) {
            return original;
        }
        if (Format.of(file) != Format.DOCUMENT) {
            throw RedactionException.unmarkable(name);
        }
        Map<Part, List<Highlight>> asRead = new LinkedHashMap<>();
        highlights.forEach((part, list) -> {
            ExcelNumbers.Restored numbers = restored.get(part);
            asRead.put(
                    numbers == null ? part : numbers.source(),
                    numbers == null
                            ? list
                            : list.stream()
                                    .map(mark -> mark.at(numbers.text().toSource(mark.span())))
                                    .toList());
        });
        return reading.revise(file, Revision.highlighting(asRead));
    }

    private void add(Part part) {
        Optional<ExcelNumbers.Restored> numbers = ExcelNumbers.restore(part);
        Part seen = numbers.map(ExcelNumbers.Restored::part).orElse(part);
        numbers.ifPresent(changes -> restored.put(seen, changes));
        parts.add(seen);
    }
}
