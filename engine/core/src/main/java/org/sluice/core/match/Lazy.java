package org.sluice.core.match;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is built on first use. Threads that race each build one, so they must be interchangeable. */
final class Lazy<T> {
    private final Supplier<T> builder;
    private volatile @Nullable T value;

    Lazy(Supplier<T> builder) {
        this.builder = builder;
    }

    T get() {
        T known = value;
        if (known == null) {
            known = builder.get();
            value = known;
        }
        return known;
    }
}
