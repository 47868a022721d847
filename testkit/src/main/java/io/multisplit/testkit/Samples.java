package io.multisplit.testkit;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Seeded data. The targets are positive, so that a score for prices can be tested too. */
final class Samples {
    static final int FEATURES = 4;
    static final Dataset TRAINING = draw(80, FEATURES, 1);
    static final Dataset OTHER = draw(50, FEATURES, 2);

    /**
     * More rows than a learner is likely to process in one block. The count is prime, so that code which works in
     * blocks always meets a partial last one.
     */
    static final Dataset TEST = draw(263, FEATURES, 3);

    private Samples() {}

    static Dataset draw(int size, int features, long seed) {
        Random random = new Random(seed);
        double[][] x = new double[size][];
        double[] y = new double[size];
        for (int i = 0; i < size; i++) {
            x[i] = random.doubles(features, 1, 3).toArray();
            y[i] = 10 + 3 * x[i][0] + x[i][1] * x[i][2] + x[i][0] * (random.nextDouble() - 0.5) * 2;
        }
        return named(x, y);
    }

    /** Returns valid data sets on which learners often fail, keyed by a description. */
    static Map<String, Dataset> awkward() {
        Map<String, Dataset> cases = new LinkedHashMap<>();
        cases.put("a constant column", withColumn(OTHER, 0, row -> 0.1));
        cases.put("a column of zeros", withColumn(OTHER, 3, row -> 0));
        cases.put("a duplicate column", withColumn(OTHER, 3, row -> row[0]));
        cases.put("only constant columns", mapped(OTHER, x -> 2, y -> y));
        cases.put("a constant target", mapped(OTHER, x -> x, y -> 0.1));
        cases.put("many ties", mapped(OTHER, Math::rint, y -> Math.rint(y / 4)));
        cases.put("large offsets", mapped(OTHER, x -> x + 1e9, y -> y + 1e12));
        cases.put("tiny numbers", mapped(OTHER, x -> x * 1e-12, y -> y * 1e-12));
        cases.put("repeated rows", OTHER.select(0, 1, 2, 0, 1, 2, 0, 0, 0, 1, 1, 2));
        cases.put("one row", OTHER.slice(0, 1));
        cases.put("two rows", OTHER.slice(0, 2));
        cases.put("three rows", OTHER.slice(0, 3));
        cases.put("more columns than rows", draw(12, 30, 4));
        return cases;
    }

    /**
     * Returns the rows with one of three classes each, by the rank of their target. With few targets, some class has no
     * row.
     */
    static Dataset labelled(Dataset data) {
        List<String> classes = List.of("high", "low", "middle");
        double[] sorted = Arrays.stream(data.targets()).sorted().toArray();
        DoubleFunction<String> third =
                y -> y <= sorted[sorted.length / 3] ? "low" : y <= sorted[2 * sorted.length / 3] ? "middle" : "high";
        List<String> labels = Arrays.stream(data.targets()).mapToObj(third).toList();
        return Dataset.ofLabels(data.rows(), labels).withClasses(classes);
    }

    /** Returns rows as wide as those of {@code data}, in which no column is constant. */
    static Dataset unseen(Dataset data) {
        return draw(9, data.rows().featureCount(), 5);
    }

    static Dataset mapped(Dataset data, DoubleUnaryOperator feature, DoubleUnaryOperator target) {
        double[][] x = data.rows().toArray();
        double[] y = data.targets();
        for (int i = 0; i < y.length; i++) {
            for (int j = 0; j < x[i].length; j++) {
                x[i][j] = feature.applyAsDouble(x[i][j]);
            }
            y[i] = target.applyAsDouble(y[i]);
        }
        return named(x, y);
    }

    private static Dataset withColumn(Dataset data, int column, ToDoubleFunction<double[]> value) {
        double[][] x = data.rows().toArray();
        for (double[] row : x) {
            row[column] = value.applyAsDouble(row);
        }
        return named(x, data.targets());
    }

    private static Dataset named(double[][] x, double[] y) {
        return Dataset.of(
                Rows.of(x)
                        .withNames(IntStream.rangeClosed(1, x[0].length)
                                .mapToObj(j -> "x" + j)
                                .toList()),
                y);
    }
}
