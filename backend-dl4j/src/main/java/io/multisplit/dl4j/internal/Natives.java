package io.multisplit.dl4j.internal;

import io.multisplit.data.InputException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.factory.Nd4j;

/** Starts ND4J on first use, and says what to do where it cannot start. */
final class Natives {
    @SuppressWarnings("StaticAssignmentOfThrowable") // Only the first failure names the cause; later ones lose it.
    private static final @Nullable Throwable FAILURE = start();

    private Natives() {}

    private static @Nullable Throwable start() {
        try {
            // Splits already run side by side, and a sum's bits would depend on how many threads share it.
            Nd4j.getEnvironment().setMaxMasterThreads(1);
            Nd4j.getEnvironment().setMaxThreads(1);
            Nd4j.factory().blas().setMaxThreads(1);
            return null;
        } catch (LinkageError | RuntimeException e) {
            return e;
        }
    }

    /** Runs work that needs ND4J. */
    static <T> T call(Supplier<T> work) {
        if (FAILURE == null) {
            return work.get();
        }
        Throwable root = FAILURE;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        throw new InputException(
                "DL4J's native libraries cannot be loaded on " + System.getProperty("os.name") + " "
                        + System.getProperty("os.arch") + " ("
                        + root.toString().lines().findFirst().orElse("")
                        + "); build multisplit on this machine or with -Ddl4j.platform=PLATFORM, or choose another"
                        + " learner. Saved dl4j-mlp models predict without them",
                FAILURE);
    }
}
