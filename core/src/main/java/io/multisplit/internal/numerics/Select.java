package io.multisplit.internal.numerics;

import java.util.Arrays;

/** Order statistics without a full sort. The arrays hold no NaN, and are reordered. */
public final class Select {
    private static final int MANY = 1500;
    private static final int SAMPLE = 128;

    private Select() {}

    /**
     * Returns the value that sorting the first {@code size} entries would put at {@code index}, and leaves no larger
     * value before that place and no smaller one after it.
     */
    public static double nth(double[] values, int size, int index) {
        return nth(values, size, index, false);
    }

    /** Does {@link #nth} in fewer passes over thousands of values. It leaves another order, on which some fits' last bits depend. */
    public static double nthOfMany(double[] values, int index) {
        return nth(values, values.length, index, true);
    }

    private static double nth(double[] values, int size, int index, boolean samples) {
        int from = 0;
        int to = size;
        for (int budget = 64; to - from > 1; budget--) {
            if (budget == 0) {
                // Only an order built against the pivot rule gets here.
                Arrays.sort(values, from, to);
                break;
            }
            double pivot =
                    samples && to - from > MANY ? sampled(values, from, to, index) : middleOfThree(values, from, to);
            int smaller = moveBelow(values, from, to, pivot);
            if (index < smaller) {
                to = smaller;
            } else if (smaller > from) {
                from = smaller;
            } else {
                // The pivot is the minimum, so its ties are set aside; else they would never shrink the range.
                from = pivot == Double.POSITIVE_INFINITY ? to : moveBelow(values, from, to, Math.nextUp(pivot));
                if (index < from) {
                    break;
                }
            }
        }
        return values[index];
    }

    private static double middleOfThree(double[] values, int from, int to) {
        double a = values[from];
        double b = values[(from + to) >>> 1];
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[to - 1]));
    }

    /** Aims just past the wanted value, so that one pass drops nearly all on its longer side (Floyd and Rivest 1975). */
    private static double sampled(double[] values, int from, int to, int index) {
        double[] sample = new double[SAMPLE];
        int stride = (to - from) / SAMPLE;
        Arrays.setAll(sample, i -> values[from + i * stride]);
        double share = (double) (index - from) / (to - from);
        double margin = 1 + 2 * Math.sqrt(SAMPLE * share * (1 - share));
        return nth(sample, SAMPLE, (int) (SAMPLE * share + (share < 0.5 ? margin : -margin)));
    }

    /** Swaps always and counts without a branch, since each comparison is a coin toss. */
    private static int moveBelow(double[] values, int from, int to, double limit) {
        int next = from;
        for (int i = from; i < to; i++) {
            double value = values[i];
            values[i] = values[next];
            values[next] = value;
            next += value < limit ? 1 : 0;
        }
        return next;
    }

    /** Returns the median of the first {@code size} entries. */
    public static double median(double[] values, int size) {
        return middle(values, size, nth(values, size, size / 2));
    }

    /** Returns the median of all entries, as {@link #nthOfMany} finds it. */
    public static double medianOfMany(double[] values) {
        return middle(values, values.length, nthOfMany(values, values.length / 2));
    }

    private static double middle(double[] values, int size, double upper) {
        if (size % 2 == 1) {
            return upper;
        }
        double lower = values[0];
        for (int i = 1; i < size / 2; i++) {
            lower = Math.max(lower, values[i]);
        }
        return lower == upper ? upper : lower / 2 + upper / 2;
    }

    /** Returns the place of the first largest value, and leaves the array as it is. */
    public static int largest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }
}
