package io.multisplit.quantile.internal;

import io.multisplit.data.InputException;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.provider.Plane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A linear quantile regression, restated so that it is well conditioned whatever the data: orthogonal columns of
 * equal length, and a target of size 1. The L1 penalty becomes two more rows per feature, since the pinball losses of
 * u and -u add up to |u| at every level.
 */
final class LinearProblem {
    /**
     * Levels are kept this far from 0 and 1, so that the solver's products do not underflow. That changes no result,
     * since all levels with less than one row beyond them have the same optimum.
     */
    private static final double MIN_TAIL = 1e-12;

    private final int rows;
    private final List<ScaledColumn> features;
    private final int width;
    private final Basis basis;
    private final double[][] columns;
    private final double[] targets;

    /** States the problem on some of {@code width} features. The others get the weight 0. */
    LinearProblem(List<ScaledColumn> features, int width, double[] targets, double penalty) {
        this.features = List.copyOf(features);
        this.width = width;
        this.targets = targets;
        rows = targets.length;
        int height = penalty > 0 ? rows + 2 * features.size() : rows;
        double[][] design = new double[features.size()][];
        for (int j = 0; j < design.length; j++) {
            design[j] = Arrays.copyOf(features.get(j).values, height);
            if (penalty > 0) {
                design[j][rows + 2 * j] = features.get(j).price(penalty);
                design[j][rows + 2 * j + 1] = -features.get(j).price(penalty);
            }
        }
        basis = new Basis(design, ScaledColumn.COLLINEAR * Math.sqrt(rows));
        List<double[]> all = new ArrayList<>(basis.vectors());
        double[] intercept = new double[height];
        Arrays.fill(intercept, 0, rows, 1 / Math.sqrt(rows));
        all.add(intercept);
        columns = all.toArray(double[][]::new);
    }

    /** Minimises the pinball loss at one level. */
    Plane solve(double level, Solver solver) {
        double[] reordered = targets.clone();
        double centre = ColumnKernels.quantile(reordered, rows, level);
        double scale = typicalDistance(reordered, centre);
        double[] y = new double[columns[0].length];
        for (int i = 0; i < rows; i++) {
            y[i] = (targets[i] - centre) / scale;
        }
        double[] b = solver.solve(columns, y, rows, Math.max(MIN_TAIL, Math.min(level, 1 - MIN_TAIL)));
        double[] scaled = basis.weights(b);
        double[] weights = new double[width];
        double intercept = centre + b[b.length - 1] * scale / Math.sqrt(rows);
        for (int j = 0; j < scaled.length; j++) {
            ScaledColumn feature = features.get(j);
            weights[feature.index] = scaled[j] == 0 ? 0 : scaled[j] * scale / feature.scale;
            intercept -= weights[feature.index] * feature.centre;
        }
        if (!Double.isFinite(intercept)) {
            throw new InputException(
                    "a weight of quantile-linear overflows; bring the features and the target to closer scales");
        }
        return new Plane(intercept, weights);
    }

    /** Returns the median distance from the centre of the values that differ from it, overwriting them. */
    private static double typicalDistance(double[] values, double centre) {
        int count = 0;
        for (double value : values) {
            if (value != centre) {
                values[count++] = Math.abs(value - centre);
            }
        }
        // The lower bound keeps the scaled targets small enough that their products do not overflow.
        return count == 0
                ? 1
                : Math.max(
                        Select.nth(values, count, (count - 1) / 2),
                        1e-100 * ColumnKernels.maxAbs(Arrays.copyOf(values, count)));
    }

    /** The signature of {@link Screening#solve}. */
    @FunctionalInterface
    interface Solver {
        double[] solve(double[][] x, double[] y, int rows, double level);
    }
}
