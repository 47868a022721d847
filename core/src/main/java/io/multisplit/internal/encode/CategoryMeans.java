package io.multisplit.internal.encode;

import io.multisplit.data.Rows;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Stands a number in for each of many categories: the mean of some values over its rows, or how common it is. */
final class CategoryMeans {
    /** No category's mean is trusted as if it had fewer, or more, imaginary rows at the overall mean than these. */
    private static final double MIN_PRIOR_ROWS = 0.05;

    private static final double MAX_PRIOR_ROWS = 100;

    private final int source;
    private final double[] codes;
    private final int[] levelOf;

    CategoryMeans(Rows training, int source) {
        this.source = source;
        double[] own = Arrays.stream(training.column(source)).map(Derived::code).toArray();
        codes = Arrays.stream(own).distinct().sorted().toArray();
        levelOf = Arrays.stream(own)
                .mapToInt(code -> Arrays.binarySearch(codes, code))
                .toArray();
    }

    /** Returns the logarithm of each category's share of some rows. One that they lack counts as half a row. */
    Derived frequency(int[] rows) {
        double[] counts = new double[codes.length];
        Arrays.stream(rows).forEach(row -> counts[levelOf[row]]++);
        DoubleUnaryOperator logShare = count -> StrictMath.log((count + 0.5) / rows.length);
        return new Derived(
                Derived.Kind.LOOKUP,
                source,
                logShare.applyAsDouble(0),
                codes,
                Arrays.stream(counts).map(logShare).toArray());
    }

    /**
     * Returns each category's mean over some rows, shrunk to the overall mean. The shrinking follows from the variance
     * within the categories and between them, as in a model with random effects.
     */
    Derived mean(double[] values, int[] rows) {
        double overall =
                Arrays.stream(rows).mapToDouble(row -> values[row]).average().orElseThrow();
        double[] sums = new double[codes.length];
        double[] counts = new double[codes.length];
        double total = 0;
        for (int row : rows) {
            sums[levelOf[row]] += values[row] - overall;
            counts[levelOf[row]]++;
            total += (values[row] - overall) * (values[row] - overall);
        }
        double explained = IntStream.range(0, sums.length)
                .mapToDouble(c -> counts[c] > 0 ? sums[c] * sums[c] / counts[c] : 0)
                .sum();
        long levels = Arrays.stream(counts).filter(count -> count > 0).count();
        double within = (total - explained) / (rows.length - levels);
        double between = total / rows.length - within;
        double prior = between > 0 && Double.isFinite(within)
                ? Math.max(MIN_PRIOR_ROWS, Math.min(MAX_PRIOR_ROWS, within / between))
                : MAX_PRIOR_ROWS;
        double[] means = new double[codes.length];
        Arrays.setAll(means, c -> overall + sums[c] / (counts[c] + prior));
        return new Derived(Derived.Kind.LOOKUP, source, overall, codes, means);
    }
}
