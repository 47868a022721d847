package io.multisplit.internal.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A column's mean and its standard deviation, which divides by the number of rows and is 0 for a constant column. */
public record Spread(double mean, double deviation) {
    /** What differs by rounding alone, as 0.1 + 0.2 does from 0.3, must not be blown up to a feature. */
    public Spread {
        deviation = deviation <= 4 * Math.ulp(mean) ? 0 : deviation;
    }

    /** Measures at least one value. Differences are brought into [-1, 1], where no square overflows or vanishes. */
    public static Spread of(double[] values) {
        return of(values, row -> 1);
    }

    /** Measures at least one value, each with a weight. The weights' mean is 1. */
    public static Spread of(double[] values, IntToDoubleFunction weight) {
        double first = values[0];
        double reach = Arrays.stream(values)
                .map(value -> Math.abs(value - first))
                .max()
                .orElseThrow();
        if (reach == 0) {
            return new Spread(first, 0);
        }
        double[] shares =
                Arrays.stream(values).map(value -> (value - first) / reach).toArray();
        double mean = IntStream.range(0, shares.length)
                .mapToDouble(row -> weight.applyAsDouble(row) * shares[row])
                .average()
                .orElseThrow();
        double variance = IntStream.range(0, shares.length)
                .mapToDouble(row -> weight.applyAsDouble(row) * ((shares[row] - mean) * (shares[row] - mean)))
                .average()
                .orElseThrow();
        return new Spread(first + mean * reach, Math.sqrt(variance) * reach);
    }
}
