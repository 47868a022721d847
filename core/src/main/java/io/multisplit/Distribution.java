package io.multisplit;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.distribution.RowDistribution;

/**
 * One row's predictive distribution, in the target's own units. {@link Distributions#guarantee} says what is proven of
 * it.
 *
 * <p>Immutable and thread-safe.
 */
public final class Distribution {
    private final RowDistribution row;

    Distribution(RowDistribution row) {
        this.row = row;
    }

    /**
     * Returns the quantile at a level, read as its shortest decimal.
     *
     * @throws InputException unless the level is strictly between 0 and 1
     */
    public double quantile(double level) {
        return quantile(Fraction.of(level));
    }

    /**
     * Returns the quantile at a level. Quantiles never cross, and one that needs more calibration rows is infinite.
     *
     * @throws InputException unless the level is strictly between 0 and 1
     */
    public double quantile(Fraction level) {
        return row.quantile(level);
    }

    /**
     * Returns the probability that the target is at most {@code y}.
     *
     * @throws InputException if it is NaN
     */
    public double cdf(double y) {
        return row.cdf(y);
    }

    /**
     * Returns the probability that the target is greater than {@code threshold}.
     *
     * @throws InputException if it is NaN
     */
    public double probabilityAbove(double threshold) {
        return 1 - cdf(threshold);
    }

    /**
     * Returns the continuous ranked probability score for the true target {@code y}; lower is better. It is infinite
     * for a group without calibration rows, and sorts a value for each calibration row of each split.
     *
     * @throws InputException if {@code y} is not finite
     */
    public double crps(double y) {
        if (!Double.isFinite(y)) {
            throw new InputException("the CRPS needs a finite target, not " + y);
        }
        return row.crps(y, Integer.MAX_VALUE);
    }
}
