package io.multisplit.internal.ridge;

import java.util.Optional;

/** A factorisation UᵀU that gives up, rather than lose accuracy, on a matrix that is nearly singular. */
final class Cholesky {
    /** A pivot this far below its diagonal entry still leaves seven digits. */
    static final double SMALLEST_PIVOT = 1e-9;

    private final double[][] upper;

    private Cholesky(double[][] upper) {
        this.upper = upper;
    }

    /** Factorises {@code gram} plus a diagonal, and leaves both as they are. */
    static Optional<Cholesky> of(double[][] gram, double[] diagonal, double smallestPivot) {
        double[][] upper = new double[gram.length][];
        for (int j = 0; j < gram.length; j++) {
            double[] row = gram[j].clone();
            row[j] += diagonal[j];
            double entry = row[j];
            eliminate(upper, j, row);
            if (!(row[j] > smallestPivot * entry)) {
                return Optional.empty();
            }
            double inverse = 1 / Math.sqrt(row[j]);
            for (int k = j; k < row.length; k++) {
                row[k] *= inverse;
            }
            upper[j] = row;
        }
        return Optional.of(new Cholesky(upper));
    }

    /** Subtracts the earlier rows, four at a time in the form that the JIT vectorises. */
    private static void eliminate(double[][] upper, int j, double[] row) {
        int i = 0;
        for (; i + 3 < j; i += 4) {
            double[] x = upper[i];
            double[] y = upper[i + 1];
            double[] z = upper[i + 2];
            double[] u = upper[i + 3];
            double a = x[j];
            double b = y[j];
            double c = z[j];
            double d = u[j];
            for (int k = j; k < row.length; k++) {
                row[k] -= a * x[k] + b * y[k] + c * z[k] + d * u[k];
            }
        }
        for (; i < j; i++) {
            Vectors.addScaled(row, -upper[i][j], upper[i], j);
        }
    }

    double[] solve(double[] rightSide) {
        double[] x = rightSide.clone();
        for (int j = 0; j < x.length; j++) {
            x[j] /= upper[j][j];
            Vectors.addScaled(x, -x[j], upper[j], j + 1);
        }
        for (int j = x.length - 1; j >= 0; j--) {
            x[j] = (x[j] - Vectors.dot(upper[j], x, j + 1)) / upper[j][j];
        }
        return x;
    }
}
