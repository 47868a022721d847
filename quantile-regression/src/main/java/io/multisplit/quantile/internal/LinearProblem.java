package io.multisplit.quantile.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.util.Select;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A linear quantile regression, restated so that it is well conditioned whatever the data: orthogonal columns of
 * equal length, and a target of size 1. The L1 penalty becomes two more rows per feature, since the pinball losses of
 * u and -u add up to |u| at every level.
 */
final class LinearProblem {
    /** A column is redundant when the others explain all but this share of its scale. */
    private static final double COLLINEAR = 1e-8;

    /** A column's scale is at least this share of its largest value, so that its rounding counts as redundant. */
    private static final double MIN_SCALE = 4 * Math.ulp(1.0) / COLLINEAR;

    /** Keeps the solver's products in range. All levels in a tail thinner than one row have the same optimum. */
    private static final double MIN_TAIL = 1e-12;

    private final int rows;
    private final double[] centres;
    private final double[] scales;
    private final Basis basis;
    private final double[][] columns;
    private final double[] targets;

    LinearProblem(Dataset data, double penalty) {
        rows = data.size();
        int width = data.rows().featureCount();
        int height = penalty > 0 ? rows + 2 * width : rows;
        centres = new double[width];
        scales = new double[width];
        double[][] features = new double[width][height];
        double[] row = new double[width];
        for (int i = 0; i < rows; i++) {
            data.rows().copyRow(i, row);
            for (int j = 0; j < width; j++) {
                features[j][i] = row[j];
            }
        }
        for (int j = 0; j < width; j++) {
            double deviation = standardise(features[j], j);
            if (penalty > 0) {
                // From 1 on, every weight is 0 already.
                features[j][rows + 2 * j] = Math.min(penalty, 1) * rows * deviation;
                features[j][rows + 2 * j + 1] = -features[j][rows + 2 * j];
            }
        }
        basis = new Basis(features, COLLINEAR * Math.sqrt(rows));
        List<double[]> all = new ArrayList<>(basis.vectors());
        double[] intercept = new double[height];
        Arrays.fill(intercept, 0, rows, 1 / Math.sqrt(rows));
        all.add(intercept);
        columns = all.toArray(double[][]::new);
        targets = data.targets();
    }

    /** Centres and scales a column in place, and returns its new standard deviation. */
    private double standardise(double[] column, int feature) {
        // A power of two divides exactly, and keeps the squares in range.
        double unit = Math.scalb(1.0, Math.min(Math.getExponent(Vectors.maxAbs(column)), Double.MAX_EXPONENT - 1));
        Vectors.scale(column, 1 / unit);
        // The second pass removes what the first one's rounding has left of a large offset.
        centres[feature] = unit * (centre(column) + centre(column));
        double deviation = Math.sqrt(Vectors.dot(column, column) / rows);
        double scale = Math.max(deviation, MIN_SCALE);
        scales[feature] = unit * scale;
        double factor = deviation > COLLINEAR * scale ? 1 / scale : 0;
        Vectors.scale(column, factor);
        return deviation * factor;
    }

    private double centre(double[] column) {
        double mean = Vectors.sum(column) / rows;
        for (int i = 0; i < rows; i++) {
            column[i] -= mean;
        }
        return mean;
    }

    /** Minimises the pinball loss at one level. */
    LinearQuantiles.Plane solve(double level, Solver solver) {
        double[] reordered = targets.clone();
        double centre = Vectors.quantile(reordered, rows, level);
        double scale = typicalDistance(reordered, centre);
        double[] y = new double[columns[0].length];
        for (int i = 0; i < rows; i++) {
            y[i] = (targets[i] - centre) / scale;
        }
        double[] b = solver.solve(columns, y, rows, Math.max(MIN_TAIL, Math.min(level, 1 - MIN_TAIL)));
        double[] weights = basis.weights(b);
        Arrays.setAll(weights, j -> weights[j] == 0 ? 0 : weights[j] * scale / scales[j]);
        double intercept = centre + b[b.length - 1] * scale / Math.sqrt(rows) - Vectors.dot(weights, centres);
        if (!Double.isFinite(intercept)) {
            throw new InputException(
                    "a weight of quantile-linear overflows; bring the features and the target to closer scales");
        }
        return new LinearQuantiles.Plane(intercept, weights);
    }

    /** Returns the median distance from the centre of the values that differ from it, overwriting them. */
    private static double typicalDistance(double[] values, double centre) {
        int count = 0;
        for (double value : values) {
            if (value != centre) {
                values[count++] = Math.abs(value - centre);
            }
        }
        // The floor keeps products of the scaled targets in range.
        return count == 0
                ? 1
                : Math.max(
                        Select.nth(values, count, (count - 1) / 2),
                        1e-100 * Vectors.maxAbs(Arrays.copyOf(values, count)));
    }

    /** The signature of {@link Screening#solve}. */
    @FunctionalInterface
    interface Solver {
        double[] solve(double[][] x, double[] y, int rows, double level);
    }
}
