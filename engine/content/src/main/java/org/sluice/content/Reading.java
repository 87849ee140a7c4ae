package org.sluice.content;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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

    /** Reads a file that was found inside another. Values in it cannot be redacted. */
    public void readEmbedded(Attachment file) {
        if (admits(file.name(), file.depth())) {
            read(file, Flow.FIXED);
        }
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

    Rewriter read(Attachment file, Flow flow) {
        return switch (Format.of(file)) {
            case MESSAGE -> new MimeReader(this, file.name() + "/").read(file.bytes(), file.depth() + 1);
            case MAILBOX -> Mailbox.read(file, this);
            case HTML -> HtmlReader.read(file, this);
            case TEXT -> TextReader.read(file, flow, this);
            case ENCRYPTED_MAIL -> {
                report(file.name(), Unscanned.Reason.ENCRYPTED_MAIL);
                yield Rewriter.NONE;
            }
            case DOCUMENT, LARGE_HTML -> {
                documents.parse(file, this);
                yield Rewriter.NONE;
            }
        };
    }
}
