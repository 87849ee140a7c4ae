package org.sluice.content;

import java.util.Arrays;
import java.util.Locale;

/**
 * Bytes to be read, and what their sender said about them, which may be wrong.
 *
 * @param name the path that its parts are reported under, ending in the file name if there is one
 * @param mediaType in lower case; empty if none was given
 * @param charset empty if none was given
 * @param depth how many containers lie around it
 * @param incidental whether a program put it there for its own use, such as printer settings in a workbook
 */
public record Attachment(String name, Slice bytes, String mediaType, String charset, int depth, boolean incidental) {
    private static final int LONGEST_NAME = 255;

    public Attachment(String name, Slice bytes, String mediaType, String charset, int depth) {
        this(name, bytes, mediaType, charset, depth, false);
    }

    /** A file inside this one. */
    public Attachment child(String childName, byte[] childBytes) {
        return new Attachment(name + "/" + shortened(childName), new Slice(childBytes), "", "", depth + 1);
    }

    public Attachment asIncidental() {
        return new Attachment(name, bytes, mediaType, charset, depth, true);
    }

    public Attachment withType(String newType) {
        return new Attachment(name, bytes, newType, charset, depth, incidental);
    }

    /** A name is repeated in the path of everything below it, so a long one keeps only its end. */
    static String shortened(String name) {
        return name.length() <= LONGEST_NAME ? name : "..." + name.substring(name.length() - LONGEST_NAME);
    }

    boolean hasExtension(String... extensions) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Arrays.stream(extensions).anyMatch(extension -> lower.endsWith("." + extension));
    }
}
