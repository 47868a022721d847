package io.multisplit.internal.util;

import java.util.Arrays;

/** Order statistics without a full sort. The arrays hold no NaN, and are reordered. */
public final class Select {
    private Select() {}

    /**
     * Returns the value that sorting the first {@code size} entries would put at {@code index}, and leaves no larger
     * value before that place and no smaller one after it.
     */
    public static double nth(double[] values, int size, int index) {
        int from = 0;
        int to = size;
        for (int budget = 64; to - from > 1; budget--) {
            if (budget == 0) {
                // Only an order built against the pivot rule gets here.
                Arrays.sort(values, from, to);
                break;
            }
            double a = values[from];
            double b = values[(from + to) >>> 1];
            double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[to - 1]));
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
        double upper = nth(values, size, size / 2);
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
