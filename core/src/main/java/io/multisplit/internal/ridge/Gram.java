package io.multisplit.internal.ridge;

import java.util.Arrays;

/** Sums the products of all pairs of columns, for rows that arrive one by one. */
final class Gram {
    private static final int BATCH = 4;

    private final double[][] sums;
    private final double[][] pending;
    private int waiting;

    Gram(int width) {
        sums = new double[width][];
        Arrays.setAll(sums, j -> new double[j + 1]);
        pending = new double[BATCH][width];
    }

    /** Returns the Gram matrix of the columns of {@code rows}. */
    static double[][] of(double[][] rows, int width) {
        Gram gram = new Gram(width);
        for (double[] row : rows) {
            System.arraycopy(row, 0, gram.next(), 0, width);
        }
        double[][] lower = gram.lowerTriangle();
        double[][] whole = new double[width][width];
        for (int j = 0; j < width; j++) {
            for (int k = 0; k <= j; k++) {
                whole[j][k] = lower[j][k];
                whole[k][j] = lower[j][k];
            }
        }
        return whole;
    }

    /** Returns the array that the caller must fill with the next row. */
    double[] next() {
        if (waiting == BATCH) {
            flush();
        }
        return pending[waiting++];
    }

    double[][] lowerTriangle() {
        for (int i = waiting; i < BATCH; i++) {
            Arrays.fill(pending[i], 0);
        }
        flush();
        return sums;
    }

    /** Separate arrays with one shared index are the form that the JIT vectorises. */
    private void flush() {
        double[] x = pending[0];
        double[] y = pending[1];
        double[] z = pending[2];
        double[] u = pending[3];
        for (int j = 0; j < sums.length; j++) {
            double[] g = sums[j];
            double a = x[j];
            double b = y[j];
            double c = z[j];
            double d = u[j];
            for (int k = 0; k <= j; k++) {
                g[k] += a * x[k] + b * y[k] + c * z[k] + d * u[k];
            }
        }
        waiting = 0;
    }
}
