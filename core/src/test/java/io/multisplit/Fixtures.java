package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.Dataset;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Score;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Small data sets and learners with known answers. */
public final class Fixtures {
    /** Predicts the mean of its training targets. */
    public static final Learner MEAN = (training, seed) -> {
        double mean = Arrays.stream(training.targets()).average().orElseThrow();
        return Model.perRow(row -> mean);
    };

    /** Predicts the target of the nearest training row by the first feature. */
    public static final Learner NEAREST = (training, seed) -> Model.perRow(row -> training.target(IntStream.range(
                    0, training.size())
            .boxed()
            .min(Comparator.comparingDouble(i -> Math.abs(training.rows().get(i, 0) - row[0])))
            .orElseThrow()));

    private Fixtures() {}

    /** Hides a learner's shortcuts, so that the plain path runs. */
    @SuppressWarnings("UnnecessaryMethodReference")
    public static Learner plain(Learner learner) {
        return learner::fit;
    }

    public static Learner constant(double value) {
        return Learners.pretrained(Model.perRow(row -> value));
    }

    /** Returns rows whose only feature is their number, from 0. */
    public static Dataset targets(double... y) {
        return Dataset.of(
                IntStream.range(0, y.length).mapToObj(i -> new double[] {i}).toArray(double[][]::new), y);
    }

    public static double[] oneTo(int last) {
        return IntStream.rangeClosed(1, last).asDoubleStream().toArray();
    }

    /** Calibrates, on all rows, a model that predicts 0, so that the scores are the targets. They need not look random. */
    public static FittedSplits calibrated(Score score, Dataset data) {
        return MultiSplit.builder()
                .learner(constant(0))
                .score(score)
                .splits(Splits.all())
                .build()
                .withoutChecks()
                .fit(data);
    }

    /** Returns standard normal features and a linear target with standard normal noise. */
    public static Dataset linear(int rows, int features, long seed) {
        Random random = new Random(seed);
        double[][] x = new double[rows][features];
        double[] y = new double[rows];
        for (int i = 0; i < rows; i++) {
            y[i] = random.nextGaussian();
            for (int j = 0; j < features; j++) {
                x[i][j] = random.nextGaussian();
                y[i] += x[i][j] / (j + 1);
            }
        }
        return Dataset.of(x, y);
    }

    public static Dataset relabel(Dataset data, UnaryOperator<Rows> change) {
        return Dataset.of(change.apply(data.rows()), data.targets());
    }

    public static double coverage(Predictor predictor, Dataset test) {
        List<PredictionSet> sets = predictor.predict(test.rows());
        return IntStream.range(0, test.size())
                        .filter(i -> sets.get(i).contains(test.target(i)))
                        .count()
                / (double) test.size();
    }

    /** Returns the mean and standard error of a figure over independent trials, each with its own seed. */
    public static Estimate simulate(int trials, ToDoubleFunction<Long> trial) {
        double[] values = Parallel.map(trials, 2, t -> trial.applyAsDouble(Seeds.derive(2024, t))).stream()
                .mapToDouble(v -> v)
                .toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        return new Estimate(
                mean,
                Math.sqrt(
                        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (trials - 1) / trials));
    }

    /** A simulated mean. Its checks allow three standard errors, and refuse an error too large to tell anything. */
    public record Estimate(double mean, double error) {
        public void isAtLeast(double floor) {
            assertThat(error).isLessThan(0.01);
            assertThat(mean).isGreaterThanOrEqualTo(floor - 3 * error);
        }

        public void isAbout(double value) {
            assertThat(error).isLessThan(0.01);
            assertThat(mean).isCloseTo(value, within(3 * error));
        }

        public void isBelow(double ceiling) {
            assertThat(mean).isLessThan(ceiling - 3 * error);
        }
    }
}
