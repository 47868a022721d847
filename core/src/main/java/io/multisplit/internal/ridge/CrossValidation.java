package io.multisplit.internal.ridge;

import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Dot;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Chooses ridge's penalty from a grid, by cross-validation in closed form. */
final class CrossValidation {
    /** With fewer rows per coefficient, leverages differ too much for generalised cross-validation. */
    private static final int ROWS_PER_COEFFICIENT = 10;

    private CrossValidation() {}

    static boolean needsRows(int rows, int features) {
        return rows < ROWS_PER_COEFFICIENT * (features + 1L);
    }

    /** Generalised cross-validation, which needs only moments. The target's sum of squares is the number of rows. */
    static double generalized(double[][] gram, double[] products, int rows) {
        Spectrum spectrum = new Spectrum(gram);
        double[] along = Arrays.stream(spectrum.vectors)
                .mapToDouble(vector -> Dot.SERIAL.of(vector, products))
                .toArray();
        return best(rows, penalty -> {
            double squares = rows;
            double freedom = rows - 1.0;
            for (int j = 0; j < along.length; j++) {
                double shrunk = spectrum.values[j] + penalty;
                squares -= along[j] * along[j] * (shrunk + penalty) / (shrunk * shrunk);
                freedom -= spectrum.values[j] / shrunk;
            }
            return Math.max(squares, 0) / (freedom * freedom);
        });
    }

    /** Exact leave-one-out error, from each row's leverage. */
    static double leaveOneOut(double[][] z, double[] y, double[] rowWeights) {
        int rows = y.length;
        double[][] columns = Dense.transposed(z);
        boolean wide = columns.length >= rows;
        Spectrum spectrum = new Spectrum(wide ? Gram.of(columns, rows) : Gram.of(z, columns.length));
        double[][] left = new double[spectrum.values.length][];
        for (int j = 0; j < left.length; j++) {
            double length = Math.sqrt(spectrum.values[j]);
            double[] vector = spectrum.vectors[j];
            left[j] = wide
                    ? vector
                    : Dense.combine(
                            columns, Arrays.stream(vector).map(v -> v / length).toArray(), rows);
        }
        double[] along = Arrays.stream(left)
                .mapToDouble(vector -> Dot.SERIAL.of(vector, y))
                .toArray();
        return best(rows, penalty -> {
            double[] residual = y.clone();
            double[] leverage = new double[rows];
            for (int j = 0; j < left.length; j++) {
                double kept = spectrum.values[j] / (spectrum.values[j] + penalty);
                double[] vector = left[j];
                Dense.add(residual, -kept * along[j], vector);
                for (int i = 0; i < rows; i++) {
                    leverage[i] += kept * vector[i] * vector[i];
                }
            }
            Arrays.setAll(residual, i -> residual[i] / (1 - rowWeights[i] / rows - leverage[i]));
            return Dot.SERIAL.of(residual, residual);
        });
    }

    /** Tries four penalties per decade, from 1e4 down to 1e-8 times the rows. A tie goes to the larger. */
    private static double best(int rows, DoubleUnaryOperator error) {
        double best = 1e4 * rows;
        double least = Double.POSITIVE_INFINITY;
        for (int step = 16; step >= -32; step--) {
            double penalty = rows * StrictMath.pow(10, step / 4.0);
            double found = error.applyAsDouble(penalty);
            if (found < least * (1 - 1e-9)) {
                least = found;
                best = penalty;
            }
        }
        return best;
    }
}
