package org.sluice.content;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.sluice.content.worker.Ocr;

/**
 * How much Sluice reads before it reports the rest as not scanned, and in which languages it reads pictures. Counts and
 * sizes are for one message with everything in it.
 *
 * @param messageBytes the largest message or file, also inside an archive
 * @param depth levels of multiparts, attached messages and archives
 * @param entries MIME parts, archive entries and embedded files
 * @param expandedBytes all that is unpacked
 * @param cells table cells that are not empty
 * @param attachmentTime for one attachment in a worker
 * @param workerHeapBytes for each worker
 * @param ocrLanguages Tesseract's names, joined by {@code +}
 */
public record Limits(
        int messageBytes,
        int depth,
        int entries,
        long expandedBytes,
        int textCharacters,
        int cells,
        Duration attachmentTime,
        Duration messageTime,
        long workerHeapBytes,
        String ocrLanguages) {
    private static final Map<String, String> DEFAULTS = Map.of(
            "maxMessageSize", "100 MB",
            "maxDepth", "20",
            "maxEntries", "10000",
            "maxExpandedSize", "1 GB",
            "maxCharacters", "100000000",
            "maxCells", "10000000",
            "attachmentTimeout", "3 min",
            "messageTimeout", "10 min",
            "workerHeap", "1 GB",
            "ocrLanguages", "eng");

    /** The names that {@link #parse} knows. */
    public static final Set<String> PARAMETERS = Collections.unmodifiableSet(new TreeSet<>(DEFAULTS.keySet()));

    public static final Limits DEFAULT = parse(Map.of());

    /**
     * The default limits, changed by those of the settings that are {@link #PARAMETERS}.
     *
     * @throws IllegalArgumentException naming the parameter whose value is wrong
     */
    public static Limits parse(Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(DEFAULTS);
        all.putAll(settings);
        return new Limits(
                (int) Quantity.SIZE.parse(all, "maxMessageSize", "1 KB", "1 GB"),
                // Readers recurse once for each level.
                (int) Quantity.COUNT.parse(all, "maxDepth", "1", "200"),
                (int) Quantity.COUNT.parse(all, "maxEntries", "1", "10000000"),
                Quantity.SIZE.parse(all, "maxExpandedSize", "1 KB", "1024 GB"),
                (int) Quantity.COUNT.parse(all, "maxCharacters", "1000", "1000000000"),
                (int) Quantity.COUNT.parse(all, "maxCells", "1", "100000000"),
                Duration.ofMillis(Quantity.TIME.parse(all, "attachmentTimeout", "1 ms", "24 h")),
                Duration.ofMillis(Quantity.TIME.parse(all, "messageTimeout", "1 ms", "24 h")),
                Quantity.SIZE.parse(all, "workerHeap", "64 MB", "1024 GB"),
                settings.containsKey("ocrLanguages")
                        ? installed(settings.get("ocrLanguages"))
                        : requireNonNull(DEFAULTS.get("ocrLanguages")));
    }

    private static String installed(String setting) {
        List<String> wanted =
                Pattern.compile("[+,\\s]+").splitAsStream(setting.strip()).toList();
        // Writing the default down must not stop a machine without Tesseract, which runs with a warning.
        if (wanted.equals(List.of(DEFAULT.ocrLanguages)) && !Ocr.isInstalled()) {
            return DEFAULT.ocrLanguages;
        }
        Set<String> installed = Ocr.languages();
        for (String language : wanted) {
            if (!installed.contains(language)) {
                throw new IllegalArgumentException("ocrLanguages: '" + language + "' is not installed; "
                        + (installed.isEmpty() ? "nor is Tesseract" : "Tesseract has " + String.join(", ", installed)));
            }
        }
        return String.join("+", wanted);
    }
}
