package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Design;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** The calibrations of all splits of one fit, as a rule gets them. Immutable and thread-safe. */
public final class Calibrations extends AbstractList<Calibration> {
    private final List<SplitCalibration> splits;
    private final List<IntFunction<double[]>> byTarget;
    private final Map<Pooling, PooledScores> pooled;

    private record Pooling(OptionalInt votes, long seed) {}

    /** Joins at least one split. */
    public Calibrations(List<SplitCalibration> splits) {
        this(splits, List.of());
    }

    /**
     * Joins the splits of a fit with several targets, where a row's score is the largest of its targets' scores. Each
     * function of {@code byTarget} gives one target's own scores, by the number of the split.
     */
    public Calibrations(List<SplitCalibration> splits, List<IntFunction<double[]>> byTarget) {
        this(splits, byTarget, new ConcurrentHashMap<>());
    }

    private Calibrations(
            List<SplitCalibration> splits, List<IntFunction<double[]>> byTarget, Map<Pooling, PooledScores> pooled) {
        this.byTarget = byTarget;
        this.splits = List.copyOf(splits);
        this.pooled = pooled;
    }

    /** Returns a view that shares all rankings, and tells {@code listener} of the radii that are asked of any split. */
    public Calibrations observedBy(Consumer<Radii> listener) {
        return new Calibrations(
                splits.stream().map(split -> split.observedBy(listener)).toList(), byTarget, pooled);
    }

    /** Returns a view that shares all rankings, in which each split chooses its radii in another way. */
    public Calibrations choosing(RankChoice choice) {
        return new Calibrations(
                splits.stream().map(split -> split.choosing(choice)).toList(), byTarget, pooled);
    }

    /** Returns each row's k-th smallest score over the splits. That is found once, and then serves any level. */
    public PooledScores pooled(Design design, OptionalInt votes) {
        return pooled.computeIfAbsent(
                new Pooling(votes, design.seed()),
                key -> new PooledScores(splits, byTarget, design.rows(), votes, design.seed()));
    }

    /**
     * Returns the p-value of a candidate for one split: the lowest α at which the split misses it, if the split runs at
     * the level {@code share} · α. It is at most 1.
     */
    public double pValue(int split, Candidate target, Fraction share) {
        return splits.get(split).pValue(target, side -> radius -> target.isHeld(split, side, radius), share);
    }

    /**
     * Returns how often each row of the fit is covered at a level. It looks at those of the first {@code firstSplits}
     * splits that calibrate on the row, and gives the share whose own set holds it, or NaN if there are none.
     */
    public double[] ownCoverage(int rows, int firstSplits, Fraction level) {
        double[] held = new double[rows];
        double[] counted = new double[rows];
        for (SplitCalibration split : splits.subList(0, firstSplits)) {
            Radii radii = split.at(level);
            CalibrationScores scores = split.scores();
            for (int i = 0; i < scores.rows().length; i++) {
                counted[scores.rows()[i]]++;
                held[scores.rows()[i]] += radii.reaches(scores.rows()[i], scores.scores()[i]) ? 1 : 0;
            }
        }
        Arrays.setAll(held, row -> held[row] / counted[row]);
        return held;
    }

    @Override
    public Calibration get(int split) {
        return splits.get(split);
    }

    @Override
    public int size() {
        return splits.size();
    }
}
