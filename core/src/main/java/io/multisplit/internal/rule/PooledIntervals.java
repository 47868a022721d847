package io.multisplit.internal.rule;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.DiagnosingAggregator;
import io.multisplit.internal.numerics.Correlation;
import io.multisplit.internal.numerics.Select;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.LabelBands;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** An aggregator over the intervals of all calibration rows, which the cross-validation rules and subsampling share. */
final class PooledIntervals implements DiagnosingAggregator {
    private final double[][] scores;
    private final long[] weights;
    private final long needed;
    private final boolean hull;
    private final boolean hasOneScoreEach;
    private final Diagnostic ifWholeLine;

    /**
     * Creates the aggregator.
     *
     * @param weights the weight of each interval of a split
     * @param needed the weight that the intervals around a y must reach
     * @param hull whether to give the interval between the two outer order statistics instead of the exact set
     * @param ifWholeLine the warning for when no weight is needed
     */
    PooledIntervals(List<Calibration> calibrations, long[] weights, long needed, boolean hull, Diagnostic ifWholeLine) {
        this.scores = calibrations.stream().map(Calibration::sortedScores).toArray(double[][]::new);
        this.weights = weights;
        this.needed = needed;
        this.hull = hull;
        hasOneScoreEach = Arrays.stream(scores).allMatch(own -> own.length == 1)
                && Arrays.stream(weights).allMatch(weight -> weight == 1);
        this.ifWholeLine = ifWholeLine;
    }

    @Override
    public List<PredictionSet> sets(Rows rows, List<Bands> bands) {
        if (needed <= 0) {
            return Collections.nCopies(rows.size(), PredictionSet.wholeLine());
        }
        if (bands.get(0) instanceof LabelBands first) {
            return IntStream.range(0, rows.size())
                    .mapToObj(row -> PredictionSet.ofClasses(first.classCount(row), label -> isHeld(bands, row, label)))
                    .toList();
        }
        if (hull && hasOneScoreEach) {
            return ofSingleScores(rows.size(), bands);
        }
        NestedIntervals intervals = new NestedIntervals(scores, weights, bands);
        List<PredictionSet> sets = new ArrayList<>(rows.size());
        for (int row = 0; row < rows.size(); row++) {
            sets.add(hull ? intervals.hull(row, needed) : intervals.covered(row, needed));
        }
        return sets;
    }

    /**
     * A shortcut for leave-one-out. Each split has only one score, so each end of the set is an order statistic of the
     * splits' ends, and nothing needs to be merged.
     */
    private List<PredictionSet> ofSingleScores(int rows, List<Bands> bands) {
        double[][] ends = new double[rows][scores.length];
        double[] lower = select(ends, bands, false);
        double[] upper = select(ends, bands, true);
        return IntStream.range(0, rows)
                .mapToObj(row -> PredictionSet.of(lower[row], -upper[row]))
                .toList();
    }

    /**
     * Returns, for each row, the {@code needed}-th outermost of the splits' lower or upper ends. Upper ends are
     * negated.
     */
    private double[] select(double[][] ends, List<Bands> bands, boolean upper) {
        for (int b = 0; b < scores.length; b++) {
            Bands split = bands.get(b);
            double radius = scores[b][0];
            for (int row = 0; row < ends.length; row++) {
                ends[row][b] = NestedIntervals.end(split, row, radius, upper);
            }
        }
        return Arrays.stream(ends)
                .mapToDouble(ofRow -> Select.nthOfMany(ofRow, (int) needed - 1))
                .toArray();
    }

    /**
     * Returns whether a label gets enough weight. It gets that of each calibration row whose score is at least its own.
     */
    private boolean isHeld(List<Bands> bands, int row, int label) {
        long missing = needed;
        for (int b = 0; b < scores.length && missing > 0; b++) {
            missing -= weights[b]
                    * (scores[b].length
                            - Correlation.countBelow(scores[b], bands.get(b).score(row, label)));
        }
        return missing <= 0;
    }

    @Override
    public List<Diagnostic> diagnostics() {
        return needed <= 0 ? List.of(ifWholeLine) : List.of();
    }
}
