package io.multisplit.data;

import java.util.Arrays;

/**
 * A matrix times a vector, in two layouts. Both add the same terms in the same order, so they give the same bits.
 * The loop over columns is in the form that the JIT vectorises: separate arrays and one shared index.
 */
final class LinearKernel {
    private static final int MIN_ROWS = 16;
    private static final int MAX_CELLS = 1 << 16;

    private LinearKernel() {}

    /** A transposed copy pays when it fills vector lanes and stays in the cache. */
    static boolean suitsColumns(int rows, int width) {
        return rows >= MIN_ROWS && (long) rows * width <= MAX_CELLS;
    }

    static double[][] transpose(FeatureTable table, int[] index) {
        double[][] columns = new double[table.width()][];
        // Java 17 allocates both dimensions at once by a slow call into the JVM.
        Arrays.setAll(columns, j -> new double[index.length]);
        for (int i = 0; i < index.length; i++) {
            double[] page = table.page(index[i]);
            int start = table.start(index[i]);
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = page[start + j];
            }
        }
        return columns;
    }

    static double[] byColumns(double[][] columns, int rows, double intercept, double[] w) {
        double[] out = new double[rows];
        Arrays.fill(out, intercept);
        int j = 0;
        for (; j + 3 < w.length; j += 4) {
            addFour(out, columns, w, j);
        }
        for (; j < w.length; j++) {
            double[] x = columns[j];
            double a = w[j];
            for (int i = 0; i < out.length; i++) {
                out[i] += a * x[i];
            }
        }
        return out;
    }

    private static void addFour(double[] out, double[][] columns, double[] w, int j) {
        double[] x = columns[j];
        double[] y = columns[j + 1];
        double[] z = columns[j + 2];
        double[] u = columns[j + 3];
        double a = w[j];
        double b = w[j + 1];
        double c = w[j + 2];
        double d = w[j + 3];
        for (int i = 0; i < out.length; i++) {
            out[i] += a * x[i] + b * y[i] + c * z[i] + d * u[i];
        }
    }

    static double[] byRows(FeatureTable table, int[] index, double intercept, double[] w) {
        double[] out = new double[index.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = dot(table.page(index[i]), table.start(index[i]), intercept, w);
        }
        return out;
    }

    private static double dot(double[] x, int start, double intercept, double[] w) {
        double sum = intercept;
        int j = 0;
        for (; j + 3 < w.length; j += 4) {
            int at = start + j;
            sum += w[j] * x[at] + w[j + 1] * x[at + 1] + w[j + 2] * x[at + 2] + w[j + 3] * x[at + 3];
        }
        for (; j < w.length; j++) {
            sum += w[j] * x[start + j];
        }
        return sum;
    }
}
