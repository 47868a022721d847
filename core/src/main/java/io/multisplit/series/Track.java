package io.multisplit.series;

import io.multisplit.data.Prediction;
import io.multisplit.data.Promise;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The sets of one series at one horizon and level.
 *
 * @param group the series, or the empty string if there is only one
 * @param horizon how many rows before its own a set's latest outcome lies
 * @param steps one for each row after the history, in order
 * @param promise what the tracker has proven of them
 */
public record Track(String group, int horizon, List<Step> steps, Promise promise) {
    /**
     * One row's set.
     *
     * @param row its place among all rows, from 0
     * @param prediction its point forecast and its set
     * @param outcome its true value, or NaN
     */
    public record Step(int row, Prediction prediction, double outcome) {
        /** Returns whether the set holds the outcome; false if that is unknown. */
        public boolean isCovered() {
            return prediction.set().contains(outcome);
        }
    }

    /** Returns the share of the known outcomes that their sets hold, or NaN if there are none. */
    public double coverage() {
        return steps.stream()
                .filter(step -> !Double.isNaN(step.outcome))
                .mapToInt(step -> step.isCovered() ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    /** Returns the mean width of the sets that are bounded, or NaN if none is. */
    public double meanWidth() {
        return widths().filter(Double::isFinite).average().orElse(Double.NaN);
    }

    /** Returns the number of unbounded sets. */
    long unbounded() {
        return widths().filter(Double::isInfinite).count();
    }

    private DoubleStream widths() {
        return steps.stream().mapToDouble(step -> step.prediction.set().width());
    }

    /** Returns, for each step, the coverage of the last {@code window} known outcomes up to it: NaN until there are so many. */
    public double[] rollingCoverage(int window) {
        return rolling(window, step -> Double.isNaN(step.outcome) ? Double.NaN : step.isCovered() ? 1 : 0);
    }

    /** Returns, for each step, the mean width of the last {@code window} bounded sets up to it: NaN until there are so many. */
    public double[] rollingWidth(int window) {
        return rolling(window, step -> step.prediction.set().width());
    }

    private double[] rolling(int window, ToDoubleFunction<Step> figure) {
        Deque<Double> latest = new ArrayDeque<>();
        double[] means = new double[steps.size()];
        double sum = 0;
        for (int i = 0; i < means.length; i++) {
            double value = figure.applyAsDouble(steps.get(i));
            if (Double.isFinite(value)) {
                latest.addLast(value);
                sum += value - (latest.size() > window ? latest.removeFirst() : 0);
            }
            means[i] = latest.size() == window ? sum / window : Double.NaN;
        }
        return means;
    }
}
