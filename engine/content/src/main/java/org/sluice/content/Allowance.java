package org.sluice.content;

import java.time.Duration;

/** What is left of one message's limits. It goes to a worker with each document, so that the limits hold for the whole. */
public record Allowance(int entries, long expandedBytes, int characters, int cells, Duration time) {
    static Allowance of(Limits limits) {
        return new Allowance(
                limits.entries(),
                limits.expandedBytes(),
                limits.textCharacters(),
                limits.cells(),
                limits.messageTime());
    }
}
