package io.multisplit.trained.internal;

import io.multisplit.data.InputException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Loads a native library on first use, and says what to do where it cannot load. */
public final class NativeLibrary {
    private final String name;
    private final String remedy;
    private final Callable<?> loader;

    private boolean isTried;

    /**
     * The failure of the first attempt. It is kept because later attempts would only say that a class failed to
     * initialise, without the cause.
     */
    private @Nullable Throwable failure;

    /** Loads nothing yet. */
    public NativeLibrary(String name, String remedy, Callable<?> loader) {
        this.name = name;
        this.remedy = remedy;
        this.loader = loader;
    }

    /** Returns once the library is loaded, or throws an {@link InputException} with the cause. */
    public synchronized void require() {
        if (!isTried) {
            isTried = true;
            try {
                loader.call();
            } catch (Exception | LinkageError e) {
                failure = e;
            }
        }
        if (failure != null) {
            Throwable root = failure;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            throw new InputException(
                    name + " cannot be loaded on " + System.getProperty("os.name") + " "
                            + System.getProperty("os.arch") + " ("
                            + root.toString().lines().findFirst().orElse("") + "); " + remedy,
                    failure);
        }
    }
}
