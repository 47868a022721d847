package io.multisplit.internal.crossfit;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.provider.LearnerInput;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;

/** A learner that tunes itself on folds, and so has out-of-sample predictions at no further cost. */
public interface CrossFitting extends Learner {
    /** Fits on at least one row. */
    CrossFit crossFit(Dataset training, Folds folds, long seed);

    @Override
    default Model fit(Dataset training, long seed) {
        return crossFit(training, usualFolds(training, seed), seed).model();
    }

    /** Returns the folds for a training part, and refuses one that cannot be learnt from. */
    static Folds usualFolds(Dataset training, long seed) {
        if (training.size() == 0) {
            throw new InputException("there are no rows to train on; leave at least one row out of calibration");
        }
        LearnerInput.requireComplete(training.rows());
        return Folds.of(training.rows(), Folds.USUAL, Seeds.derive(seed, -1));
    }
}
