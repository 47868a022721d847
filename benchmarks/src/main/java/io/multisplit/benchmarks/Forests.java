package io.multisplit.benchmarks;

import io.multisplit.data.Dataset;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Model;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One fit of a forest on every other row of Communities and Crime, on one thread. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Forests {
    @Param("tribuo-forest")
    String learner;

    private Dataset half;

    public Forests() {}

    @Setup
    public void prepare() {
        Dataset all = PublicData.read("communities.csv", "ViolentCrimesPerPop");
        half = all.select(
                IntStream.range(0, all.size()).filter(row -> row % 2 == 0).toArray());
    }

    @Benchmark
    public Model fit() {
        return Catalog.load().learner(learner).fit(half, 1);
    }
}
