package io.multisplit.trained.internal;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Owns an object that holds memory outside the Java heap. A model has no close method, so the memory is freed once this
 * handle has been garbage collected.
 *
 * @param <T> the library's object
 */
public final class NativeHandle<T> {
    private static final Cleaner CLEANER = Cleaner.create();

    private final T value;

    /**
     * Takes ownership of an object. {@code free} must not refer to the owner of this handle, or the handle would never
     * be garbage collected.
     */
    public NativeHandle(T value, Consumer<T> free) {
        this.value = value;
        CLEANER.register(this, () -> free.accept(value));
    }

    /** Runs work on the object, which cannot be freed meanwhile. */
    public <R> R use(Function<T, R> work) {
        try {
            return work.apply(value);
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
