package io.multisplit.benchmarks;

import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Promise;
import io.multisplit.series.Backtest;
import io.multisplit.series.OnlinePredictor;
import io.multisplit.series.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Whole runs of the calibrated vote, labels and time series on generated rows, to see how their cost grows. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Growth {
    private static final int FEATURES = 10;

    @Param("5000")
    int rows;

    @Param("15")
    int splits;

    @Param("log")
    String tracker;

    private Dataset numbers;
    private Dataset labelled;
    private MultiSplit.Builder plan;

    public Growth() {}

    @Setup
    public void prepare() {
        Random random = new Random(1);
        double[][] x = Stream.generate(() -> random.doubles(FEATURES).toArray())
                .limit(rows)
                .toArray(double[][]::new);
        double[] y = Arrays.stream(x)
                .mapToDouble(row -> 5 * row[0] + random.nextGaussian())
                .toArray();
        numbers = Dataset.of(x, y);
        labelled = Dataset.ofLabels(
                numbers.rows(),
                Arrays.stream(y)
                        .mapToObj(value -> "class " + Math.max(0, Math.min(5, Math.round(value))))
                        .toList());
        plan = MultiSplit.builder().splits(Splits.random(splits));
    }

    @Benchmark
    public List<PredictionSet> calibrated() {
        return plan.build().fit(numbers).predictor(Rules.calibrated(), 0.1).predict(numbers.rows());
    }

    @Benchmark
    public List<PredictionSet> labels() {
        return plan.calibratePerClass()
                .build()
                .fit(labelled)
                .predictor(Rules.calibrated(), 0.1)
                .predict(labelled.rows());
    }

    @Benchmark
    public Backtest.Outcome forecast() {
        return Backtest.of(plan.build(), rows / 2).run(Series.of(numbers.rows(), numbers.targets()));
    }

    /** Each row is one step of ready-made forecasts: a set, and then its outcome. */
    @Benchmark
    public Promise steps() {
        OnlinePredictor online = OnlinePredictor.builder()
                .tracker(tracker)
                .start(new double[1000], numbers.slice(0, 1000).targets());
        for (int row = 0; row < rows; row++) {
            online.observe(online.predict(0).step(), numbers.target(row));
        }
        return online.promise();
    }
}
