package io.multisplit.internal.rule;

import io.multisplit.data.Fraction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.SplitIntervals;
import io.multisplit.spi.Vote;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;

/** An aggregator over each split's own interval at one level, which is all that the voting rules need. */
final class Ballots implements Aggregator {
    /** Turns one row's intervals into its set, and may reorder both arrays. */
    @FunctionalInterface
    interface Count {
        PredictionSet of(double[] lower, double[] upper);
    }

    private final List<SplitIntervals> intervals;
    private final Count count;
    private final Optional<Vote> vote;
    /** Tables of ends, indexed by split and row, that a thread has finished with. */
    private final Deque<double[][]> spare = new ConcurrentLinkedDeque<>();

    /** Counts the splits whose calibrations are given, which are the first ones. */
    Ballots(List<Calibration> calibrations, Fraction level, Count count, Optional<Vote> vote) {
        this.intervals =
                calibrations.stream().map(calibration -> calibration.at(level)).toList();
        this.count = count;
        this.vote = vote;
    }

    @Override
    public List<PredictionSet> sets(Rows rows, List<Bands> bands) {
        int splits = intervals.size();
        double[][] lower = table(rows.size());
        double[][] upper = table(rows.size());
        for (int b = 0; b < splits; b++) {
            intervals.get(b).fill(rows, bands.get(b), lower[b], upper[b]);
        }
        double[] rowLower = new double[splits];
        double[] rowUpper = new double[splits];
        List<PredictionSet> sets = new ArrayList<>(rows.size());
        for (int row = 0; row < rows.size(); row++) {
            gather(lower, row, rowLower);
            gather(upper, row, rowUpper);
            sets.add(count.of(rowLower, rowUpper));
        }
        spare.push(lower);
        spare.push(upper);
        return sets;
    }

    private double[][] table(int rows) {
        double[][] table = spare.poll();
        return table != null && table[0].length == rows ? table : new double[intervals.size()][rows];
    }

    private static void gather(double[][] bySplit, int row, double[] target) {
        for (int b = 0; b < target.length; b++) {
            target[b] = bySplit[b][row];
        }
    }

    @Override
    public Optional<Vote> vote() {
        return vote;
    }
}
