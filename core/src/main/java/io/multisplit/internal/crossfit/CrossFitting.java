package io.multisplit.internal.crossfit;

import io.multisplit.data.Dataset;
import io.multisplit.spi.Model;

/** A learner that tunes itself on folds, for numbers and for labels alike, and so has out-of-sample predictions at no further cost. */
public interface CrossFitting extends ClassFitting {
    /** Fits on at least one row. */
    CrossFit crossFit(Dataset training, Folds folds, long seed);

    @Override
    default Model fit(Dataset training, long seed) {
        return crossFit(training, Folds.usual(training, seed), seed).model();
    }

    @Override
    default boolean predictsNumbers() {
        return true;
    }
}
