package org.sluice.core.text;

import java.util.List;
import java.util.function.ToIntFunction;

/** Binary search by an int key. */
public final class Sorted {
    private Sorted() {}

    /** In a list that ascends by {@code key}, the index of the first item above {@code limit}, or the list's size. */
    public static <T> int firstAbove(List<T> items, ToIntFunction<T> key, int limit) {
        int low = 0;
        int high = items.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (key.applyAsInt(items.get(middle)) <= limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
