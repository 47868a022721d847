package io.multisplit.quantile.internal;

import io.multisplit.internal.concurrent.Parallel;

/**
 * Solves the normal equations of an interior-point step. They turn singular near an optimum that is not unique, where
 * a library's factorisation would give up. This one leaves the unknown of a vanishing pivot at 0.
 */
final class NormalEquations {
    private static final double MIN_PIVOT = 1e-14;

    private final double[][] lower;

    /** Factors a lower triangle in place. */
    NormalEquations(double[][] triangle) {
        lower = triangle;
        for (int j = 0; j < lower.length; j++) {
            Parallel.checkInterrupt();
            double[] row = lower[j];
            double diagonal = row[j];
            forward(row, j);
            double pivot = diagonal - ColumnKernels.dot(row, row, j);
            row[j] = pivot > MIN_PIVOT * diagonal ? Math.sqrt(pivot) : Double.POSITIVE_INFINITY;
        }
    }

    /** Replaces the right-hand side by the solution, and returns it. */
    double[] solve(double[] b) {
        forward(b, b.length);
        for (int j = b.length - 1; j >= 0; j--) {
            double[] row = lower[j];
            double solved = b[j] / row[j];
            b[j] = solved;
            for (int k = 0; k < j; k++) {
                b[k] -= solved * row[k];
            }
        }
        return b;
    }

    private void forward(double[] b, int size) {
        for (int j = 0; j < size; j++) {
            b[j] = (b[j] - ColumnKernels.dot(lower[j], b, j)) / lower[j][j];
        }
    }
}
