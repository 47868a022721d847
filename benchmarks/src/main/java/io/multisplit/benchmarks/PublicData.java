package io.multisplit.benchmarks;

import io.multisplit.Learners;
import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.PredictionSet;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.QuantileModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Work on the public data sets in the folder that MULTISPLIT_DATA names. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class PublicData {
    private static final double LEVEL = 0.95;

    private final Catalog catalog = Catalog.load();
    private Dataset communities;
    private Dataset protein;

    public PublicData() {}

    @Setup
    public void prepare() {
        communities = read("communities.csv", "ViolentCrimesPerPop");
        protein = read("protein.csv", "RMSD");
    }

    /** The peers get complete arrays, and so do we. */
    static Dataset read(String file, String target) {
        Dataset data = Table.read(
                        Path.of(Objects.requireNonNull(System.getenv("MULTISPLIT_DATA"), "set MULTISPLIT_DATA"), file),
                        Columns.target(target),
                        TableOptions.defaults())
                .data();
        return Dataset.of(data.rows().toArray(), data.targets());
    }

    /** It has one thread, as its peer does. */
    @Benchmark
    public List<PredictionSet> paper() {
        return MultiSplit.builder()
                .catalog(catalog)
                .learner("ridge:penalty=spectral")
                .splits(Splits.random(51, 99))
                .threads(1)
                .build()
                .fit(communities.slice(0, 200))
                .predictor(Rules.majority(), 0.1)
                .predict(communities.rows().slice(200, communities.size()));
    }

    @Benchmark
    public List<PredictionSet> cvPlus() {
        return MultiSplit.builder()
                .catalog(catalog)
                .learner(Learners.ridge(1, false))
                .splits(Splits.kfold(10))
                .build()
                .fit(protein.slice(0, 10_000))
                .predictor(Rules.cvPlus(), 0.1)
                .predict(protein.rows().slice(10_000, 20_000));
    }

    @Benchmark
    public List<PredictionSet> calibrated() {
        return MultiSplit.builder()
                .catalog(catalog)
                .learner(Learners.ridge(1, false))
                .build()
                .fit(protein.slice(0, 10_000))
                .predictor(Rules.calibrated(), 0.1)
                .predict(protein.rows().slice(10_000, 20_000));
    }

    @Benchmark
    public QuantileModel linear() {
        return quantile("quantile-linear");
    }

    @Benchmark
    public QuantileModel boosting() {
        return quantile("quantile-boosting:trees=100");
    }

    private QuantileModel quantile(String learner) {
        return ((QuantileLearner) catalog.learner(learner)).fitQuantiles(protein, new double[] {LEVEL}, 1);
    }

    /** Prints the mean pinball loss of boosting on its training rows, to set beside the peer's. */
    public static void main(String[] args) {
        PublicData work = new PublicData();
        work.prepare();
        double[] fitted = work.boosting().predict(work.protein.rows())[0];
        System.out.println(IntStream.range(0, fitted.length)
                .mapToDouble(i -> work.protein.target(i) - fitted[i])
                .map(r -> Math.max(LEVEL * r, (LEVEL - 1) * r))
                .average()
                .orElseThrow());
    }
}
