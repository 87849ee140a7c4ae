package org.sluice.content;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/** One message being read: it sends each file to its reader, passes the results on, and keeps to the limits. */
public final class Reading {
    private final Limits limits;
    private final DocumentParser documents;
    private final Consumer<Part> parts;
    private final Consumer<Unscanned> unscanned;
    private final Set<Unscanned> reported = new HashSet<>();
    private int entries;
    private long characters;

    public Reading(Limits limits, DocumentParser documents, Consumer<Part> parts, Consumer<Unscanned> unscanned) {
        this.limits = limits;
        this.documents = documents;
        this.parts = parts;
        this.unscanned = unscanned;
    }

    public Limits limits() {
        return limits;
    }

    /** Passes a part on unless it is blank, and returns it. */
    public Part add(Part part) {
        if (characters > limits.textCharacters()) {
            report("the rest of the text", Unscanned.Reason.TOO_LARGE);
        } else if (!part.text().isBlank()) {
            characters += part.text().length();
            parts.accept(part);
        }
        return part;
    }

    public void report(String name, Unscanned.Reason reason) {
        Unscanned part = new Unscanned(name, reason);
        if (reported.add(part)) {
            unscanned.accept(part);
        }
    }

    /** Reads a file that was found inside a document. Values in it cannot be redacted. */
    public void readEmbedded(Attachment file) {
        if (admits(file.name(), file.depth())) {
            read(file);
        }
    }

    /** Counts one more MIME part or embedded file, or reports that it is past a limit. */
    boolean admits(String name, int depth) {
        if (depth > limits.depth()) {
            report(name, Unscanned.Reason.TOO_LARGE);
            return false;
        }
        if (++entries > limits.entries()) {
            report("everything after part " + limits.entries(), Unscanned.Reason.TOO_LARGE);
            return false;
        }
        return true;
    }

    Rewriter read(Attachment file) {
        return switch (Format.of(file)) {
            case MESSAGE -> new MimeReader(this, file.name() + "/").read(file.bytes(), file.depth() + 1);
            case HTML -> HtmlReader.read(file, this);
            case TEXT -> TextReader.read(file, this);
            case ENCRYPTED_MAIL -> {
                report(file.name(), Unscanned.Reason.ENCRYPTED_MAIL);
                yield Rewriter.NONE;
            }
            case DOCUMENT -> {
                documents.parse(file, this);
                yield Rewriter.NONE;
            }
        };
    }
}
