package io.multisplit.internal.rule;

import io.multisplit.data.Fraction;
import io.multisplit.data.Interval;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.calibration.Radii;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Refinement;
import io.multisplit.spi.SplitIntervals;
import io.multisplit.spi.Vote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.IntStream;

/** An aggregator over one answer from each split, its ballot, which is all that the voting rules need. */
final class Ballots implements Aggregator {
    /**
     * The refinements that a rule supports if its proof needs only that each split's own interval is valid. They are
     * listed one by one, so that a refinement which is added later does not count as proven by default.
     */
    static final Set<Refinement> REFINEMENTS = Collections.unmodifiableSet(EnumSet.of(
            Refinement.GROUPS, Refinement.WEIGHTS, Refinement.CLUSTERS, Refinement.TAILS, Refinement.CLASSES));

    /** Adds the assumption that a guarantee needs if its proof averages over random choices made from the seed. */
    static Guarantee overSeeds(Guarantee guarantee, String draws) {
        return guarantee
                .assuming("the seed can be treated as random (it was not picked by looking at results)")
                .noting("This coverage is an average over all seeds, since the seed " + draws + ".");
    }

    /** Turns one row's ballots into its set. */
    @FunctionalInterface
    interface Count {
        /**
         * Takes the ends of all pieces, which it may reorder. Those of split b lie from {@code starts[b]} up to {@code
         * starts[b + 1]}, and do not touch each other. Reversed ends mean no piece.
         */
        PredictionSet of(double[] lower, double[] upper, int[] starts);
    }

    private final List<SplitIntervals> intervals;
    private final Count count;
    private final boolean byPieces;
    private final int[] onePieceEach;
    private final Optional<Vote> vote;
    /** Scratch arrays for interval ends, indexed by split and row. Threads put them back here for reuse. */
    private final Deque<double[][]> spare = new ConcurrentLinkedDeque<>();

    /** Counts the splits whose calibrations are given, which are the first ones. */
    Ballots(List<Calibration> calibrations, Fraction level, Count count, Optional<Vote> vote) {
        this(calibrations.stream().map(calibration -> calibration.at(level)).toList(), count, true, vote);
    }

    /** Counts some intervals: by their pieces where they have gaps, or else by their outer ends alone. */
    Ballots(List<SplitIntervals> intervals, Count count, boolean byPieces, Optional<Vote> vote) {
        this.intervals = intervals;
        this.count = count;
        onePieceEach = IntStream.rangeClosed(0, intervals.size()).toArray();
        this.byPieces = byPieces;
        this.vote = vote;
    }

    @Override
    public List<PredictionSet> sets(Rows rows, List<Bands> bands) {
        int splits = intervals.size();
        for (int b = 0; byPieces && b < splits; b++) {
            if (Radii.mayHaveGaps(bands.get(b))) {
                return ofPieces(rows, bands);
            }
        }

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
            sets.add(count.of(rowLower, rowUpper, onePieceEach));
        }
        spare.push(lower);
        spare.push(upper);
        return sets;
    }

    private List<PredictionSet> ofPieces(Rows rows, List<Bands> bands) {
        List<List<PredictionSet>> bySplit = IntStream.range(0, intervals.size())
                .mapToObj(b -> intervals.get(b).sets(rows, bands.get(b)))
                .toList();
        List<PredictionSet> sets = new ArrayList<>(rows.size());
        for (int row = 0; row < rows.size(); row++) {
            List<Interval> pieces = new ArrayList<>();
            int[] starts = new int[bySplit.size() + 1];
            for (int b = 0; b < bySplit.size(); b++) {
                pieces.addAll(bySplit.get(b).get(row).intervals());
                starts[b + 1] = pieces.size();
            }
            sets.add(count.of(
                    pieces.stream().mapToDouble(Interval::lower).toArray(),
                    pieces.stream().mapToDouble(Interval::upper).toArray(),
                    starts));
        }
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
