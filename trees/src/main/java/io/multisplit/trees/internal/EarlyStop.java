package io.multisplit.trees.internal;

import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/** Adds trees in rounds, until the held-out error has not fallen for a fifth of the trees, and at least for three rounds. */
final class EarlyStop {
    private static final int ROUND = 10;

    /** A smaller share of the error does not count as a fall. */
    private static final double WORTHWHILE_GAIN = 0.001;

    /** The number of trees with the lowest error, and what they predicted. */
    record Best<P>(int trees, P predictions) {}

    private EarlyStop() {}

    /** {@code growTo} returns new held-out predictions for a number of trees, which starts at 0. */
    static <P> Best<P> run(int most, IntFunction<P> growTo, ToDoubleFunction<P> errorOf) {
        Best<P> best = new Best<>(0, growTo.apply(0));
        double lowest = errorOf.applyAsDouble(best.predictions);
        double atLastGain = lowest;
        int lastGain = 0;
        for (int size = 0; size < most && size - lastGain < Math.max(3 * ROUND, size / 5); ) {
            size = Math.min(most, size + ROUND);
            P predictions = growTo.apply(size);
            double error = errorOf.applyAsDouble(predictions);
            if (error < lowest) {
                lowest = error;
                best = new Best<>(size, predictions);
            }
            if (error < (1 - WORTHWHILE_GAIN) * atLastGain) {
                atLastGain = error;
                lastGain = size;
            }
        }
        return best;
    }
}
