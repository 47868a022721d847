package io.multisplit.quantile.internal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.QuantileLearner;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Data and measures for the tests. */
final class Fixtures {
    private static final Catalog CATALOG = Catalog.load();

    private Fixtures() {}

    static QuantileLearner learner(String spec) {
        return (QuantileLearner) CATALOG.learner(spec);
    }

    static double[][] predict(String spec, Dataset training, Rows rows, double... levels) {
        return learner(spec).fitQuantiles(training, levels, 1).predict(rows);
    }

    /** Returns the predictions for the training rows themselves. */
    static double[] fitted(String spec, Dataset data, double level) {
        return predict(spec, data, data.rows(), level)[0];
    }

    /** Returns the total pinball loss. */
    static double loss(Dataset data, double[] predictions, double level) {
        return IntStream.range(0, data.size())
                .mapToDouble(i -> data.target(i) - predictions[i])
                .map(residual -> Math.max(level * residual, (level - 1) * residual))
                .sum();
    }

    static Dataset draw(
            int size, long seed, Function<Random, double[]> row, ToDoubleBiFunction<double[], Random> target) {
        Random random = new Random(seed);
        double[][] x = new double[size][];
        double[] y = new double[size];
        for (int i = 0; i < size; i++) {
            x[i] = row.apply(random);
            y[i] = target.applyAsDouble(x[i], random);
        }
        return Dataset.of(x, y);
    }

    /** Returns uniform features, and a target whose mean follows the first and whose spread follows the last. */
    static Dataset noisy(int size, int width, long seed) {
        return draw(
                size,
                seed,
                random -> random.doubles(width).toArray(),
                (x, random) -> 3 * x[0] + (0.1 + x[width - 1]) * random.nextGaussian());
    }

    static Dataset withRows(Dataset data, Function<double[], double[]> change) {
        return Dataset.of(Arrays.stream(data.rows().toArray()).map(change).toArray(double[][]::new), data.targets());
    }

    /** Reads concrete.csv or protein.csv, or skips the test if the public data sets are not at hand. */
    static Dataset publicData(String name) throws IOException {
        String folder = System.getenv("MULTISPLIT_DATA");
        assumeTrue(folder != null, "MULTISPLIT_DATA is not set");
        return table(Files.readAllLines(Path.of(folder, name + ".csv")), name.equals("protein"));
    }

    static List<String> lines(String name) throws IOException {
        try (InputStream in = Fixtures.class.getResourceAsStream("/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        }
    }

    static Dataset table(List<String> lines, boolean targetFirst) {
        double[][] cells = numbers(lines);
        int width = cells[0].length - 1;
        int first = targetFirst ? 1 : 0;
        return Dataset.of(
                Arrays.stream(cells)
                        .map(row -> Arrays.copyOfRange(row, first, first + width))
                        .toArray(double[][]::new),
                Arrays.stream(cells)
                        .mapToDouble(row -> row[targetFirst ? 0 : width])
                        .toArray());
    }

    static double[][] numbers(List<String> lines) {
        return lines.stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }
}
