package org.sluice.core.scan;

/**
 * Maps each word of a long list to some bits. Words stay in the list's own text, since a hash map of so many strings
 * takes five times the memory and delays start-up. Not to be changed once it is shared.
 */
final class WordTable {
    private final String text;

    /** Open addressing. Each slot holds where its word starts plus one, or 0, and then the word's bits. */
    private final int[] slots;

    /** Every word in the text must be followed by a tab. */
    WordTable(String text, int words) {
        this.text = text;
        this.slots = new int[Integer.highestOneBit(words) * 8];
    }

    /** Adds bits to those of the word in this range of the text. */
    void add(int start, int end, int bits) {
        int slot = slotOf(text, start, end);
        slots[slot] = start + 1;
        slots[slot + 1] |= bits;
    }

    int bitsOf(String word) {
        return slots[slotOf(word, 0, word.length()) + 1];
    }

    private int slotOf(String source, int start, int end) {
        int hash = 0;
        for (int at = start; at < end; at++) {
            hash = (hash + source.charAt(at)) * 0x9e3779b1;
        }
        int mask = slots.length - 2;
        int slot = (hash >>> 8) & mask;
        while (slots[slot] != 0 && !holds(slots[slot] - 1, source, start, end - start)) {
            slot = (slot + 2) & mask;
        }
        return slot;
    }

    private boolean holds(int offset, String source, int start, int length) {
        return text.regionMatches(offset, source, start, length) && text.charAt(offset + length) == '\t';
    }
}
