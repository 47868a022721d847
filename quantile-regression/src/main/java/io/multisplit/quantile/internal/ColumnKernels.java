package io.multisplit.quantile.internal;

import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Select;
import java.util.Arrays;

/**
 * Fast loops on a matrix that is held as one array per column. Element-wise loops use separate arrays and one shared
 * index, which the JIT compiler vectorises. It does not vectorise a sum of doubles, so four sums run in one loop, and
 * the processor can overlap their additions.
 */
final class ColumnKernels {
    /** The rows per block, chosen so that a block of some dozens of columns stays in the processor's cache. */
    private static final int BLOCK = 1024;

    private ColumnKernels() {}

    /** Sets {@code out} to y - Xb. */
    static void residuals(double[] y, double[][] columns, double[] b, double[] out) {
        System.arraycopy(y, 0, out, 0, y.length);
        for (int j = 0; j < columns.length; j++) {
            Dense.add(out, -b[j], columns[j]);
        }
    }

    /** Returns X'v. */
    static double[] products(double[][] columns, double[] v) {
        double[] out = new double[columns.length];
        addProducts(columns, v, 0, v.length, out);
        return out;
    }

    /** Returns the lower triangle of X' diag(weights) X, overwriting {@code scratch}. */
    static double[][] gram(double[][] columns, double[] weights, double[] scratch) {
        double[][] gram = new double[columns.length][];
        Arrays.setAll(gram, j -> new double[j + 1]);
        for (int from = 0; from < weights.length; from += BLOCK) {
            int to = Math.min(weights.length, from + BLOCK);
            for (int j = 0; j < columns.length; j++) {
                multiply(columns[j], weights, from, to, scratch);
                addProducts(columns, scratch, from, to, gram[j]);
            }
        }
        return gram;
    }

    static void multiply(double[] x, double[] y, int from, int to, double[] out) {
        for (int i = from; i < to; i++) {
            out[i] = x[i] * y[i];
        }
    }

    private static void addProducts(double[][] columns, double[] v, int from, int to, double[] out) {
        int last = out.length - 1;
        for (int j = 0; j <= last; j += 4) {
            // Repeating the last column costs no more than a loop for the remainder would.
            double[] p = columns[j];
            double[] q = columns[Math.min(j + 1, last)];
            double[] r = columns[Math.min(j + 2, last)];
            double[] s = columns[Math.min(j + 3, last)];
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int i = from; i < to; i++) {
                a += p[i] * v[i];
                b += q[i] * v[i];
                c += r[i] * v[i];
                d += s[i] * v[i];
            }
            double[] sums = {a, b, c, d};
            for (int k = j; k <= Math.min(j + 3, last); k++) {
                out[k] += sums[k - j];
            }
        }
    }

    static double maxAbs(double[] x) {
        double max = 0;
        for (double value : x) {
            if (Math.abs(value) > max) {
                max = Math.abs(value);
            }
        }
        return max;
    }

    static double sum(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value;
        }
        return sum;
    }

    /**
     * Returns the quantile of the first {@code size} values, which it reorders. This is the smallest value that
     * minimises their pinball loss.
     */
    static double quantile(double[] values, int size, double level) {
        // Rounding error can put the product just above a whole number, as with 0.68 * 75 and 51. So it is reduced
        // slightly before it is rounded up.
        return Select.nth(values, size, Math.max(0, (int) Math.ceil(level * size * (1 - 1e-15)) - 1));
    }
}
