package io.multisplit;

import static io.multisplit.Fixtures.coverage;
import static io.multisplit.Fixtures.simulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.Rows;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Rule;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded simulations that hold each rule to the floor that it reports. */
class CoverageTest {
    private static final int TEST_ROWS = 40;

    /** Predicts far off, differently for each seed, and by the order of its rows. */
    private static final Learner BAD = (training, seed) -> {
        double slope = 20 * new Random(seed).nextGaussian();
        return Model.perRow(row -> slope * row[0] + training.target(0));
    };

    enum World {
        HEAVY_TAILS(Learners.ridge(1, true), random -> Math.tan(Math.PI * random.nextDouble())),
        TIES(Fixtures.MEAN, random -> random.nextInt(3)),
        BAD_LEARNER(BAD, Random::nextGaussian);

        @SuppressWarnings("ImmutableEnumChecker")
        private final Learner learner;

        @SuppressWarnings("ImmutableEnumChecker")
        private final ToDoubleFunction<Random> noise;

        World(Learner learner, ToDoubleFunction<Random> noise) {
            this.learner = learner;
            this.noise = noise;
        }

        Dataset draw(int rows, Random random) {
            double[][] x = new double[rows][];
            double[] y = new double[rows];
            for (int i = 0; i < rows; i++) {
                x[i] = new double[] {this == TIES ? random.nextInt(2) : random.nextGaussian()};
                y[i] = x[i][0] + noise.applyAsDouble(random);
            }
            return Dataset.of(x, y);
        }
    }

    private static double trial(World world, MultiSplit plan, int rows, Rule rule, double alpha, long seed) {
        Random random = new Random(seed);
        Predictor predictor = plan.withSeed(seed).fit(world.draw(rows, random)).predictor(rule, alpha);
        return coverage(predictor, world.draw(TEST_ROWS, random));
    }

    static Stream<Object[]> rules() {
        return Stream.of(
                        "majority random:count=7",
                        "union random:count=7",
                        "bonferroni random:count=3",
                        "vote:tau=0.7 random:count=7",
                        "single random:count=2",
                        "exchangeable random:count=7",
                        "subsample random:count=7",
                        "majority kfold:folds=3",
                        "majority bootstrap:count=12",
                        "cross-conformal kfold:folds=4",
                        "cv-plus kfold:folds=4",
                        "cv-plus kfold:folds=7",
                        "cross-conformal loo",
                        "jackknife-plus loo",
                        "jackknife-plus-after-bootstrap bootstrap:count=20")
                .flatMap(
                        line -> Arrays.stream(World.values()).map(world -> new Object[] {
                            line.substring(0, line.indexOf(' ')), line.substring(line.indexOf(' ') + 1), world
                        }));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("rules")
    void everyRuleHoldsItsFloor(String name, String splits, World world) {
        Rule rule = Catalog.load().rule(name);
        MultiSplit plan = MultiSplit.builder()
                .learner(world.learner)
                .splits(splits)
                .threads(1)
                .build();
        Dataset example = world.draw(48, new Random(0));
        double floor = plan.guarantee(example, rule, Fraction.of(0.2)).floor().doubleValue();
        assertThat(plan.fit(example).predictor(rule, 0.2).predict(0).width())
                .as("a set that says something")
                .isFinite();
        simulate(300, seed -> trial(world, plan, 48, rule, 0.2, seed)).isAtLeast(floor);
    }

    @ParameterizedTest
    @CsvSource({
        "HEAVY_TAILS, 9, 0.2, 8",
        "HEAVY_TAILS, 12, 0.25, 10",
        "BAD_LEARNER, 19, 0.1, 18",
        "BAD_LEARNER, 10, 0.3, 8"
    })
    void oneSplitCoversExactlyItsRank(World world, int m, double alpha, int rank) {
        MultiSplit plan = MultiSplit.builder()
                .learner(world.learner)
                .splits(Splits.random(1, m))
                .threads(1)
                .build();
        Fixtures.Estimate estimate = simulate(3000, seed -> trial(world, plan, m + 10, Rules.majority(), alpha, seed));
        estimate.isAbout(rank / (m + 1.0));
        assertThat(6 * estimate.error()).as("a rank off by one would fail").isLessThan(1 / (m + 1.0));
    }

    @Test
    void aVoteOverMixedSizesLearnersAndScoresCovers() {
        MultiSplit plan = MultiSplit.builder()
                .group(SplitGroup.of(3).calibration(0.4).learner(BAD))
                .group(SplitGroup.of(3).calibration(35).score(Scores.normalized()))
                .group(SplitGroup.of(3).learner(Fixtures.NEAREST).score(Scores.signed()))
                .threads(1)
                .build();
        simulate(300, seed -> trial(World.HEAVY_TAILS, plan, 60, Rules.majority(), 0.2, seed))
                .isAtLeast(0.8);
    }

    @Test
    void leftskewedCoversWhereItsConditionHolds() {
        // One model for all splits: their misses differ only by the calibration rows, which the condition allows.
        MultiSplit plan = MultiSplit.builder()
                .learner(Fixtures.constant(0))
                .splits(Splits.random(11, 29))
                .threads(1)
                .build();
        simulate(1000, seed -> trial(World.HEAVY_TAILS, plan, 60, Rules.leftskewed(), 0.2, seed))
                .isAtLeast(0.8);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void fullConformalCoversExactlyItsRank(boolean standardize) {
        FullConformal full = FullConformal.of(Learners.ridge(2, standardize)).withThreads(1);
        simulate(2000, seed -> {
                    Random random = new Random(seed);
                    return coverage(
                            full.predictor(World.HEAVY_TAILS.draw(14, random), 0.2),
                            World.HEAVY_TAILS.draw(TEST_ROWS, random));
                })
                .isAbout(12 / 15.0);
    }

    @Test
    void missingValuesKeepTheExactCoverage() {
        MultiSplit plan = MultiSplit.builder()
                .splits(Splits.random(1, 9))
                .learner(Learners.ridge(1, true))
                .threads(1)
                .build();
        simulate(2000, seed -> {
                    Dataset data = Fixtures.linear(20 + TEST_ROWS, 2, seed);
                    double[][] x = data.rows().toArray();
                    Arrays.stream(x).filter(row -> row[0] > 0.5).forEach(row -> row[0] = Double.NaN);
                    Dataset holey = Dataset.of(Rows.allowingMissing(x), data.targets());
                    return coverage(
                            plan.withSeed(seed).fit(holey.slice(0, 20)).predictor(Rules.majority(), 0.2),
                            holey.slice(20, holey.size()));
                })
                .isAbout(0.8);
    }
}
