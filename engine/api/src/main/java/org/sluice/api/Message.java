package org.sluice.api;

import java.util.List;

/**
 * A message in RFC 5322 bytes, with its envelope. No one changes the array.
 *
 * @param sender empty for the null sender
 */
@SuppressWarnings("ArrayRecordComponent")
public record Message(String sender, List<String> recipients, byte[] bytes) {}
