package io.multisplit.internal.learner;

import io.multisplit.internal.crossfit.Folds;
import java.util.Arrays;

/**
 * Finds weights that are at least 0 and add up to 1. They minimise a smoothed absolute error, since the width of a set
 * follows the size of most errors, and a squared one would follow a few outliers.
 */
final class StackWeights {
    private static final int STEPS = 20;

    /** In standard errors. Among several learners, one always beats the first by a little through luck alone. */
    private static final double CLEAR_GAIN = 2;

    private StackWeights() {}

    /**
     * Starts from the best learner alone, and moves a twentieth of the weight at a time for as long as that helps. The
     * first learner keeps all the weight unless the result is clearly better.
     */
    static double[] of(double[][] errors, Folds folds) {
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
        if (unit > 0
                && !folds.isClearlyPositive(
                        row -> loss(errors[0][row] / unit) - loss(current[row] / unit), CLEAR_GAIN)) {
            Arrays.fill(steps, 0);
            steps[0] = STEPS;
        }
        return Arrays.stream(steps).mapToDouble(step -> (double) step / STEPS).toArray();
    }

    /** Like the square for errors below 1, and like the size above it. */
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
