package io.multisplit.internal.score;

import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.numerics.Correlation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How closely a set's width follows the learnt sizes of the errors. Those are noisy, and where the errors are alike
 * everywhere it is best to ignore them. So each split tries a few shapes on its out-of-sample rows, and keeps the
 * narrowest.
 *
 * @param lean from 0, where both sides get one scale, to 1, where each follows its own errors alone
 * @param power 0 for one width everywhere; 2 follows the errors in full, since the learnt sizes are square roots of
 *     errors
 * @param unit makes the mean scale 1, so that all splits score in the target's units
 */
record ScaleShape(double lean, double power, double unit) {
    private static final double[] LEANS = {0, 0.25, 0.5, 0.75, 1};
    private static final double[] POWERS = {0.5, 1, 1.5, 2, 2.5, 3};

    /**
     * Is added to each learnt size, which is typically about 0.4. It keeps a side whose errors were all 0 from having
     * no width at all.
     */
    private static final double FLOOR = 0.03;

    /** A fit serves any level, so a shape is judged by its mean width over these coverages. */
    private static final double LOWEST_COVERAGE = 0.8;

    private static final double HIGHEST_COVERAGE = 0.96;

    /** How many standard errors above 0 the correlation between learnt and actual errors must be. */
    private static final double SIGNIFICANT = 2.75;

    static ScaleShape narrowest(double[] residuals, double[] below, double[] above, Folds folds) {
        boolean sidesDiffer = predicts(row -> above[row] - below[row], residuals, folds);
        boolean sizesDiffer = predicts(
                row -> above[row] + below[row],
                Arrays.stream(residuals).map(Math::abs).toArray(),
                folds);
        ScaleShape best = new ScaleShape(0, 0, 1);
        double narrowest = best.width(residuals, below, above);
        for (double lean : sidesDiffer || sizesDiffer ? LEANS : new double[0]) {
            for (double power : POWERS) {
                ScaleShape raw = new ScaleShape(lean, power, 1);
                double width = raw.width(residuals, below, above);
                if (width < narrowest) {
                    narrowest = width;
                    best = raw;
                }
            }
        }
        return new ScaleShape(best.lean, best.power, mean(best.scales(below, above), best.scales(above, below)));
    }

    /**
     * Returns whether the learnt sizes clearly predict the actual errors. Shapes are only tried if they do, since among
     * so many one would always be narrower by luck.
     */
    private static boolean predicts(IntToDoubleFunction learnt, double[] actual, Folds folds) {
        double[] one = Correlation.ranks(
                IntStream.range(0, actual.length).mapToDouble(learnt).toArray());
        double[] other = Correlation.ranks(actual);
        return folds.isClearlyPositive(row -> (one[row] - 0.5) * (other[row] - 0.5), SIGNIFICANT);
    }

    private double width(double[] residuals, double[] below, double[] above) {
        double[] down = scales(below, above);
        double[] up = scales(above, below);
        double[] scores = new double[residuals.length];
        Arrays.setAll(scores, row -> residuals[row] < 0 ? -residuals[row] / down[row] : residuals[row] / up[row]);
        Arrays.sort(scores);
        int from = (int) (LOWEST_COVERAGE * scores.length);
        return mean(down, up)
                * Arrays.stream(scores, from, Math.max(from + 1, (int) (HIGHEST_COVERAGE * scores.length)))
                        .average()
                        .orElseThrow();
    }

    private static double mean(double[] down, double[] up) {
        return DoubleStream.concat(Arrays.stream(down), Arrays.stream(up))
                .average()
                .orElseThrow();
    }

    boolean isConstant() {
        return power == 0;
    }

    /** Returns one side's scales, given the learnt sizes on that side and on the other. */
    double[] scales(double[] own, double[] other) {
        double[] scales = new double[own.length];
        for (int row = 0; row < scales.length; row++) {
            double size = Math.max(0, ((1 + lean) * own[row] + (1 - lean) * other[row]) / 2) + FLOOR;
            // Each power is a multiple of 1/2, so multiplying square roots is far quicker than pow, and gives the same
            // result on every machine.
            double root = Math.sqrt(size);
            double scale = 1 / unit;
            for (int half = 0; half < 2 * power; half++) {
                scale *= root;
            }
            scales[row] = scale;
        }
        return scales;
    }

    void write(DataOutput out) throws IOException {
        out.writeDouble(lean);
        out.writeDouble(power);
        out.writeDouble(unit);
    }

    static ScaleShape read(DataInput in) throws IOException {
        ScaleShape shape = new ScaleShape(in.readDouble(), in.readDouble(), in.readDouble());
        Binary.require(shape.power >= 0 && shape.power <= 10, "a scale with a damaged power");
        return shape;
    }
}
