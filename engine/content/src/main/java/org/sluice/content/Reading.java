package org.sluice.content;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sluice.content.worker.Revision;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;
import org.sluice.core.text.Unscanned;

/**
 * One message being read: it sends each file to its reader, passes the results on, and keeps to the limits. Not
 * thread-safe.
 */
public final class Reading {
    // A part costs the server far more than its text, and a message can be nothing but header fields.
    private static final int HEADER_FIELDS_PER_ENTRY = 10;
    private static final int FEWEST_HEADER_FIELDS = 10_000;

    private final Limits limits;
    private final DocumentParser documents;
    private final Consumer<Part> parts;
    private final Consumer<Unscanned> unscanned;
    private final Set<Unscanned> reported = new HashSet<>();
    private final Deque<List<Part>> collectors = new ArrayDeque<>();
    private final long deadline;
    private int entriesLeft;
    private long bytesLeft;
    private int charactersLeft;
    private int cellsLeft;
    private int fieldsLeft;

    public Reading(
            Limits limits,
            Allowance allowance,
            DocumentParser documents,
            Consumer<Part> parts,
            Consumer<Unscanned> unscanned) {
        this.limits = limits;
        this.documents = documents;
        this.parts = parts;
        this.unscanned = unscanned;
        this.deadline = System.nanoTime() + allowance.time().toNanos();
        this.entriesLeft = allowance.entries();
        this.bytesLeft = allowance.expandedBytes();
        this.charactersLeft = allowance.characters();
        this.cellsLeft = allowance.cells();
        this.fieldsLeft = Math.max(FEWEST_HEADER_FIELDS, limits.entries() * HEADER_FIELDS_PER_ENTRY);
    }

    public Limits limits() {
        return limits;
    }

    public Allowance left() {
        return new Allowance(
                entriesLeft, bytesLeft, charactersLeft, cellsLeft, Duration.ofNanos(deadline - System.nanoTime()));
    }

    /** Takes over what a worker has used up. Its text was counted as it arrived. */
    public void settle(Allowance workers) {
        entriesLeft = Math.min(entriesLeft, workers.entries());
        bytesLeft = Math.min(bytesLeft, workers.expandedBytes());
    }

    /** Passes a part on unless it is blank, or as much of it as the limits allow, and returns it. */
    public Part add(Part part) {
        if (part.text().isBlank()) {
            return part;
        }
        Layout layout = part.layout();
        int end = Math.min(
                charactersLeft,
                layout.size() > cellsLeft
                        ? layout.cell(cellsLeft).start()
                        : part.text().length());
        Part allowed = part;
        if (end < part.text().length()) {
            report(part.name(), Unscanned.Reason.TOO_LARGE);
            allowed = Layout.excerpt(part, new Span(0, end), 0);
        }
        charactersLeft -= end;
        cellsLeft -= allowed.layout().size();
        if (end > 0) {
            parts.accept(allowed);
            for (List<Part> collector : collectors) {
                collector.add(allowed);
            }
        }
        return part;
    }

    /** Adds a file's name as text. File names have underscores where text has spaces. */
    public Part addFileName(String owner, String name) {
        return add(new Part(owner + " (file name)", name.replace('_', ' ')));
    }

    public void report(String name, Unscanned.Reason reason) {
        Unscanned part = new Unscanned(name, reason);
        if (reported.add(part)) {
            unscanned.accept(part);
        }
    }

    /** Reads a file that was found inside another, with no way back to it. */
    public void readEmbedded(Attachment file) {
        if (admits(file.name(), file.depth())) {
            Format format = Format.of(file);
            if (format == Format.DOCUMENT) {
                documents.parse(file, this);
            } else {
                read(file, format, Flow.FIXED);
            }
        }
    }

    /** In a worker, reads a file of any kind again and makes a revision in it. Returns the same array if none concerns it. */
    public byte[] rewrite(Attachment file, Revision revision) throws RedactionException {
        Format format = Format.of(file);
        if (format == Format.DOCUMENT) {
            return documents.rewrite(file, revision, this);
        }
        List<Part> found = new ArrayList<>();
        Rewriter rewriter =
                collecting(found, () -> read(file, format == Format.LARGE_HTML ? Format.HTML : format, Flow.FIXED));
        Map<Part, List<Edit>> edits = new LinkedHashMap<>();
        found.forEach(part -> edits.put(part, revision.take(part)));
        PendingEdits pending = new PendingEdits(edits, Replacing.NEVER);
        byte[] rewritten = rewriter.rewrite(pending).orElseGet(file.bytes()::array);
        pending.requireAllTaken();
        return rewritten;
    }

    /** Reads a file if it is HTML that was too large for the server's heap, and says whether it was. */
    public boolean readIfHtml(Attachment file) {
        boolean html = Format.of(file) == Format.LARGE_HTML;
        if (html) {
            HtmlReader.read(file, this);
        }
        return html;
    }

    /** Counts bytes that a document was unpacked into. */
    public void expand(long bytes) throws LimitException {
        bytesLeft -= bytes;
        check();
    }

    /** Stops a parser once nothing more of this message can be read. */
    public void check() throws LimitException {
        Unscanned.Reason reason = exhausted();
        if (reason != null) {
            throw new LimitException(reason);
        }
    }

    /** Counts one more MIME part or embedded file, or reports that it is past a limit. */
    boolean admits(String name, int depth) {
        entriesLeft = Math.max(-1, entriesLeft - 1);
        Unscanned.Reason reason = depth > limits.depth() ? Unscanned.Reason.TOO_LARGE : exhausted();
        // Once a limit is reported, a line for each of the parts after it would say nothing new.
        if (reason != null && (exhausted() == null || reported.stream().noneMatch(part -> part.reason() == reason))) {
            report(name, reason);
        }
        return reason == null;
    }

    int entriesLeft() {
        return entriesLeft;
    }

    int cellsLeft() {
        return cellsLeft;
    }

    /** The header of a message or part, or as much of it as is within the limit. */
    Headers headers(Slice entity, String name) {
        Headers headers = new Headers(entity, fieldsLeft);
        fieldsLeft -= headers.fields().size();
        if (headers.isCut()) {
            report(name, Unscanned.Reason.TOO_LARGE);
        }
        return headers;
    }

    private Unscanned.@Nullable Reason exhausted() {
        if (System.nanoTime() - deadline > 0) {
            return Unscanned.Reason.TIMEOUT;
        }
        return entriesLeft < 0 || bytesLeft < 0 || charactersLeft == 0 ? Unscanned.Reason.TOO_LARGE : null;
    }

    /** Runs a reader, and keeps the parts that it adds. */
    Rewriter collecting(List<Part> added, Supplier<Rewriter> reader) {
        collectors.push(added);
        try {
            return reader.get();
        } finally {
            collectors.pop();
        }
    }

    /** Has a document revised, within limits of its own: those of this reading are used up by now. */
    byte[] revise(Attachment document, Revision revision) throws RedactionException {
        return documents.rewrite(
                document, revision, new Reading(limits, Allowance.of(limits), documents, part -> {}, part -> {}));
    }

    Rewriter read(Attachment file, Flow flow) {
        return read(file, Format.of(file), flow);
    }

    private Rewriter read(Attachment file, Format format, Flow flow) {
        return switch (format) {
            case MESSAGE -> new MimeReader(this, file.name() + "/").read(file.bytes(), file.depth() + 1);
            case MAILBOX -> Mailbox.read(file, this);
            case HTML -> HtmlReader.read(file, this);
            case TEXT -> TextReader.read(file, flow, this);
            case ENCRYPTED_MAIL -> {
                report(file.name(), Unscanned.Reason.ENCRYPTED_MAIL);
                yield Rewriter.NONE;
            }
            case DOCUMENT, LARGE_HTML -> readDocument(file);
        };
    }

    private Rewriter readDocument(Attachment file) {
        List<Part> found = new ArrayList<>();
        return collecting(found, () -> {
            documents.parse(file, this);
            return pending -> {
                if (!pending.concerns(found)) {
                    return Optional.empty();
                }
                Map<Part, List<Edit>> edits = new LinkedHashMap<>();
                found.stream()
                        .filter(part -> !pending.take(part).isEmpty())
                        .forEach(part -> edits.put(part, pending.take(part)));
                return Optional.of(revise(file, Revision.redacting(edits)));
            };
        });
    }
}
