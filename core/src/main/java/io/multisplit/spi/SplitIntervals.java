package io.multisplit.spi;

import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import java.util.List;
import java.util.stream.IntStream;

/** One split's conformal intervals at one level. The engine implements this, and may add methods. */
public interface SplitIntervals {
    /**
     * Writes the ends of each row's interval, given this split's bands for those rows. An end is infinite where the
     * calibration rows are too few, and the ends are reversed where the interval is empty.
     */
    void fill(Rows rows, Bands bands, double[] lower, double[] upper);

    /** Returns each row's set. Unlike the ends that {@link #fill} writes, it keeps the gaps of {@link PiecewiseBands}. */
    default List<PredictionSet> sets(Rows rows, Bands bands) {
        double[] lower = new double[rows.size()];
        double[] upper = new double[rows.size()];
        fill(rows, bands, lower, upper);
        return IntStream.range(0, rows.size())
                .mapToObj(row -> PredictionSet.of(lower[row], upper[row]))
                .toList();
    }
}
