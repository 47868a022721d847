package io.multisplit.benchmarks;

import io.multisplit.Learners;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A majority of ridge fits on generated rows of 50 features. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Synthetic {
    private static final int FEATURES = 50;

    @Param("100000")
    int rows;

    @Param("200000")
    int testRows;

    @Param("51")
    int splits;

    @Param("2")
    int threads;

    private Dataset data;
    private Rows test;
    private MultiSplit plan;
    private Predictor predictor;
    private Predictor calibrated;
    private long levels;

    public Synthetic() {}

    @Setup
    public void prepare() {
        Random random = new Random(1);
        data = draw(rows, random);
        test = draw(testRows, random).rows();
        plan = MultiSplit.builder()
                .learner(Learners.ridge(1, false))
                .splits(Splits.random(splits))
                .threads(threads)
                .build();
        predictor = fit();
        calibrated = predictor.fitted().orElseThrow().predictor(Rules.calibrated(), 0.1);
    }

    private static Dataset draw(int size, Random random) {
        double[][] x = new double[size][FEATURES];
        double[] y = new double[size];
        for (int i = 0; i < size; i++) {
            Arrays.setAll(x[i], j -> random.nextGaussian());
            y[i] = Arrays.stream(x[i]).sum() + random.nextGaussian();
        }
        return Dataset.of(x, y);
    }

    /** The peer's fit finds the radii too, so the predictor is part of ours. */
    @Benchmark
    public Predictor fit() {
        return plan.fit(data).predictor(Rules.majority(), 0.1);
    }

    /** Each call asks one fit for a level that it has not served lately. */
    @Benchmark
    public Predictor newLevel() {
        levels++;
        return predictor
                .fitted()
                .orElseThrow()
                .predictor(Rules.majority(), Fraction.of(1 + levels * 7919 % 99_991, 100_000));
    }

    @Benchmark
    public List<PredictionSet> predict() {
        return predictor.predict(test);
    }

    @Benchmark
    public List<Double> quantiles() {
        List<Fraction> levels = List.of(Fraction.of(0.05), Fraction.of(0.5), Fraction.of(0.95));
        return predictor
                .distributions()
                .map(
                        test,
                        row -> row.quantile(levels.get(0)) + row.quantile(levels.get(1)) + row.quantile(levels.get(2)));
    }

    @Benchmark
    public List<PredictionSet> calibrated() {
        return calibrated.predict(test);
    }
}
