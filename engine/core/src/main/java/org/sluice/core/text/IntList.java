package org.sluice.core.text;

import java.util.Arrays;
import java.util.Objects;

/** A growing list of ints, for offsets that are too many to box. Not thread-safe. */
public final class IntList {
    private int[] values = new int[8];
    private int size;

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + (size >> 1));
        }
        values[size++] = value;
    }

    public int get(int index) {
        return values[Objects.checkIndex(index, size)];
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** In an ascending list, the index of the last value that is at most {@code limit}, or -1. */
    public int floorIndex(int limit) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values[middle] <= limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }

    public int removeLast() {
        int last = get(size - 1);
        size--;
        return last;
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
