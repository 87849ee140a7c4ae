package org.sluice.filter.judge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.sluice.content.Attachment;
import org.sluice.content.Content;
import org.sluice.content.DocumentParser;
import org.sluice.content.Limits;
import org.sluice.content.MessageHeaders;
import org.sluice.content.Reading;
import org.sluice.content.RedactionException;
import org.sluice.content.worker.Revision;
import org.sluice.core.policy.Facts;
import org.sluice.core.policy.FilePatterns;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/** Reads and scans messages and files. A fault on the way becomes a part that was not scanned. Thread-safe. */
public final class Inspector {
    private final PolicySet policies;
    private final Limits limits;
    private final DocumentParser documents;

    /** What one reading of some bytes gave. */
    record Read(Content content, Facts facts, Set<Unscanned> unlisted) {}

    public Inspector(PolicySet policies, Limits limits, DocumentParser documents) {
        this.policies = policies;
        this.limits = limits;
        this.documents = documents;
    }

    public Inspection inspectMessage(byte[] message) {
        return new Inspection(
                policies,
                "message",
                bytes -> read(bytes, "", parser -> Content.ofMessage(bytes, limits, parser)),
                message);
    }

    public Inspection inspectFile(String name, byte[] file) {
        return new Inspection(
                policies,
                name,
                bytes -> read(bytes, name, parser -> Content.ofFile(name, bytes, limits, parser)),
                file);
    }

    private Read read(byte[] bytes, String fileName, Function<DocumentParser, Content> reader) {
        Map<String, String> values = new HashMap<>();
        UnaryOperator<String> headers =
                name -> values.computeIfAbsent(name, key -> new MessageHeaders(bytes).text(key));
        if (!policies.asksAboutFiles()) {
            return new Read(reader.apply(documents), new Facts(headers, List.of(), Set.of()), Set.of());
        }
        Inventory inventory = new Inventory();
        Content content = reader.apply(new DocumentParser() {
            @Override
            public void parse(Attachment file, Reading reading) {
                inventory.add(file.name(), file.bytes().copy());
                documents.parse(file, reading);
            }

            @Override
            public byte[] rewrite(Attachment file, Revision revision, Reading reading) throws RedactionException {
                return documents.rewrite(file, revision, reading);
            }
        });
        List<Part> parts = new ArrayList<>(content.parts());
        // A file that is judged by itself counts as an attachment.
        if (parts.stream().anyMatch(part -> part.name().equals(fileName))) {
            parts.add(new Part(fileName + FilePatterns.FILE_NAME_PART, fileName));
        }
        return new Read(content, inventory.facts(parts, headers), inventory.unscanned());
    }
}
