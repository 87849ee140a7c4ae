package org.sluice.content;

import java.time.Duration;

/**
 * How much Sluice reads before it reports the rest as not scanned.
 *
 * @param messageBytes the largest message or file
 * @param depth levels of multiparts, attached messages and archives
 * @param entries MIME parts and embedded files in one message
 * @param textCharacters all the text of one message
 * @param documentTime for one attachment in a worker
 * @param workerHeapMegabytes for each worker
 */
public record Limits(
        int messageBytes, int depth, int entries, int textCharacters, Duration documentTime, int workerHeapMegabytes) {
    public static final Limits DEFAULT = new Limits(100 << 20, 20, 10_000, 100 << 20, Duration.ofSeconds(60), 1024);
}
