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
 */
public record Attachment(String name, Slice bytes, String mediaType, String charset, int depth) {
    /** A file inside this one. */
    public Attachment child(String childName, byte[] childBytes) {
        return new Attachment(name + "/" + childName, new Slice(childBytes), "", "", depth + 1);
    }

    boolean hasExtension(String... extensions) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Arrays.stream(extensions).anyMatch(extension -> lower.endsWith("." + extension));
    }
}
