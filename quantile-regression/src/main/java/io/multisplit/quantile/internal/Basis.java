package io.multisplit.quantile.internal;

import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Dot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An orthonormal basis Q of the span of some columns X, by modified Gram-Schmidt with pivoting, so that X = QR. It
 * works in place and stops at the rank, where a library's QR would form a square Q with a row for each row of X.
 */
final class Basis {
    private final List<double[]> vectors = new ArrayList<>();
    private final List<double[]> rowsOfR = new ArrayList<>();
    private final int[] pivots;

    /** Overwrites the columns. One that lies within {@code tolerance} of the span of the others adds no vector. */
    Basis(double[][] columns, double tolerance) {
        pivots = new int[columns.length];
        double[] squares = new double[columns.length];
        Arrays.setAll(squares, j -> Dot.PAIRED.of(columns[j], columns[j]));
        for (int pivot = largest(squares, tolerance); pivot >= 0; pivot = largest(squares, tolerance)) {
            Parallel.checkInterrupt();
            double[] vector = columns[pivot];
            double[] row = new double[columns.length];
            row[pivot] = Math.sqrt(squares[pivot]);
            Dense.scale(vector, 1 / row[pivot]);
            squares[pivot] = 0;
            for (int j = 0; j < columns.length; j++) {
                if (squares[j] > 0) {
                    row[j] = Dot.PAIRED.of(vector, columns[j]);
                    Dense.add(columns[j], -row[j], vector);
                    squares[j] = Dot.PAIRED.of(columns[j], columns[j]);
                }
            }
            pivots[vectors.size()] = pivot;
            vectors.add(vector);
            rowsOfR.add(row);
        }
    }

    private static int largest(double[] squares, double tolerance) {
        int best = -1;
        double most = tolerance * tolerance;
        for (int j = 0; j < squares.length; j++) {
            if (squares[j] > most) {
                most = squares[j];
                best = j;
            }
        }
        return best;
    }

    List<double[]> vectors() {
        return vectors;
    }

    /** Returns the shortest w with Xw = Qc, so that collinear columns share their weight. */
    double[] weights(double[] c) {
        int rank = vectors.size();
        double[] w = new double[pivots.length];
        for (int k = rank - 1; k >= 0; k--) {
            double[] row = rowsOfR.get(k);
            w[pivots[k]] = (c[k] - Dot.PAIRED.of(row, w)) / row[pivots[k]];
        }
        if (rank == w.length) {
            return w;
        }
        // The shortest solution is any solution's projection on the rows of R.
        double[] shortest = new double[w.length];
        for (double[] vector : new Basis(rowsOfR.stream().map(double[]::clone).toArray(double[][]::new), 0).vectors) {
            double part = Dot.PAIRED.of(vector, w);
            Dense.add(shortest, part, vector);
            Dense.add(w, -part, vector);
        }
        return shortest;
    }
}
