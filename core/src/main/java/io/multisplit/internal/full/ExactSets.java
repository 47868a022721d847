package io.multisplit.internal.full;

import io.multisplit.data.Dataset;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.ridge.Augmenter;
import io.multisplit.internal.ridge.ResidualLines;
import io.multisplit.internal.ridge.Ridge;
import io.multisplit.internal.rule.Sweep;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Full conformal sets for ridge with a fixed penalty, from the points where residuals cross. Thread-safe. */
public final class ExactSets implements Function<double[], Prediction> {
    /** Below this the new row is fitted exactly, whatever its target, so no y is strange. */
    private static final double SMALLEST_SLOPE = 1e-9;
    /** Crossings come out of a linear solve, and move outward by this share so that a tie stays inside. */
    private static final double MARGIN = 1e-11;

    private final Ridge ridge;
    private final Dataset training;
    private final List<SourceColumn> columns;
    private final int needed;
    private final double spread;
    private final Optional<Augmenter> augmenter;

    /** Keeps each y for which at least {@code needed} training rows have a residual as large as the new row's. */
    public ExactSets(Ridge ridge, Dataset training, int needed) {
        this.ridge = ridge;
        this.training = training;
        columns = training.rows().columns();
        this.needed = needed;
        spread = Arrays.stream(training.targets())
                .map(y -> Math.abs(y - training.target(0)))
                .max()
                .orElseThrow();
        augmenter = training.rows().hasMissing() ? Optional.empty() : ridge.augmenter(training);
    }

    @Override
    public Prediction apply(double[] x) {
        boolean complete = Arrays.stream(x).noneMatch(Double::isNaN) && !Augmented.hasNewCategory(x, columns);
        ResidualLines lines = augmenter
                .filter(any -> complete)
                .flatMap(quick -> quick.lines(x))
                .orElseGet(() -> refitted(x));
        return new Prediction(
                lines.origin(), lines.ownSlope() < SMALLEST_SLOPE ? PredictionSet.wholeLine() : crossings(lines));
    }

    /** The fit is linear in the targets, so two fits give the residuals for every y. */
    private ResidualLines refitted(double[] x) {
        int n = training.size();
        Augmented augmented = new Augmented(training, x);
        double start = training.target(0);
        double[] unit = new double[n + 1];
        unit[n] = 1;
        double[] fitted = ridge.fit(augmented.with(start), 0).predict(augmented.rows());
        double[] response = ridge.fit(Dataset.of(augmented.rows(), unit), 0).predict(augmented.rows());
        double ownSlope = 1 - response[n];
        double move = ownSlope < SMALLEST_SLOPE
                ? ridge.fit(augmented.without(), 0).predict(augmented.rows())[n] - start
                : (fitted[n] - start) / ownSlope;
        double[] slopes = Arrays.stream(response, 0, n).map(value -> -value).toArray();
        double[] offsets = new double[n];
        Arrays.setAll(offsets, i -> training.target(i) - fitted[i] + slopes[i] * move);
        return new ResidualLines(start + move, ownSlope, offsets, slopes);
    }

    /** Row i counts where |a + bt| ≥ |ct|, which is between two roots if |b| is below c, and else outside them. */
    private PredictionSet crossings(ResidualLines lines) {
        int n = training.size();
        double c = lines.ownSlope();
        double[] lower = new double[2 * n];
        double[] upper = new double[2 * n];
        int count = 0;
        for (int i = 0; i < n; i++) {
            double a = lines.offsets()[i];
            double b = lines.slopes()[i];
            // At |b| = c one root is at infinity, and a ray is left.
            boolean parallel = Math.abs(Math.abs(b) - c) <= MARGIN * c;
            double near = -a / (b + Math.copySign(c, b));
            double far = parallel ? Math.copySign(Double.POSITIVE_INFINITY, a * b) : -a / (b - Math.copySign(c, b));
            double from = Math.min(near, far);
            double to = Math.max(near, far);
            if (parallel && Math.abs(a) <= MARGIN * spread) {
                from = Double.NEGATIVE_INFINITY;
                to = Double.POSITIVE_INFINITY;
            }
            if (parallel || Math.abs(b) < c) {
                lower[count] = outward(lines.origin(), from, -1);
                upper[count++] = outward(lines.origin(), to, 1);
            } else {
                double leftEnd = outward(lines.origin(), from, 1);
                double rightEnd = outward(lines.origin(), to, -1);
                lower[count] = Double.NEGATIVE_INFINITY;
                if (leftEnd < rightEnd) {
                    upper[count++] = leftEnd;
                    lower[count] = rightEnd;
                }
                upper[count++] = Double.POSITIVE_INFINITY;
            }
        }
        return Sweep.atLeast(needed, lower, upper, count);
    }

    private double outward(double origin, double t, int direction) {
        return Double.isInfinite(t)
                ? t
                : origin + t + direction * (MARGIN * (spread + Math.abs(t)) + 4 * Math.ulp(origin));
    }
}
