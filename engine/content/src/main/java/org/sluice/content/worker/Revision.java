package org.sluice.content.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.sluice.content.Highlight;
import org.sluice.content.RedactionException;
import org.sluice.core.policy.Severity;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Span;

/**
 * The edits or highlights for one document, on their way to a worker. The worker reads the document again, and knows
 * each part by its name and a digest of its text, so nothing is applied to a text that it was not meant for. Not
 * thread-safe.
 */
public final class Revision {
    /** For highlights, an edit's replacement is an index into {@link #highlights}. */
    private final Map<Key, List<Edit>> edits = new HashMap<>();

    private final List<Highlight> highlights = new ArrayList<>();
    private final NavigableSet<String> names = new TreeSet<>();
    private final Set<Key> taken = new HashSet<>();

    private record Key(String name, String digest) {
        static Key of(Part part) {
            try {
                byte[] digest =
                        MessageDigest.getInstance("SHA-256").digest(part.text().getBytes(UTF_8));
                return new Key(part.name(), HexFormat.of().formatHex(digest));
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private Revision() {}

    public static Revision redacting(Map<Part, List<Edit>> edits) {
        Revision revision = new Revision();
        edits.forEach((part, list) -> revision.put(Key.of(part), list));
        return revision;
    }

    public static Revision highlighting(Map<Part, List<Highlight>> highlights) {
        Revision revision = new Revision();
        highlights.forEach((part, list) -> {
            List<Edit> marks = new ArrayList<>();
            for (Highlight highlight : list) {
                marks.add(new Edit(highlight.span(), Integer.toString(revision.highlights.size())));
                revision.highlights.add(highlight);
            }
            revision.put(Key.of(part), marks);
        });
        return revision;
    }

    /** Those of all parts; none if this is a redaction. */
    public List<Highlight> highlights() {
        return Collections.unmodifiableList(highlights);
    }

    /** Whether a file may have to change. One that does not need not be read again. */
    public boolean concerns(String file) {
        String next = names.ceiling(file);
        return next != null && next.startsWith(file);
    }

    public List<Highlight> takeHighlights(Part part) {
        return take(part).stream()
                .map(mark ->
                        highlights.get(Integer.parseInt(mark.replacement())).at(mark.span()))
                .toList();
    }

    /** The edits for a part, which the server may have seen in pieces. */
    public List<Edit> take(Part part) {
        if (!names.contains(part.name())) {
            return List.of();
        }
        List<Edit> found = new ArrayList<>(take(Key.of(part)));
        if (found.isEmpty() && part.text().length() > Wire.LONGEST_PART) {
            Pieces.splitWithRanges(part, Wire.LONGEST_PART, (piece, range) -> {
                int shift = range.end() - piece.text().length();
                for (Edit edit : take(Key.of(piece))) {
                    // What lies before the range is a copy of a table's header, which has edits of its own.
                    if (edit.span().start() + shift >= range.start()) {
                        found.add(new Edit(
                                new Span(
                                        edit.span().start() + shift, edit.span().end() + shift),
                                edit.replacement()));
                    }
                }
            });
        }
        return found;
    }

    /** Fails a redaction in which a part did not come up again. */
    public void requireAllTaken() throws RedactionException {
        for (Key key : edits.keySet()) {
            if (highlights.isEmpty() && !taken.contains(key)) {
                throw RedactionException.unsupported(key.name);
            }
        }
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(edits.size());
        for (Map.Entry<Key, List<Edit>> part : edits.entrySet()) {
            Wire.writeText(out, part.getKey().name);
            out.writeUTF(part.getKey().digest);
            out.writeInt(part.getValue().size());
            for (Edit edit : part.getValue()) {
                out.writeInt(edit.span().start());
                out.writeInt(edit.span().end());
                Wire.writeText(out, edit.replacement());
            }
        }
        out.writeInt(highlights.size());
        for (Highlight highlight : highlights) {
            out.writeInt(highlight.number());
            out.writeUTF(highlight.severity().name());
            Wire.writeText(out, highlight.place());
            Wire.writeText(out, highlight.note());
        }
    }

    static Revision read(DataInputStream in) throws IOException {
        Revision revision = new Revision();
        for (int parts = in.readInt(); parts > 0; parts--) {
            Key key = new Key(Wire.readText(in), in.readUTF());
            List<Edit> list = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                list.add(new Edit(new Span(in.readInt(), in.readInt()), Wire.readText(in)));
            }
            revision.put(key, list);
        }
        for (int left = in.readInt(); left > 0; left--) {
            revision.highlights.add(new Highlight(
                    in.readInt(),
                    new Span(0, 0),
                    Severity.valueOf(in.readUTF()),
                    Wire.readText(in),
                    Wire.readText(in)));
        }
        return revision;
    }

    private void put(Key key, List<Edit> list) {
        if (!list.isEmpty()) {
            edits.put(key, list);
            names.add(key.name);
        }
    }

    private List<Edit> take(Key key) {
        taken.add(key);
        return edits.getOrDefault(key, List.of());
    }
}
