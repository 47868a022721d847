package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that is decided before splitting, and no fixed seed, may tell a new row from an old one. */
class SymmetryTest {
    /** Like a network with early stopping: it learns most rows by heart, but not the last fifth in the order given. */
    private static final Learner HOLDS_OUT_THE_LAST = (training, seed) -> {
        Map<Double, Double> known = new HashMap<>();
        IntStream.range(0, training.size() * 4 / 5)
                .forEach(row -> known.put(training.rows().get(row, 0), training.target(row)));
        return Model.perRow(row -> known.getOrDefault(row[0], 0.0));
    };

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {19, 20, 21, 22, 23, 24})
    void fullConformalCoversAtTheDefaultSeedForEverySize(int size) {
        FullConformal full = FullConformal.of(HOLDS_OUT_THE_LAST).withGrid(12).withThreads(1);

        Fixtures.simulate(600, seed -> {
                    Dataset all = Fixtures.linear(size + 2, 1, seed);
                    return Fixtures.coverage(full.predictor(all.slice(0, size), 0.1), all.slice(size, size + 2));
                })
                .isAtLeast(0.9);
    }

    /** Returns rows of one column of categories, most of them rare, encoded from the first {@code known} rows. */
    private static Dataset towns(int known, int more, long seed) {
        Random random = new Random(seed);
        int[] town = IntStream.generate(() -> random.nextBoolean() ? random.nextInt(3) : random.nextInt())
                .limit(known + (long) more)
                .toArray();
        int[] seen = Arrays.stream(town, 0, known).distinct().sorted().toArray();
        double[][] x = Arrays.stream(town)
                .mapToObj(own -> Arrays.stream(seen)
                        .mapToDouble(other -> other == own ? 1 : 0)
                        .toArray())
                .toArray(double[][]::new);
        return Dataset.of(
                Rows.of(x).withColumns(List.of(new SourceColumn("town", SourceColumn.Kind.INDICATORS, seen.length))),
                DoubleStream.generate(random::nextGaussian).limit(town.length).toArray());
    }

    @Test
    void fullConformalGivesANewCategoryAFeatureOfItsOwn() {
        FullConformal full = FullConformal.of(Learners.ridge(1, true)).withThreads(1);

        Fixtures.simulate(400, seed -> {
                    Dataset all = towns(29, 10, seed);
                    return Fixtures.coverage(full.predictor(all.slice(0, 29), 0.1), all.slice(29, 39));
                })
                .isAbout(0.9);
    }

    /** The bundled learners ignore a feature that is constant in training, but a plug-in need not. */
    @Test
    void aLearnerThatReadsUnseenCategoriesIsCovered() {
        Learner offWithoutACategory =
                (training, seed) -> Model.perRow(row -> Arrays.stream(row).sum() == 0 ? 5 : 0);
        MultiSplit plan = MultiSplit.builder()
                .learner(offWithoutACategory)
                .splits(Splits.random(1))
                .threads(1)
                .build();

        Fixtures.simulate(400, seed -> {
                    Dataset all = towns(58, 20, seed);
                    return Fixtures.coverage(
                            plan.withSeed(seed).fit(all.slice(0, 58)).predictor(Rules.single(), 0.1),
                            all.slice(58, 78));
                })
                .isAbout(0.9);
    }
}
