package io.multisplit.internal.kernel;

import io.multisplit.internal.numerics.Cholesky;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Dot;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Learns each feature's scale, the penalty and the kernel's smoothness from a sample of rows. It reads kernel ridge as a
 * Gaussian process, and climbs the marginal likelihood by the signs of its gradient (Rprop, Riedmiller and Braun 1993).
 */
final class Tuning {
    /** The first steps only find the rough scales, so they use half of the rows, at an eighth of the cost. */
    private static final int ROUGH_STEPS = 14;

    private static final int FINE_STEPS = 8;
    private static final double MIN_PENALTY = 1e-6;
    private static final double MAX_PENALTY = 1e3;

    /** The variance of the log scales around their mean, before any data. It keeps many features from fitting noise. */
    private static final double PRIOR_VARIANCE = 3;

    @SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
    record Result(Matern kernel, double[] scales, double penalty) {}

    private final int width;
    /** The logarithms of the scales, and last that of the penalty. */
    private final double[] logs;

    private Matern kernel = Matern.THREE_HALVES;

    private Tuning(int width) {
        this.width = width;
        logs = new double[width + 1];
        Arrays.fill(logs, -0.5 * StrictMath.log(4.0 * width));
        logs[width] = StrictMath.log(0.1);
    }

    /** Takes points in random order, and their centred targets, indexed by output and then by point. */
    static Result of(double[][] points, double[][] targets) {
        Tuning tuning = new Tuning(points[0].length);
        int rough = Math.max(Math.min(points.length, 200), points.length / 2);
        tuning.climb(
                Arrays.copyOf(points, rough),
                Arrays.stream(targets)
                        .map(output -> Arrays.copyOf(output, rough))
                        .toArray(double[][]::new),
                ROUGH_STEPS,
                0.4);
        tuning.chooseKernel(points, targets);
        tuning.climb(points, targets, FINE_STEPS, 0.2);
        return new Result(tuning.kernel, tuning.scales(), tuning.penalty());
    }

    private double[] scales() {
        return Arrays.stream(logs, 0, width).map(StrictMath::exp).toArray();
    }

    private double penalty() {
        return StrictMath.exp(logs[width]);
    }

    private double[][] scaled(double[][] points) {
        double[] scales = scales();
        double[][] scaled = new double[points.length][width];
        for (int i = 0; i < points.length; i++) {
            for (int j = 0; j < width; j++) {
                scaled[i][j] = points[i][j] * scales[j];
            }
        }
        return scaled;
    }

    /** A rougher kernel fits the same data with longer scales, so each kernel is tried at a few. */
    private void chooseKernel(double[][] points, double[][] targets) {
        record Choice(Matern kernel, double shift) {}
        List<Choice> choices = List.of(
                new Choice(Matern.THREE_HALVES, 0),
                new Choice(Matern.FIVE_HALVES, 0),
                new Choice(Matern.FIVE_HALVES, 0.25),
                new Choice(Matern.ONE_HALF, -0.7),
                new Choice(Matern.ONE_HALF, -1.5));
        double[] start = logs.clone();
        double highest = Double.NEGATIVE_INFINITY;
        Choice best = choices.get(0);
        for (Choice choice : choices) {
            Arrays.setAll(logs, j -> start[j] + (j < width || choice.shift < 0 ? choice.shift : 0));
            double likelihood = likelihood(choice.kernel.matrix(scaled(points), penalty()), targets);
            if (likelihood > highest) {
                highest = likelihood;
                best = choice;
            }
        }
        double shift = best.shift;
        Arrays.setAll(logs, j -> start[j] + (j < width || shift < 0 ? shift : 0));
        kernel = best.kernel;
    }

    /** Returns the log likelihood at the best variance of the signal, but for a constant. */
    private static double likelihood(double[][] matrix, double[][] targets) {
        Optional<Cholesky> factor = Cholesky.inPlace(matrix);
        if (factor.isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = -0.5
                * matrix.length
                * StrictMath.log(products(targets, factor.get().solveEach(targets)));
        for (int i = 0; i < matrix.length; i++) {
            sum -= StrictMath.log(factor.get().diagonal(i));
        }
        return sum;
    }

    private static double products(double[][] a, double[][] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(output -> Dot.CHAINED.of(a[output], b[output]))
                .sum();
    }

    private void climb(double[][] points, double[][] targets, int count, double firstStep) {
        double[] steps = new double[logs.length];
        Arrays.fill(steps, firstStep);
        double[] last = new double[logs.length];
        for (int step = 0; step < count; step++) {
            double[] gradient = gradient(scaled(points), targets);
            for (int j = 0; j < logs.length; j++) {
                double agreement = gradient[j] * last[j];
                steps[j] = Math.min(1, steps[j] * (agreement > 0 ? 1.2 : agreement < 0 ? 0.5 : 1));
                logs[j] += Math.signum(gradient[j]) * steps[j];
                last[j] = agreement < 0 ? 0 : gradient[j];
            }
            logs[width] = Math.max(StrictMath.log(MIN_PENALTY), Math.min(StrictMath.log(MAX_PENALTY), logs[width]));
        }
    }

    /** With a = K⁻¹y and the signal's variance v, a change dK of the kernel moves the likelihood by ½ Σ (aaᵀ/v − K⁻¹) dK. */
    private double[] gradient(double[][] points, double[][] targets) {
        int n = points.length;
        double[] gradient = new double[logs.length];
        Optional<Cholesky> factor = Cholesky.inPlace(kernel.matrix(points, penalty()));
        if (factor.isEmpty()) {
            gradient[width] = 1;
            return gradient;
        }
        double[][] a = factor.get().solveEach(targets);
        double variance = products(a, targets) / n;
        if (!(variance > 0)) {
            return gradient;
        }
        double[][] inverse = factor.get().inverse();
        double[][] byFeature = Dense.transposed(points);
        double[] distances = new double[n];
        double[] weights = new double[n];
        double[] terms = new double[n];
        for (int i = 0; i < n; i++) {
            kernel.between(points[i], byFeature, distances, weights, 0, i);
            Arrays.fill(terms, 0, i + 1, 0);
            for (double[] output : a) {
                Dense.add(terms, output[i], output, 0, i + 1);
            }
            gradient[width] += 0.5 * penalty() * (terms[i] / variance - inverse[i][i]);
            for (int k = 0; k < i; k++) {
                weights[k] = (terms[k] / variance - inverse[i][k]) * kernel.slope(distances[k], weights[k]);
            }
            for (int j = 0; j < width; j++) {
                squaredGaps(points[i][j], byFeature[j], i, terms);
                gradient[j] -= Dot.CHAINED.of(weights, terms, 0, i);
            }
        }
        double mean = Arrays.stream(logs, 0, width).average().orElse(0);
        for (int j = 0; j < width; j++) {
            gradient[j] -= (logs[j] - mean) / PRIOR_VARIANCE;
        }
        return gradient;
    }

    private static void squaredGaps(double value, double[] others, int count, double[] result) {
        for (int k = 0; k < count; k++) {
            result[k] = (others[k] - value) * (others[k] - value);
        }
    }
}
