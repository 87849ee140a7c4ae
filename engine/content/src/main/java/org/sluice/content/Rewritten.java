package org.sluice.content;

import java.util.List;

/**
 * A message or file with its edits made.
 *
 * @param replaced the attachments that gave way to a note; their names are not masked
 */
public record Rewritten(Slice bytes, List<String> replaced) {}
