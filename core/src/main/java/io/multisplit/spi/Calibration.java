package io.multisplit.spi;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;

/** One split's calibration scores. The engine implements this, and may add methods. */
public interface Calibration {
    /** Returns the number of calibration rows, m. */
    int size();

    /**
     * Returns this split's conformal intervals at a miss rate strictly between 0 and 1, with every refinement.
     *
     * @throws InputException if the level is not strictly between 0 and 1
     */
    SplitIntervals at(Fraction level);

    /**
     * Returns a copy of the scores in ascending order. Only a design without refinements has them.
     *
     * @throws IllegalStateException if the design has a refinement
     * @throws InputException if the scores are on a cluster
     */
    double[] sortedScores();

    /** Returns a copy of the calibration rows, counted from 0. */
    int[] rows();

    /**
     * Returns a copy of the band's centre for each of {@link #rows}. Only a bagged design has them.
     *
     * @throws IllegalStateException if the design is not bagged
     */
    double[] centres();

    /**
     * Returns a copy of the target of each of {@link #rows}. Only a bagged design has them.
     *
     * @throws IllegalStateException if the design is not bagged
     */
    double[] targets();
}
