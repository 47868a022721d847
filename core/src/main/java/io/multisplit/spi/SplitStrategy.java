package io.multisplit.spi;

import io.multisplit.data.InputException;

/** Decides which rows each split trains and calibrates on. It sees no data, since the proofs forbid that. */
@FunctionalInterface
public interface SplitStrategy extends Part {
    /**
     * Returns the splits.
     *
     * @throws InputException if the request cannot be met
     */
    SplitSequence splits(SplitRequest request);

    /** Returns whether this strategy honours {@link SplitRequest#calibration}. If not, a plan that sets it is refused. */
    default boolean takesCalibrationSize() {
        return false;
    }

    /** Returns how the splits arise. A wrong claim voids the guarantees that rest on it; the testkit tests the claim. */
    default SplitOrigin origin() {
        return SplitOrigin.OTHER;
    }
}
