package org.sluice.documents;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.sluice.core.text.Edit;

/** What is to change in the XML parts of one file. */
final class XmlEdits {
    private final Map<Position, Change> changes = new HashMap<>();
    private final Set<String> entries = new HashSet<>();
    private final RemovedNumbers numbers;
    private final Map<String, String> sheets;
    private boolean dropsFormulas;

    private record Position(String entry, int event, int attribute) {}

    /** The edits to a node, and the text that they count in. */
    record Change(String text, List<Edit> edits) {
        String result() {
            return Edit.apply(text, edits);
        }
    }

    XmlEdits(Changes changes) {
        this(changes.edits(XmlNode.class), changes.numbers(), SheetName.renamed(changes));
    }

    XmlEdits(Map<XmlNode, List<Edit>> edits, RemovedNumbers numbers, Map<String, String> sheets) {
        this.numbers = numbers;
        this.sheets = sheets;
        edits.forEach((node, list) -> {
            changes.putIfAbsent(
                    new Position(node.entry(), node.event(), node.attribute()), new Change(node.text(), list));
            entries.add(node.entry());
        });
    }

    /** A part with its changes made, or nothing if it needs none. */
    Optional<byte[]> apply(String entry, InputStream in) throws IOException, XMLStreamException {
        return apply(entry, in, tag -> false);
    }

    /** The same, and without some elements. */
    Optional<byte[]> apply(String entry, InputStream in, Predicate<XmlTag> dropped)
            throws IOException, XMLStreamException {
        try (in) {
            return new XmlCopy(this, entry, Xml.parser(in, true), dropped).write();
        } catch (XMLStreamException malformed) {
            // Office's own VML is often not well formed, and has then been read as plain text.
            if (entries.contains(entry)) {
                throw malformed;
            }
            return Optional.empty();
        }
    }

    boolean mayConcern(String entry) {
        return entries.contains(entry) || !numbers.isEmpty() || !sheets.isEmpty();
    }

    @Nullable
    Change at(String entry, int event, int attribute) {
        return entries.contains(entry) ? changes.get(new Position(entry, event, attribute)) : null;
    }

    /** The new value of a text or an attribute. */
    String value(XmlSlot slot, int event, int attribute, String old) {
        Change change = at(slot.entry(), event, attribute);
        String value = slot.withSheetsRenamed(change == null ? old : slot.edited(old, change.edits), sheets);
        return slot.edited(value, numbers.in(value));
    }

    void noteDroppedFormula() {
        dropsFormulas = true;
    }

    boolean hasDroppedFormulas() {
        return dropsFormulas;
    }
}
