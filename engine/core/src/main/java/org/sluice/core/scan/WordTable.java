package org.sluice.core.scan;

import org.sluice.core.match.Tokens;

/**
 * Maps each word of a long list, in any case and with any accents, to 24 bits. It keeps no words, only 40 bits of each
 * one's hash beside the 18 or so that place it, so a look-up touches one cache line and makes no string. An unlisted
 * word passes for a listed one about once in a trillion. Not to be changed once it is shared.
 */
final class WordTable {
    private static final long BITS = (1 << 24) - 1;

    /** Open addressing; an empty slot is 0. */
    private final long[] slots;

    WordTable(int words) {
        this.slots = new long[Integer.highestOneBit(words) * 4];
    }

    /** Adds bits to those of the word in this range of a text. */
    void add(String text, int start, int end, int bits) {
        long hash = Tokens.hash(text, start, end);
        slots[slotOf(hash)] |= (hash & ~BITS) | bits;
    }

    int bitsOf(String text, int start, int end) {
        return (int) (slots[slotOf(Tokens.hash(text, start, end))] & BITS);
    }

    private int slotOf(long hash) {
        int mask = slots.length - 1;
        int slot = (int) hash & mask;
        while (slots[slot] != 0 && ((slots[slot] ^ hash) & ~BITS) != 0) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
