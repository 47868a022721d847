package io.multisplit.spi;

import io.multisplit.data.Rows;

/** One split's conformal intervals at one level. The engine implements this, and may add methods. */
public interface SplitIntervals {
    /**
     * Writes the ends of each row's interval, given this split's bands for those rows. An end is infinite where the
     * calibration rows are too few, and the ends are reversed where the interval is empty.
     */
    void fill(Rows rows, Bands bands, double[] lower, double[] upper);
}
