package org.sluice.documents;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.sluice.content.RedactionException;

/** Redacts an Office or OpenDocument package: its XML parts, and the previews that would still show what is removed. */
final class PackageRedactor {
    private static final Pattern SIGNATURE =
            Pattern.compile("(?i)_xmlsignatures/[^/]*\\.xml|META-INF/documentsignatures\\.xml");
    private static final Pattern THUMBNAIL = Pattern.compile("(?i)(?:docProps|Thumbnails|QuickLook)/thumbnail\\.\\w+");
    private static final String OBJECT_PREVIEWS = "ObjectReplacements/";
    private static final Pattern LISTING = Pattern.compile(".*\\.rels|\\[Content_Types]\\.xml|META-INF/manifest\\.xml");

    private PackageRedactor() {}

    static byte[] redact(ZipArchive zip, ZipCopy copy, Changes changes, String name)
            throws IOException, XMLStreamException, RedactionException {
        List<String> entries =
                zip.entries().stream().map(ZipArchiveEntry::getName).toList();
        if (entries.stream().anyMatch(SIGNATURE.asMatchPredicate())) {
            throw RedactionException.signed(name);
        }
        XmlEdits edits = new XmlEdits(changes);
        Set<String> redactedAsText = copy.changedNames();
        for (String entry : entries) {
            if (OfficePackage.XML_PART.matcher(entry).matches()
                    && edits.mayConcern(entry)
                    && !redactedAsText.contains(entry)) {
                edits.apply(entry, copy.open(entry)).ifPresent(bytes -> copy.put(entry, bytes));
            }
        }
        Set<String> changed = copy.changedNames();
        List<String> stale = entries.stream()
                .filter(entry -> THUMBNAIL.matcher(entry).matches()
                        || previewsOneOf(entry, changed)
                        // Excel takes a formula that is listed here, but gone, for damage. It makes the list again.
                        || (entry.endsWith("/calcChain.xml") && edits.hasDroppedFormulas()))
                .toList();
        if (!stale.isEmpty()) {
            drop(stale, entries, copy);
        }
        return copy.write();
    }

    private static boolean previewsOneOf(String entry, Set<String> changed) {
        if (!entry.startsWith(OBJECT_PREVIEWS)) {
            return false;
        }
        String object = entry.substring(OBJECT_PREVIEWS.length());
        return changed.stream().anyMatch(name -> name.equals(object) || name.startsWith(object + "/"));
    }

    private static void drop(List<String> stale, List<String> entries, ZipCopy copy)
            throws IOException, XMLStreamException {
        stale.forEach(copy::drop);
        XmlEdits none = new XmlEdits(Map.of(), new RemovedNumbers(), Map.of());
        for (String entry : entries) {
            if (LISTING.matcher(entry).matches()) {
                String folder = entry.substring(0, Math.max(0, entry.lastIndexOf("_rels/")));
                none.apply(
                                entry,
                                copy.open(entry),
                                tag -> stale.contains(Relationships.resolve(
                                        folder, tag.get("Target") + tag.get("PartName") + tag.get("full-path"))))
                        .ifPresent(bytes -> copy.put(entry, bytes));
            }
        }
    }
}
