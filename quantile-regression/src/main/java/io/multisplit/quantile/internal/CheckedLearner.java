package io.multisplit.quantile.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.LearnerInput;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.QuantileModel;
import java.util.Arrays;
import java.util.Optional;

/** What the three learners share: a spec, a codec, and the checks of their input. */
record CheckedLearner(Arguments arguments, Codec<QuantileModel> models, QuantileLearner algorithm)
        implements QuantileLearner, Configured {
    /** Leaves room for sums and differences of targets. */
    private static final double MAX_TARGET = 1e300;

    @Override
    public QuantileModel fitQuantiles(Dataset training, double[] levels, long seed) {
        Parallel.checkInterrupt();
        String text = arguments.spec();
        double[] copy = levels.clone();
        if (!areLevels(copy)) {
            throw new InputException(text + " needs one or more levels strictly between 0 and 1, in ascending order,"
                    + " but got " + Arrays.toString(copy));
        }
        if (training.size() == 0) {
            throw new InputException(text + " has no rows to train on; leave at least one row out of calibration");
        }
        LearnerInput.requireComplete(training.rows());
        for (int row = 0; row < training.size(); row++) {
            if (Math.abs(training.target(row)) > MAX_TARGET) {
                throw new InputException(text + " takes targets up to " + MAX_TARGET + " in size, but got "
                        + training.target(row) + "; rescale the target");
            }
        }
        return algorithm.fitQuantiles(training, copy, seed);
    }

    @Override
    public Optional<Codec<QuantileModel>> quantileCodec() {
        return Optional.of(models);
    }

    static boolean areLevels(double[] levels) {
        double previous = Double.MIN_VALUE;
        for (double level : levels) {
            if (!(level >= previous && level < 1)) {
                return false;
            }
            previous = level;
        }
        return levels.length > 0;
    }
}
