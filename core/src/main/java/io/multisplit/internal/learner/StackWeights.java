package io.multisplit.internal.learner;

import java.util.Arrays;
import java.util.List;

/**
 * Finds weights that are at least 0 and add up to 1. They minimise a smoothed absolute error, since the width of a set
 * follows the size of most errors, and a squared one would follow a few outliers.
 */
final class StackWeights {
    private static final int STEPS = 20;

    private StackWeights() {}

    /** Starts from the best learner alone, and moves a twentieth of the weight at a time for as long as that helps. */
    static double[] of(List<double[]> predictions, double[] targets) {
        int count = predictions.size();
        double[][] errors = new double[count][targets.length];
        double[] meanErrors = new double[count];
        int best = 0;
        for (int member = 0; member < count; member++) {
            double[] predicted = predictions.get(member);
            Arrays.setAll(errors[member], row -> targets[row] - predicted[row]);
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
        return Arrays.stream(steps).mapToDouble(step -> (double) step / STEPS).toArray();
    }

    /** Returns the loss after one step: like the square for errors below {@code unit}, and like the size above it. */
    private static double loss(double[] current, double[] from, double[] to, double unit) {
        double sum = 0;
        for (int row = 0; row < current.length; row++) {
            double error = (current[row] + (to[row] - from[row]) / STEPS) / unit;
            sum += Math.sqrt(1 + error * error);
        }
        return sum;
    }
}
