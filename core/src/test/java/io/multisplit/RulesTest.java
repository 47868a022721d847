package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.Layout;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules against their definitions, and against each other. */
class RulesTest {
    private static final Rows ROW = Rows.of(new double[] {0.5});

    /** Predicts small whole numbers that differ between splits, so that sets have ties and gaps. */
    private static final Learner COARSE =
            (training, seed) -> Model.perRow(row -> row[0] == 0.5 ? Math.floorMod(seed, 9) : 0);

    private static Dataset coarse(int rows, long seed) {
        return Fixtures.targets(
                new Random(seed).ints(rows, -5, 6).asDoubleStream().toArray());
    }

    /** Counts, for each split, the calibration rows whose score is at least that of y. */
    private static long[] counts(FittedSplits fitted, double y) {
        return fitted.ensemble().splits().stream()
                .mapToLong(split -> Arrays.stream(split.scores().scores())
                        .filter(score -> score >= split.score().bands(ROW).score(0, y))
                        .count())
                .toArray();
    }

    private static DoubleStream probes() {
        return IntStream.rangeClosed(-16, 32).mapToDouble(half -> half / 2.0);
    }

    private static void assertWithin(PredictionSet inner, PredictionSet outer) {
        assertThat(PredictionSet.of(Stream.concat(inner.intervals().stream(), outer.intervals().stream())
                        .toList()))
                .isEqualTo(outer);
    }

    @Property(tries = 300, seed = "5")
    void foldRulesFollowTheirDefinitions(
            @ForAll long seed,
            @ForAll @IntRange(min = 12, max = 300) int n,
            @ForAll @IntRange(min = 1, max = 12) int k,
            @ForAll @IntRange(min = 1, max = 49) int percent) {
        FittedSplits fitted = MultiSplit.builder()
                .learner(COARSE)
                .splits(k == 1 ? Splits.loo() : Splits.kfold(k))
                .seed(seed)
                .threads(1)
                .build()
                .fit(coarse(n, seed));
        Fraction alpha = Fraction.of(percent, 100);
        PredictionSet exact = fitted.predictor(Rules.crossConformal(), alpha).predict(0.5);
        probes().forEach(y -> assertThat(exact.contains(y))
                .as("y = %s", y)
                .isEqualTo(100 * (1 + Arrays.stream(counts(fitted, y)).sum()) > percent * (n + 1L)));

        int r = percent * (n + 1) / 100;
        Function<Integer, double[]> ends = sign -> fitted.ensemble().splits().stream()
                .flatMapToDouble(split -> Arrays.stream(split.scores().scores())
                        .map(score -> split.score().bands(ROW).centre(0) + sign * score))
                .sorted()
                .toArray();
        PredictionSet plus = fitted.predictor(Rules.cvPlus(), alpha).predict(0.5);
        assertThat(plus)
                .isEqualTo(
                        r == 0
                                ? PredictionSet.wholeLine()
                                : PredictionSet.of(ends.apply(-1)[r - 1], ends.apply(1)[n - r]));
        assertWithin(exact, plus);
    }

    @Tag("slow")
    @Property(tries = 300, seed = "6")
    void subsampleFollowsItsDefinitionForUnequalSizesAndEmptyIntervals(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 16) int splits,
            @ForAll @IntRange(min = 1, max = 95) int percent) {
        Random random = new Random(seed);
        // Wide bands in calibration give negative radii, which leave the new row's narrow band empty.
        QuantileLearner bands = (training, levels, own) -> rows -> new double[][] {
            Model.perRow(row -> row[0] == 0.5 ? Math.floorMod(own, 9) : -3).predict(rows),
            Model.perRow(row -> row[0] == 0.5 ? Math.floorMod(own, 9) + 2 : 3).predict(rows)
        };
        MultiSplit.Builder plan = MultiSplit.builder().seed(seed).threads(1);
        int[] sizes = random.ints(splits, 1, 200).toArray();
        Arrays.stream(sizes)
                .forEach(size -> plan.group(
                        SplitGroup.of(1).calibration(size).learner(bands).score(Scores.cqr(0.1))));
        FittedSplits fitted = plan.build().fit(coarse(200, seed));
        PredictionSet set =
                fitted.predictor(Rules.subsample(), Fraction.of(percent, 100)).predict(0.5);
        probes().forEach(y -> {
            long[] counts = counts(fitted, y);
            Fraction sum = IntStream.range(0, splits)
                    .mapToObj(b -> Fraction.of(1 + counts[b], sizes[b] + 1))
                    .reduce(Fraction.ZERO, Fraction::plus);
            assertThat(set.contains(y))
                    .as("y = %s", y)
                    .isEqualTo(sum.compareTo(Fraction.of((long) percent * splits, 100)) > 0);
        });
    }

    @Property(tries = 200, seed = "7")
    void exchangeableLiesWithinTheVoteAtOneHalf(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 20) int splits,
            @ForAll @IntRange(min = 1, max = 9) int tenths) {
        FittedSplits fitted = MultiSplit.builder()
                .learner(COARSE)
                .splits(Splits.random(splits))
                .seed(seed)
                .threads(1)
                .build()
                .fit(coarse(60, seed));
        assertWithin(
                fitted.predictor(Rules.exchangeable(), tenths / 10.0).predict(0.5),
                fitted.predictor(Rules.vote(0.5, 0), tenths / 10.0).predict(0.5));
    }

    @Property(tries = 30, seed = "8")
    void afterBootstrapAveragesTheBagsThatLackEachRow(@ForAll long seed) {
        int n = 30;
        Dataset data = Fixtures.targets(new Random(seed).doubles(n).toArray());
        List<Dataset> bags = new ArrayList<>();
        Learner recording = (training, own) -> {
            bags.add(training);
            return Fixtures.MEAN.fit(training, own);
        };
        PredictionSet set = MultiSplit.builder()
                .learner(recording)
                .splits(Splits.bootstrap(60))
                .seed(seed)
                .threads(1)
                .build()
                .fit(data)
                .predictor(Rules.jackknifePlusAfterBootstrap(), 0.1)
                .predict(0);
        double[] means = IntStream.range(0, n)
                .mapToDouble(i -> bags.stream()
                        .filter(bag -> Arrays.stream(bag.rows().column(0)).noneMatch(x -> x == i))
                        .flatMapToDouble(bag -> Arrays.stream(bag.targets()))
                        .average()
                        .orElseThrow())
                .toArray();
        Function<Integer, double[]> ends = sign -> IntStream.range(0, n)
                .mapToDouble(i -> means[i] + sign * Math.abs(data.target(i) - means[i]))
                .sorted()
                .toArray();
        assertThat(bags).allMatch(bag -> bag.size() == n);
        assertThat(set.lower()).isCloseTo(ends.apply(-1)[2], within(1e-12));
        assertThat(set.upper()).isCloseTo(ends.apply(1)[n - 3], within(1e-12));
    }

    @Test
    void theNumberOfBagsIsBinomial() {
        // With 30 rows a bag misses a 31st with chance 0.3739, so 107 trials give a mean of 40.0 and a variance of
        // 25.0.
        MultiSplit plan =
                MultiSplit.builder().splits(Splits.bootstrap(40)).threads(1).build();
        double[] counts = IntStream.range(0, 1000)
                .mapToDouble(seed -> new Layout(plan.withSeed(seed).plan(), coarse(30, 1), 1)
                        .design()
                        .splits())
                .toArray();
        assertThat(Arrays.stream(counts).average().orElseThrow()).isCloseTo(40, within(0.5));
        assertThat(Arrays.stream(counts)
                        .map(count -> (count - 40) * (count - 40))
                        .average()
                        .orElseThrow())
                .isCloseTo(25, within(3.5));
    }

    @ParameterizedTest
    @CsvSource({
        "cross-conformal, kfold, 100, false, 7/11", // a = 1.8/11
        "cv-plus, kfold, 100, false, 79/110", // b = 0.9/11
        "cv-plus, kfold, 100, true, 7/11",
        "cv-plus, kfold, 101, false, 118/185", // unequal folds: a = 18/111
        "cv-plus, kfold:folds=2, 1000, false, 1999/2505", // a = 2/1002 is below b
        "cross-conformal, loo, 50, false, 0.8",
        "jackknife-plus, loo, 50, false, 0.8",
        "subsample, random, 50, true, 0.8",
        "subsample, random:count=1, 50, false, 0.9",
        "exchangeable, random, 50, true, 0.9",
        "jackknife-plus-after-bootstrap, bootstrap, 50, false, 0.8"
    })
    void theFloorIsThatOfTheActualDesign(String rule, String splits, int rows, boolean mixed, String floor) {
        MultiSplit.Builder plan = MultiSplit.builder().splits(splits).learner("ridge");
        Guarantee guarantee = (mixed ? plan.learner(Fixtures.MEAN) : plan)
                .build()
                .guarantee(coarse(rows, 1), Catalog.load().rule(rule), Fraction.of(0.1));
        assertThat(guarantee.floor()).isEqualTo(Fraction.parse(floor));
    }

    @Test
    void leaveOneOutWithMixedLearnersHasNoProof() {
        MultiSplit plan = MultiSplit.builder()
                .splits("loo")
                .learner("ridge")
                .learner(Fixtures.MEAN)
                .build();
        assertThatThrownBy(() -> plan.guarantee(coarse(50, 1), Rules.jackknifePlus(), Fraction.of(0.1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("proves no coverage");
    }

    @Test
    void onlyAPositiveLambdaAddsAnAssumption() {
        Function<Rule, String> words = rule -> MultiSplit.builder()
                .build()
                .guarantee(coarse(50, 1), rule, Fraction.of(0.1))
                .toString();
        assertThat(words.apply(Rules.majority()))
                .isEqualTo(
                        "coverage >= 0.9, provided only that the rows are exchangeable (as when old and new rows are one random sample).");
        assertThat(words.apply(Rules.leftskewed()))
                .contains(
                        "coverage >= 0.9, provided that the rows are exchangeable", "lambda condition for lambda = 25");
    }
}
