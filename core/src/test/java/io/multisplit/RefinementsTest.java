package io.multisplit;

import static io.multisplit.Fixtures.calibrated;
import static io.multisplit.Fixtures.coverage;
import static io.multisplit.Fixtures.oneTo;
import static io.multisplit.Fixtures.relabel;
import static io.multisplit.Fixtures.simulate;
import static io.multisplit.Fixtures.targets;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups, weights, clusters and tails: each equals the plain method where it should, and covers where that fails. */
class RefinementsTest {
    private static final MultiSplit PLAN = MultiSplit.builder()
            .learner(Learners.ridge(1, true))
            .splits(Splits.random(5))
            .threads(1)
            .build();

    /** Draws rows of which a share are in a group with five times the noise. The weights shift that share to 0.8. */
    private static Dataset population(int rows, double noisyShare, Random random, boolean groups, boolean weights) {
        double[][] x = new double[rows][];
        double[] y = new double[rows];
        for (int i = 0; i < rows; i++) {
            x[i] = new double[] {random.nextGaussian(), random.nextDouble() < noisyShare ? 1 : 0};
            y[i] = x[i][0] + random.nextGaussian() * (1 + 4 * x[i][1]);
        }
        Rows plain = Rows.of(x);
        Rows grouped = groups
                ? plain.withGroups(Arrays.stream(x)
                        .map(row -> row[1] > 0 ? "noisy" : "quiet")
                        .toArray(String[]::new))
                : plain;
        return Dataset.of(
                weights
                        ? grouped.withWeights(Arrays.stream(x)
                                .mapToDouble(row -> row[1] > 0 ? 0.8 / 0.1 : 0.2 / 0.9)
                                .toArray())
                        : grouped,
                y);
    }

    private static Fixtures.Estimate shifted(double testShare, boolean groups, boolean weights) {
        return simulate(200, seed -> {
            Random random = new Random(seed);
            Predictor predictor = PLAN.withSeed(seed)
                    .fit(population(1000, 0.1, random, groups, weights))
                    .predictor(Rules.majority(), 0.1);
            return coverage(predictor, population(100, testShare, random, groups, weights));
        });
    }

    @Test
    void groupsCoverTheNoisyTenthWhereThePlainVoteFails() {
        shifted(1, false, false).isBelow(0.7);
        shifted(1, true, false).isAtLeast(0.9);
        shifted(1, true, false).isBelow(0.99);
        shifted(0, true, false).isAtLeast(0.9);
    }

    @Tag("slow")
    @Test
    void weightsCoverAShiftedPopulationWhereThePlainVoteFails() {
        shifted(0.8, false, false).isBelow(0.8);
        shifted(0.8, false, true).isAtLeast(0.9);
        shifted(0.8, false, true).isBelow(0.99);
        shifted(0.8, true, true).isAtLeast(0.9);
    }

    @Property(tries = 60, seed = "1")
    void equalWeightsOneGroupAndLoneClustersGiveThePlainSets(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 19) int twentieths, @ForAll boolean signed) {
        // With 39 calibration rows most levels fall exactly on a rank, where sums of 0.1 in doubles would not.
        Dataset data = Fixtures.linear(78, 2, seed);
        MultiSplit plan = MultiSplit.builder()
                .score(signed ? Scores.signed() : Scores.absolute())
                .splits(Splits.random(4))
                .build();
        Function<UnaryOperator<Rows>, List<PredictionSet>> run = labels -> plan.fit(relabel(data, labels))
                .predictor(Rules.majority(), Fraction.of(twentieths, 20))
                .predict(labels.apply(data.rows()));
        List<PredictionSet> plain = run.apply(rows -> rows);
        for (double weight : new double[] {1, 0.1, 1e-300, 1.7e308}) {
            assertThat(run.apply(rows -> rows.withWeights(
                            DoubleStream.generate(() -> weight).limit(78).toArray())))
                    .isEqualTo(plain);
        }
        assertThat(run.apply(
                        rows -> rows.withGroups(Collections.nCopies(78, "a").toArray(String[]::new))))
                .isEqualTo(plain);
        assertThat(run.apply(rows -> rows.withClusters(
                        IntStream.range(0, 78).mapToObj(Integer::toString).toArray(String[]::new))))
                .isEqualTo(plain);
    }

    @Property(tries = 200, seed = "2")
    void theWeightedRadiusFollowsItsDefinition(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int tenths, @ForAll @IntRange(max = 6) int own) {
        Random random = new Random(seed);
        double[] y = random.ints(12, 0, 8).asDoubleStream().toArray();
        double[] weights = random.ints(12, 0, 4).asDoubleStream().toArray();
        weights[0] = 1;
        double total = Arrays.stream(weights).sum() + own;
        double radius = Arrays.stream(y)
                .filter(r -> 10
                                * IntStream.range(0, 12)
                                        .filter(i -> y[i] <= r)
                                        .mapToDouble(i -> weights[i])
                                        .sum()
                        >= (10 - tenths) * total)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        Predictor predictor = calibrated(Scores.absolute(), relabel(targets(y), rows -> rows.withWeights(weights)))
                .predictor(Rules.majority(), Fraction.of(tenths, 10));
        Rows row = Rows.of(new double[1]).withWeights(own);
        assertThat(predictor.predict(row)).containsExactly(PredictionSet.of(-radius, radius));
        if (own > 0) {
            assertThat(predictor.warnings().size() + predictor.warnings(row).size())
                    .isEqualTo(Double.isInfinite(radius) ? 1 : 0);
        }
    }

    @Test
    void theEffectiveSampleSizeIsKishs() {
        assertThat(calibrated(Scores.absolute(), relabel(targets(1, 2, 3), rows -> rows.withWeights(1, 1, 2)))
                        .effectiveSampleSize())
                .isCloseTo(16 / 6.0, within(1e-12));
    }

    /** Draws clusters of near copies. The large ones are quiet, so pooling their rows would flatter the typical cluster. */
    private static Dataset clusters(int count, Random random, boolean oneRowEach) {
        List<double[]> x = new ArrayList<>();
        DoubleStream.Builder y = DoubleStream.builder();
        List<String> ids = new ArrayList<>();
        for (int cluster = 0; cluster < count; cluster++) {
            boolean large = random.nextBoolean();
            double place = random.nextDouble();
            double effect = random.nextGaussian() * (large ? 1 : 4);
            for (int i = 0; i < (large && !oneRowEach ? 8 : 1); i++) {
                x.add(new double[] {place});
                y.add(effect + 0.1 * random.nextGaussian());
                ids.add("c" + cluster);
            }
        }
        return Dataset.of(
                Rows.of(x.toArray(double[][]::new)).withClusters(ids.toArray(String[]::new)),
                y.build().toArray());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void clustersCoverANewClusterWhereThePlainSplitFails(boolean memorises) {
        MultiSplit plan = MultiSplit.builder()
                .learner(memorises ? Fixtures.NEAREST : Fixtures.MEAN)
                .splits(Splits.random(1))
                .threads(1)
                .build();
        Function<UnaryOperator<Rows>, Fixtures.Estimate> run = labels -> simulate(300, seed -> {
            Random random = new Random(seed);
            return coverage(
                    plan.withSeed(seed)
                            .fit(relabel(clusters(40, random, false), labels))
                            .predictor(Rules.majority(), 0.2),
                    clusters(40, random, true));
        });
        run.apply(rows -> Rows.of(rows.toArray())).isBelow(0.7);
        run.apply(rows -> rows).isAtLeast(0.8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"random:count=5", "kfold:folds=4", "loo", "bootstrap:count=10"})
    void aClusterStaysOnOneSide(String splits) {
        Learner strict = (training, seed) -> rows -> {
            assertThat(IntStream.range(0, rows.size()).mapToObj(rows::cluster))
                    .doesNotContainAnyElementsOf(IntStream.range(0, training.size())
                            .mapToObj(training.rows()::cluster)
                            .toList());
            return new double[rows.size()];
        };
        Guarantee guarantee = MultiSplit.builder()
                .learner(strict)
                .splits(splits)
                .build()
                .fit(clusters(20, new Random(1), false))
                .predictor(Rules.majority(), 0.5)
                .guarantee();
        assertThat(guarantee.toString())
                .contains("clusters are exchangeable", "one row of a new cluster", "not proven");
    }

    @Test
    void oneSidedBoundsSpendTheWholeLevelOnOneTail() {
        Function<String, Predictor> with = spec ->
                calibrated(Catalog.load().score(spec), targets(oneTo(19))).predictor(Rules.majority(), 0.1);
        assertThat(with.apply("signed:side=upper").predict(0))
                .isEqualTo(PredictionSet.of(Double.NEGATIVE_INFINITY, 18));
        assertThat(with.apply("signed:side=lower").predict(0)).isEqualTo(PredictionSet.of(2, Double.POSITIVE_INFINITY));
        assertThat(with.apply("signed:side=lower").warnings()).isEmpty();
    }

    @Test
    void asymmetricCqrMovesEachQuantileByItself() {
        Learner band = Learners.pretrained(Model.perRow(x -> -5), Model.perRow(x -> 5));
        Function<String, Predictor> with = spec -> MultiSplit.builder()
                .learner(band)
                .score(spec)
                .splits("all")
                .build()
                .fit(targets(oneTo(19)))
                .predictor(Rules.majority(), 0.1);
        assertThat(with.apply("cqr").predict(0)).isEqualTo(PredictionSet.of(-18, 18));
        assertThat(with.apply("cqr:asymmetric=true").predict(0)).isEqualTo(PredictionSet.of(1, 19));
        assertThat(with.apply("cqr").guarantee().assumptions())
                .singleElement()
                .asString()
                .contains("has not seen these rows");
    }

    @Test
    void relativeScalesWithThePrediction() {
        Dataset data = Dataset.of(
                IntStream.rangeClosed(1, 9)
                        .mapToObj(i -> new double[] {16.0 * i})
                        .toArray(double[][]::new),
                IntStream.rangeClosed(1, 9).mapToDouble(i -> 20.0 * i).toArray());
        Predictor predictor = MultiSplit.builder()
                .learner(Learners.pretrained(Model.perRow(x -> x[0])))
                .score(Scores.relative())
                .splits("all")
                .build()
                .fit(data)
                .predictor(Rules.majority(), 0.1);
        assertThat(predictor.predict(1000)).isEqualTo(PredictionSet.of(750, 1250));
    }

    @ParameterizedTest
    @CsvSource({
        "cv-plus, kfold",
        "cross-conformal, kfold",
        "jackknife-plus, loo",
        "subsample, random",
        "jackknife-plus-after-bootstrap, bootstrap"
    })
    void aRuleWithoutAProofRefusesAndNamesThoseWithOne(String name, String splits) {
        Rule rule = Catalog.load().rule(name);
        MultiSplit plan = MultiSplit.builder().splits(splits).build();
        Map<String, Runnable> attempts = Map.of(
                "groups", () -> plan.guarantee(population(50, 0.5, new Random(1), true, false), rule, Fraction.of(0.1)),
                "weights",
                        () -> plan.guarantee(population(50, 0.5, new Random(1), false, true), rule, Fraction.of(0.1)),
                "clusters", () -> plan.guarantee(clusters(30, new Random(1), false), rule, Fraction.of(0.1)),
                "two ends",
                        () -> MultiSplit.builder()
                                .splits(splits)
                                .score("signed")
                                .build()
                                .guarantee(targets(oneTo(50)), rule, Fraction.of(0.1)));
        attempts.forEach((word, attempt) -> assertThatThrownBy(attempt::run)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        name + " has no proof",
                        word,
                        "bonferroni, calibrated, exchangeable, leftskewed, majority, single, union, vote"));
    }
}
