package io.multisplit.internal.learner;

import io.multisplit.internal.crossfit.Folds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds weights that are at least 0 and add up to 1. They minimise a smoothed absolute error, since the width of a set
 * follows the size of most errors, and a squared one would follow a few outliers.
 */
final class StackWeights {
    private static final int STEPS = 20;

    /**
     * How many standard errors better a mix must be than the first learner alone. Among several learners, one nearly
     * always beats the first by a little through luck.
     */
    private static final double CLEAR_GAIN = 2;

    private StackWeights() {}

    /**
     * A mix of learners.
     *
     * @param steps each learner's weight, in twentieths
     * @param unit the mean error of the best learner alone
     */
    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Blend(int[] steps, double[] errors, double unit) {
        double loss(double usual) {
            return StackWeights.loss(errors, errors, errors, usual);
        }
    }

    /** Returns the best weights, except that the first learner keeps them all unless those are clearly better. */
    static double[] of(double[][] errors, Folds folds) {
        Blend best = blend(errors);
        if (best.unit > 0
                && !folds.isClearlyPositive(
                        row -> loss(errors[0][row] / best.unit) - loss(best.errors[row] / best.unit), CLEAR_GAIN)) {
            Arrays.fill(best.steps, 0);
            best.steps[0] = STEPS;
        }
        return Arrays.stream(best.steps)
                .mapToDouble(step -> (double) step / STEPS)
                .toArray();
    }

    /**
     * Returns the indices of the learners to keep, which always include the first. The others are dropped, lightest
     * weight first, as long as the loss stays within the share {@code drop} of the loss with all learners.
     */
    static int[] worthKeeping(double[][] errors, double drop) {
        int[] kept = IntStream.range(0, errors.length).toArray();
        if (drop == 0) {
            return kept;
        }
        Blend all = blend(errors);
        for (int place : IntStream.range(1, errors.length)
                .boxed()
                .sorted(Comparator.comparingInt(own -> all.steps[own]))
                .toList()) {
            int[] others = Arrays.stream(kept).filter(other -> other != place).toArray();
            if (all.steps[place] == 0
                    || blend(Arrays.stream(others)
                                            .mapToObj(other -> errors[other])
                                            .toArray(double[][]::new))
                                    .loss(all.unit)
                            <= (1 + drop) * all.loss(all.unit)) {
                kept = others;
            }
        }
        return kept;
    }

    /** Starts from the best learner alone, and moves a twentieth of the weight at a time for as long as that helps. */
    private static Blend blend(double[][] errors) {
        int count = errors.length;
        double[] meanErrors = new double[count];
        int best = 0;
        for (int member = 0; member < count; member++) {

            meanErrors[member] =
                    Arrays.stream(errors[member]).map(Math::abs).average().orElse(0);
            best = meanErrors[member] < meanErrors[best] ? member : best;
        }
        int[] steps = new int[count];
        steps[best] = STEPS;
        double unit = meanErrors[best];
        double[] current = errors[best].clone();
        double lowest = loss(current, current, current, unit);
        while (unit > 0) {
            int from = -1;
            int to = -1;
            for (int giver = 0; giver < count; giver++) {
                for (int taker = 0; taker < count && steps[giver] > 0; taker++) {
                    double loss = loss(current, errors[giver], errors[taker], unit);
                    if (loss < lowest * (1 - 1e-9)) {
                        lowest = loss;
                        from = giver;
                        to = taker;
                    }
                }
            }
            if (from < 0) {
                break;
            }
            steps[from]--;
            steps[to]++;
            for (int row = 0; row < current.length; row++) {
                current[row] += (errors[to][row] - errors[from][row]) / STEPS;
            }
        }
        return new Blend(steps, current, unit);
    }

    /** A smoothed absolute error: it grows like the square for errors below 1, and like the absolute value above. */
    private static double loss(double error) {
        return Math.sqrt(1 + Math.min(error * error, 1e100));
    }

    /** Returns the loss after one step of weight has moved between two learners, given their errors. */
    private static double loss(double[] current, double[] from, double[] to, double unit) {
        double sum = 0;
        for (int row = 0; row < current.length; row++) {
            sum += loss((current[row] + (to[row] - from[row]) / STEPS) / unit);
        }
        return sum;
    }
}
