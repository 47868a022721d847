package io.multisplit.evaluation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Averages a figure over repeats or rows, each with its total weight. Averaging the repeats' own weighted means would
 * not do: a repeat with one test row forgets that row's weight.
 */
final class Pool {
    private final double[] weights;
    private final boolean isEven;

    Pool(double[] weights) {
        this.weights = weights;
        // Shares of clusters add up to equal totals only up to rounding.
        isEven = Arrays.stream(weights).allMatch(weight -> Math.abs(weight - weights[0]) <= 1e-12 * weights[0]);
    }

    double mean(double[] values) {
        return isEven
                ? Arrays.stream(values).average().orElseThrow()
                : IntStream.range(0, values.length)
                                .mapToDouble(i -> weights[i] * values[i])
                                .sum()
                        / Arrays.stream(weights).sum();
    }

    /** Returns the sample variance of the values: NaN for one. */
    double variance(double[] values) {
        double mean = mean(values);
        double[] squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .toArray();
        return (isEven ? Arrays.stream(squares).sum() : mean(squares) * values.length) / (values.length - 1);
    }

    /** Returns the squared standard error of the mean, as of any ratio of two sums: NaN for one value. */
    double varianceOfMean(double[] values) {
        if (isEven) {
            return variance(values) / values.length;
        }
        double mean = mean(values);
        double total = Arrays.stream(weights).sum();
        return IntStream.range(0, values.length)
                        .mapToDouble(i -> Math.pow(weights[i] / total * (values[i] - mean), 2))
                        .sum()
                * values.length
                / (values.length - 1);
    }

    /** Returns the first of some sorted values at which the weights reach {@code which} quarters of their total. */
    double quartile(double[] sorted, int which) {
        if (isEven) {
            return sorted[(which * sorted.length + 3) / 4 - 1];
        }
        double missing = Arrays.stream(weights).sum() * which / 4;
        int place = 0;
        for (; place < sorted.length - 1 && (which == 4 || missing > weights[place]); place++) {
            missing -= weights[place];
        }
        return sorted[place];
    }

    static Pool even(int size) {
        return new Pool(DoubleStream.generate(() -> 1).limit(size).toArray());
    }
}
