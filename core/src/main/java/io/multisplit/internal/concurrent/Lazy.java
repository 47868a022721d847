package io.multisplit.internal.concurrent;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is made once, by the first thread that asks for it.
 *
 * @param <T> the kind of value
 */
public final class Lazy<T> implements Supplier<T> {
    /** Dropped once it has run, so that what it refers to can be freed. */
    private @Nullable Supplier<T> maker;

    private @Nullable T value;

    /** Makes nothing yet. */
    public Lazy(Supplier<T> maker) {
        this.maker = maker;
    }

    @Override
    public synchronized T get() {
        if (maker != null) {
            value = maker.get();
            maker = null;
        }
        return Objects.requireNonNull(value);
    }
}
