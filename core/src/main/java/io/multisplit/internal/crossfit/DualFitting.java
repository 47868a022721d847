package io.multisplit.internal.crossfit;

import io.multisplit.data.Dataset;
import io.multisplit.spi.Model;

/** A learner that tunes itself on folds, for numbers and for labels alike. */
public interface DualFitting extends CrossFitting, ClassFitting {
    @Override
    default Model fit(Dataset training, long seed) {
        return CrossFitting.super.fit(training, seed);
    }

    @Override
    default boolean predictsNumbers() {
        return true;
    }
}
