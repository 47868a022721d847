package io.multisplit.internal.crossfit;

import io.multisplit.data.Dataset;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;

/** A classifier that tunes itself on folds, and so has a quick way to out-of-sample probabilities. */
public interface ClassFitting extends ProbabilityLearner {
    /** Fits on at least one row. */
    ClassFit crossFitClasses(Dataset training, Folds folds, long seed);

    @Override
    default ProbabilityModel fitProbabilities(Dataset training, long seed) {
        return crossFitClasses(training, Folds.usual(training, seed), seed).model();
    }
}
