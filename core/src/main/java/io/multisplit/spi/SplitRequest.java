package io.multisplit.spi;

import io.multisplit.data.Fraction;
import java.util.Optional;
import java.util.OptionalInt;

/** What a {@link SplitStrategy} is asked for. The engine implements this, and may add methods. */
public interface SplitRequest {
    /** Returns the number of rows to split. Where rows have clusters, each cluster stands as one row. */
    int rows();

    /** Returns whether {@link #rows} counts clusters, which a strategy that names particular rows must refuse. */
    boolean isClustered();

    /** Returns the run's seed. */
    long seed();

    /** Returns the seed for drawing one split, which depends on the run's seed and the index alone. */
    long seed(int index);

    /** Returns the number of splits that the plan's counts add up to, if it has counts. */
    OptionalInt count();

    /** Returns the calibration size that the plan asks for: a share if below 1, else a number of rows. */
    Optional<Fraction> calibration();
}
