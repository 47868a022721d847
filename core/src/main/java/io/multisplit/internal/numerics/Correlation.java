package io.multisplit.internal.numerics;

import java.util.Arrays;

/** Correlations of some values, and of their ranks. */
public final class Correlation {
    private Correlation() {}

    /** Returns Pearson's correlation, or 0 if either side is constant. */
    public static double of(double[] a, double[] b) {
        double meanA = 0;
        double meanB = 0;
        for (int i = 0; i < a.length; i++) {
            meanA += a[i] / a.length;
            meanB += b[i] / a.length;
        }
        double both = 0;
        double squaresA = 0;
        double squaresB = 0;
        boolean variesA = false;
        boolean variesB = false;
        for (int i = 0; i < a.length; i++) {
            both += (a[i] - meanA) * (b[i] - meanB);
            squaresA += (a[i] - meanA) * (a[i] - meanA);
            squaresB += (b[i] - meanB) * (b[i] - meanB);
            variesA |= a[i] != a[0];
            variesB |= b[i] != b[0];
        }
        double correlation = both / Math.sqrt(squaresA) / Math.sqrt(squaresB);
        return variesA && variesB && Double.isFinite(correlation) ? correlation : 0;
    }

    /** Returns each value's rank as a share from 0 to 1. Ties share their mean rank. */
    public static double[] ranks(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] ranks = new double[values.length];
        for (int i = 0; i < ranks.length; i++) {
            ranks[i] = (countBelow(sorted, values[i]) + countAtMost(sorted, values[i])) / (2.0 * ranks.length);
        }
        return ranks;
    }

    /** Returns how many of some sorted values are below a limit. */
    public static int countBelow(double[] sorted, double limit) {
        return countAtMost(sorted, Math.nextDown(limit));
    }

    /** Returns how many of some sorted values are at most a limit. NaN sorts last, and is never counted. */
    public static int countAtMost(double[] sorted, double limit) {
        int count = 0;
        for (int beyond = sorted.length; count < beyond; ) {
            int middle = (count + beyond) >>> 1;
            if (sorted[middle] <= limit) {
                count = middle + 1;
            } else {
                beyond = middle;
            }
        }
        return count;
    }
}
