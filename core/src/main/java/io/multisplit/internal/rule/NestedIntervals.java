package io.multisplit.internal.rule;

import io.multisplit.data.Interval;
import io.multisplit.data.PredictionSet;
import io.multisplit.spi.Bands;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The intervals J_i of a block of rows: one per calibration row, at that row's score. Within a split they are nested,
 * so their ends are already in order and are never listed, let alone sorted. Not thread-safe.
 */
final class NestedIntervals {
    private final double[][] scores;
    private final long[] weights;
    private final long weightPerRound;
    private final Bands[] bands;
    private final int[] taken;
    private final MinHeap heap;

    /** Takes each split's scores in ascending order, and the weight that each of its intervals has. */
    NestedIntervals(double[][] scores, long[] weights, List<Bands> bands) {
        this.scores = scores;
        this.weights = weights;
        this.weightPerRound = Arrays.stream(weights).sum();
        this.bands = bands.toArray(Bands[]::new);
        this.taken = new int[scores.length];
        this.heap = new MinHeap(scores.length);
    }

    /** Returns the interval from the lower end to the upper end at which the weight, from outside, reaches a sum. */
    PredictionSet hull(int row, long needed) {
        return PredictionSet.of(select(row, needed, false), -select(row, needed, true));
    }

    /** Returns the y at which the intervals that hold y weigh at least {@code needed}. */
    PredictionSet covered(int row, long needed) {
        double lower = select(row, needed, false);
        double heldFromLowerTo = -innermostFarEnd(row, false);
        double upper = -select(row, needed, true);
        double heldToUpperFrom = innermostFarEnd(row, true);
        // Each selection found enough intervals that share a stretch. If the two stretches meet, there is no gap.
        if (lower <= heldFromLowerTo && heldToUpperFrom <= heldFromLowerTo && heldToUpperFrom <= upper) {
            return PredictionSet.of(lower, upper);
        }
        return sweep(row, needed);
    }

    /** Returns an end of a split's interval at some depth from its widest. Upper ends are negated, so both ascend. */
    private double end(int split, int row, int depth, boolean upper) {
        return end(bands[split], row, scores[split][scores[split].length - 1 - depth], upper);
    }

    static double end(Bands bands, int row, double radius, boolean upper) {
        if (radius == Double.POSITIVE_INFINITY) {
            return Double.NEGATIVE_INFINITY;
        }
        return upper ? -bands.upper(row, radius) : bands.lower(row, radius);
    }

    /**
     * Takes ends from the outside in until they weigh {@code needed}, and returns the last. While every split could
     * give {@code step} more ends without reaching the sum, the split whose next {@code step} ends stop earliest is
     * sure to give them all. Halving the step makes the cost logarithmic in the number of ends.
     */
    private double select(int row, long needed, boolean upper) {
        Arrays.fill(taken, 0);
        long missing = needed;
        double last = Double.NEGATIVE_INFINITY;
        while (missing > 0) {
            int step = (int) Math.max(1, Long.highestOneBit(missing / weightPerRound / 2));
            heap.clear();
            for (int split = 0; split < scores.length; split++) {
                if (taken[split] + step <= scores[split].length) {
                    heap.add(split, end(split, row, taken[split] + step - 1, upper));
                }
            }
            while (missing > (step == 1 ? 0 : step * weightPerRound)) {
                int split = heap.topStream();
                last = heap.topKey();
                taken[split] += step;
                missing -= step * weights[split];
                if (taken[split] + step <= scores[split].length) {
                    heap.replaceTop(end(split, row, taken[split] + step - 1, upper));
                } else {
                    heap.removeTop();
                }
            }
        }
        return last;
    }

    /** Returns the innermost opposite end, as {@link #end} signs it, among the intervals that were just selected. */
    private double innermostFarEnd(int row, boolean upper) {
        double innermost = Double.NEGATIVE_INFINITY;
        for (int split = 0; split < scores.length; split++) {
            if (taken[split] > 0) {
                innermost = Math.max(innermost, end(split, row, taken[split] - 1, !upper));
            }
        }
        return innermost;
    }

    /** Merges the ends of all intervals that are not empty, with one stream per split. */
    PredictionSet sweep(int row, long needed) {
        int splits = scores.length;
        int[] open = new int[splits];
        int[] count = new int[splits];
        heap.clear();
        for (int split = 0; split < splits; split++) {
            while (count[split] < scores[split].length
                    && end(split, row, count[split], false) <= -end(split, row, count[split], true)) {
                count[split]++;
            }
            if (count[split] > 0) {
                heap.add(split, end(split, row, 0, false));
            }
        }
        List<Interval> pieces = new ArrayList<>();
        long weight = 0;
        double start = Double.NaN;
        while (!heap.isEmpty()) {
            // All ends at one place are taken together: the place itself counts the openings but not the closings.
            double place = heap.topKey();
            long atPlace = weight;
            while (!heap.isEmpty() && heap.topKey() == place) {
                long change = advance(row, open, count);
                weight += change;
                atPlace += Math.max(change, 0);
            }
            if (atPlace >= needed) {
                start = Double.isNaN(start) ? place : start;
                if (weight < needed) {
                    pieces.add(new Interval(start, place));
                    start = Double.NaN;
                }
            }
        }
        return PredictionSet.of(pieces);
    }

    /** Passes the next end and returns the change in weight. A split opens all its intervals before it closes one. */
    private long advance(int row, int[] open, int[] unopened) {
        int split = heap.topStream();
        boolean opens = unopened[split] > 0;
        if (opens) {
            unopened[split]--;
            open[split]++;
        } else {
            open[split]--;
        }
        if (unopened[split] > 0) {
            heap.replaceTop(end(split, row, open[split], false));
        } else if (open[split] > 0) {
            heap.replaceTop(-end(split, row, open[split] - 1, true));
        } else {
            heap.removeTop();
        }
        return opens ? weights[split] : -weights[split];
    }
}
