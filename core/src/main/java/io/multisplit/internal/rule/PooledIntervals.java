package io.multisplit.internal.rule;

import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Calibration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** An aggregator over the intervals of all calibration rows, which the cross-validation rules and subsampling share. */
final class PooledIntervals implements Aggregator {
    private final double[][] scores;
    private final long[] weights;
    private final long needed;
    private final boolean hull;
    private final String ifWholeLine;

    /**
     * Creates the aggregator.
     *
     * @param weights the weight of each interval of a split
     * @param needed the weight that the intervals around a y must reach
     * @param hull whether to give the interval between the two outer order statistics instead of the exact set
     * @param ifWholeLine the warning for when no weight is needed
     */
    PooledIntervals(List<Calibration> calibrations, long[] weights, long needed, boolean hull, String ifWholeLine) {
        this.scores = calibrations.stream().map(Calibration::sortedScores).toArray(double[][]::new);
        this.weights = weights;
        this.needed = needed;
        this.hull = hull;
        this.ifWholeLine = ifWholeLine;
    }

    @Override
    public List<PredictionSet> sets(Rows rows, List<Bands> bands) {
        if (needed <= 0) {
            return Collections.nCopies(rows.size(), PredictionSet.wholeLine());
        }
        NestedIntervals intervals = new NestedIntervals(scores, weights, bands);
        List<PredictionSet> sets = new ArrayList<>(rows.size());
        for (int row = 0; row < rows.size(); row++) {
            sets.add(hull ? intervals.hull(row, needed) : intervals.covered(row, needed));
        }
        return sets;
    }

    @Override
    public List<String> warnings() {
        return needed <= 0 ? List.of(ifWholeLine) : List.of();
    }
}
