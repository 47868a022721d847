package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.numerics.Select;
import io.multisplit.spi.SplitIntervals;
import io.multisplit.spi.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The scores of the calibrated vote: for each row, the k-th smallest of those that the splits gave it. They are ranked
 * like any one split's, so groups, weights, clusters and tails need nothing more. docs/calibrated-vote.md has the
 * proof. Immutable and thread-safe.
 */
public final class PooledScores {
    /** The score on a side that a split leaves open: no y lies beyond it, at any radius. */
    private static final double OPEN_SIDE = -Double.MAX_VALUE;

    private final List<Tails> tailsOfSplits;
    private final Tails tails;
    private final Strata strata;
    private final int votes;
    private final double scoresPerRow;
    /** The number of scores that each row has. */
    private final int[] counts;

    private final SplitCalibration ranked;

    PooledScores(
            List<SplitCalibration> splits,
            List<IntFunction<double[]>> byTarget,
            int rows,
            OptionalInt wanted,
            long seed) {
        tailsOfSplits = splits.stream().map(SplitCalibration::tails).toList();
        tails = Set.copyOf(tailsOfSplits).size() == 1 ? tailsOfSplits.get(0) : Tails.SEPARATE;
        strata = splits.get(0).strata();
        int units = strata.hasClusters() ? strata.clusters().length : rows;
        counts = new int[rows];
        List<int[]> kept = new ArrayList<>();
        long keptUnits = 0;
        for (SplitCalibration split : splits) {
            int[] held = split.scores().rows();
            int[] heldUnits = strata.hasClusters()
                    ? Arrays.stream(held)
                            .map(row -> strata.clusterOf()[row])
                            .distinct()
                            .toArray()
                    : held;
            int usable = usable(units, heldUnits.length);
            keptUnits += usable;
            int[] chosen = new Seeds(Seeds.derive(seed, kept.size())).sample(heldUnits.length, usable);
            int[] places = strata.hasClusters() ? placesOfClusters(held, heldUnits, chosen) : chosen;
            for (int place : places) {
                counts[held[place]]++;
            }
            kept.add(places);
        }
        scoresPerRow = (double) keptUnits / units;
        // The same k serves old rows and the new one, although an old row has fewer scores. Scaling it voids the proof.
        votes = wanted.orElse((int) Math.max(1, keptUnits / (3L * units)));
        double[] none = new double[0];
        double[] lower = byTarget.isEmpty() ? kthSmallest(splits, kept, Tails.LOWER) : ofBoxes(splits, kept, byTarget);
        double[] upper = tails == Tails.JOINT ? none : kthSmallest(splits, kept, Tails.UPPER);
        int[] all = IntStream.range(0, rows).toArray();
        ranked = SplitCalibration.of(
                new CalibrationScores(all, lower, upper, none, none, Optional.empty()), tails, strata);
    }

    /**
     * Returns how many of a split's calibration rows may count. The proof deals n + 1 rows into equal blocks of at most
     * m + 1, and only the rows that are sure to share the new row's block may be used.
     */
    static int usable(int n, int m) {
        long blocks = (n + 1L + m) / (m + 1L);
        return (int) ((n + 1L) / blocks - 1);
    }

    private int[] placesOfClusters(int[] held, int[] clusters, int[] chosen) {
        BitSet wanted = new BitSet();
        Arrays.stream(chosen).forEach(place -> wanted.set(clusters[place]));
        return IntStream.range(0, held.length)
                .filter(place -> wanted.get(strata.clusterOf()[held[place]]))
                .toArray();
    }

    /**
     * Each target has its own vote, so a row is in its box as soon as each target's k-th smallest score is within the radius.
     * Asking the same k splits to hold all targets would be valid too, but wider.
     */
    private double[] ofBoxes(List<SplitCalibration> splits, List<int[]> kept, List<IntFunction<double[]>> byTarget) {
        double[] largest = new double[counts.length];
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        for (IntFunction<double[]> target : byTarget) {
            double[] own = kthSmallest(splits, kept, Tails.LOWER, target);
            Arrays.setAll(largest, row -> Math.max(largest[row], own[row]));
        }
        return largest;
    }

    private double[] kthSmallest(List<SplitCalibration> splits, List<int[]> kept, Tails side) {
        return kthSmallest(splits, kept, side, b -> splits.get(b).scores().of(side));
    }

    private double[] kthSmallest(
            List<SplitCalibration> splits, List<int[]> kept, Tails side, IntFunction<double[]> ofSplit) {
        double[][] byRow = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
        int[] filled = new int[counts.length];
        for (int b = 0; b < splits.size(); b++) {
            int[] held = splits.get(b).scores().rows();
            double[] scores = ofSplit.apply(b);
            boolean open = isOpen(tailsOfSplits.get(b), side);
            for (int place : kept.get(b)) {
                byRow[held[place]][filled[held[place]]++] = open ? OPEN_SIDE : scores[place];
            }
        }
        return Arrays.stream(byRow)
                .mapToDouble(scores ->
                        scores.length < votes ? Double.POSITIVE_INFINITY : Select.nth(scores, scores.length, votes - 1))
                .toArray();
    }

    private static boolean isOpen(Tails tails, Tails side) {
        return tails == (side == Tails.LOWER ? Tails.UPPER : Tails.LOWER);
    }

    /** Returns k, the number of intervals that must hold a y. */
    public int votes() {
        return votes;
    }

    /** Returns whether each tail has a vote of its own, as it must if any split calibrates each tail separately. */
    public boolean hasTailsApart() {
        return tails != Tails.JOINT;
    }

    /** Returns the common radii at a level. */
    public Radii at(Fraction alpha) {
        return ranked.at(alpha);
    }

    /** Returns a candidate's p-value: the lowest α at which the vote leaves it out of the set. */
    public double pValue(Candidate target) {
        return ranked.pValue(target, side -> radius -> hasVotes(target, side, radius), Fraction.ONE);
    }

    private boolean hasVotes(Candidate target, Tails side, double radius) {
        int held = 0;
        for (int b = 0; b < tailsOfSplits.size() && held < votes; b++) {
            held += (side != Tails.JOINT && isOpen(tailsOfSplits.get(b), side)) || target.isHeld(b, side, radius)
                    ? 1
                    : 0;
        }
        return held == votes;
    }

    /** Returns each split's intervals at the common radii. A split that gives one bound keeps its other side open. */
    public List<SplitIntervals> intervals(Radii radii) {
        return tailsOfSplits.stream()
                .<SplitIntervals>map(own -> own == tails || own == Tails.JOINT || own == Tails.SEPARATE
                        ? radii
                        : (rows, bands, lower, upper) -> {
                            radii.fill(rows, bands, lower, upper);
                            Arrays.fill(
                                    own == Tails.LOWER ? upper : lower,
                                    own == Tails.LOWER ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
                        })
                .toList();
    }

    /** Returns what the user should be told of these scores at some radii. */
    public PooledNotes notes(Radii radii, boolean votesGiven) {
        double shortShare =
                (double) Arrays.stream(counts).filter(count -> count < votes).count() / counts.length;
        return new PooledNotes(strata, radii, tails, shortShare, votes, votesGiven, tailsOfSplits.size(), scoresPerRow);
    }
}
