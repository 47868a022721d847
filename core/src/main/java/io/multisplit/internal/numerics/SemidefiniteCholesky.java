package io.multisplit.internal.numerics;

import io.multisplit.internal.concurrent.Parallel;

/**
 * A factorisation LLᵀ that never gives up: it leaves the unknown of a vanishing pivot at 0. The normal equations of an
 * interior-point step need that, since they turn singular near an optimum that is not unique. It works by dot products
 * and divides where {@link Cholesky} adds rows and multiplies, so neither can give the other's bits.
 */
public final class SemidefiniteCholesky {
    private static final double MIN_PIVOT = 1e-14;

    private final double[][] lower;

    /** Factors a lower triangle in place. */
    public SemidefiniteCholesky(double[][] triangle) {
        lower = triangle;
        for (int j = 0; j < lower.length; j++) {
            Parallel.checkInterrupt();
            double[] row = lower[j];
            double diagonal = row[j];
            forward(row, j);
            double pivot = diagonal - Dot.PAIRED.of(row, row, 0, j);
            row[j] = pivot > MIN_PIVOT * diagonal ? Math.sqrt(pivot) : Double.POSITIVE_INFINITY;
        }
    }

    /** Replaces the right-hand side by the solution, and returns it. */
    public double[] solve(double[] b) {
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
            b[j] = (b[j] - Dot.PAIRED.of(lower[j], b, 0, j)) / lower[j][j];
        }
    }
}
