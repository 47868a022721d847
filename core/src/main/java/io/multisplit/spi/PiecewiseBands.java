package io.multisplit.spi;

import io.multisplit.data.PredictionSet;

/**
 * Bands whose answer at a radius may have gaps, as for a target with two modes. The votes count the pieces exactly.
 * {@link #lower} and {@link #upper} are the outer ends, so a rule that knows only ends stays valid, if wider. So does a
 * score that calibrates its tails apart.
 */
public interface PiecewiseBands extends Bands {
    /** Returns all y whose score is at most the finite {@code radius}. The set must grow with the radius. */
    PredictionSet set(int row, double radius);

    @Override
    default double lower(int row, double radius) {
        PredictionSet set = set(row, radius);
        return set.isEmpty() ? Double.POSITIVE_INFINITY : set.lower();
    }

    @Override
    default double upper(int row, double radius) {
        PredictionSet set = set(row, radius);
        return set.isEmpty() ? Double.NEGATIVE_INFINITY : set.upper();
    }
}
