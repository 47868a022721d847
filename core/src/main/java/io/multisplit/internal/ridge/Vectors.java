package io.multisplit.internal.ridge;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;

/** The few vector operations that ridge needs, on plain arrays. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] x, double[] y, int from) {
        double sum = 0;
        for (int i = from; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    static void addScaled(double[] target, double factor, double[] x, int from) {
        for (int i = from; i < target.length; i++) {
            target[i] += factor * x[i];
        }
    }

    /** Returns the sum of the rows, each times its factor. */
    static double[] combine(double[][] rows, double[] factors, int width) {
        double[] sum = new double[width];
        for (int i = 0; i < rows.length; i++) {
            addScaled(sum, factors[i], rows[i], 0);
        }
        return sum;
    }

    static double[][] transpose(double[][] rows) {
        return new Array2DRowRealMatrix(rows, false).transpose().getData();
    }
}
