package io.multisplit.internal.label;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.internal.crossfit.Descent;
import io.multisplit.internal.crossfit.LogLoss;
import io.multisplit.internal.numerics.Cholesky;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Dot;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.internal.rows.Features;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The loss of a logistic model on some rows, and the weights that minimise it with a penalty. Immutable. */
final class LogisticProblem {
    /** So many rows' features and logits stay in the cache. */
    private static final int BLOCK = 512;

    /**
     * The preconditioner needs the products of all pairs of features. With more features than this, those cost more
     * than the steps that they save.
     */
    private static final int MOST_FEATURES_TO_WHITEN = 500;

    /** A token penalty keeps the intercept of a class without rows finite. */
    private static final double INTERCEPT_PENALTY = 1e-2;

    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Part(double[][] columns, LogLoss loss) {}

    private final List<Part> parts = new ArrayList<>();
    private final int width;
    private final int rows;
    private final int classes;
    private final Supplier<double[][]> products = new Lazy<>(this::products);

    /** Takes some rows of a training part, standardised as {@code scaling} does. */
    LogisticProblem(LogisticModel scaling, Dataset training, int[] chosen) {
        width = training.rows().featureCount() + 1;
        rows = chosen.length;
        classes = training.classes().size();
        double[] weights = Features.relativeFitWeights(training.rows());
        for (int from = 0; from < rows; from += BLOCK) {
            int[] some = Arrays.copyOfRange(chosen, from, Math.min(rows, from + BLOCK));
            Dataset block = training.select(some);
            parts.add(new Part(
                    scaling.columns(block.rows()),
                    new LogLoss(
                            ClassCounts.labels(block),
                            Arrays.stream(some).mapToDouble(row -> weights[row]).toArray())));
        }
    }

    double loss(double[] weights) {
        return parts.stream()
                .mapToDouble(part -> part.loss.andGradient(LogisticModel.logits(weights, part.columns)))
                .sum();
    }

    double[] solve(double penalty, double[] start) {
        return Descent.minimise(
                (weights, gradient) -> penalised(weights, gradient, penalty),
                start,
                preconditioner(penalty),
                2e-5 * rows);
    }

    private double penalised(double[] weights, double[] gradient, double penalty) {
        double value = 0;
        for (Part part : parts) {
            double[][] slopes = LogisticModel.logits(weights, part.columns);
            value += part.loss.andGradient(slopes);
            for (int i = 0; i < weights.length; i++) {
                gradient[i] += Dot.CHAINED.of(slopes[i / width], part.columns[i % width]);
            }
        }
        for (int i = 0; i < weights.length; i++) {
            double strength = i % width == width - 1 ? INTERCEPT_PENALTY : penalty;
            value += strength * weights[i] * weights[i] / 2;
            gradient[i] += strength * weights[i];
        }
        return value;
    }

    private double[][] products() {
        double[][] sums = new double[width][width];
        parts.forEach(part -> Dense.addProducts(sums, Dense.transposed(part.columns), part.columns[0].length));
        return sums;
    }

    /** Undoes the features' correlations, which would otherwise cost hundreds of steps. */
    private UnaryOperator<double[]> preconditioner(double penalty) {
        double curvature = 0.25 / classes;
        if (width <= MOST_FEATURES_TO_WHITEN) {
            double[][] hessian = new double[width][width];
            for (int j = 0; j < width; j++) {
                Dense.add(hessian[j], curvature, products.get()[j], j, width);
                hessian[j][j] += j == width - 1 ? INTERCEPT_PENALTY : penalty;
            }
            Optional<Cholesky> factor = Cholesky.inPlace(hessian);
            if (factor.isPresent()) {
                return gradient -> IntStream.range(0, classes)
                        .mapToObj(label ->
                                factor.get().solve(Arrays.copyOfRange(gradient, label * width, (label + 1) * width)))
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
            }
        }
        return gradient -> Arrays.stream(gradient)
                .map(slope -> slope / (curvature * rows + penalty))
                .toArray();
    }
}
