package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.FittedSplit;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.SplitStrategy;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The calibrated vote against its definition, its floor and the traps of its proof. */
class CalibratedVoteTest {
    private static final int TRIALS = 2500;
    private static final Fraction TENTH = Fraction.of(1, 10);

    /** Any row that it trains on pulls its prediction far to the other side. */
    private static final Learner CONTRARY = (training, seed) -> {
        double mean = Arrays.stream(training.targets()).average().orElseThrow();
        return Model.perRow(row -> -20 * mean);
    };

    private static final Learner COIN = (training, seed) -> {
        double side = new Seeds(seed).nextInt(2) == 0 ? -10 : 10;
        return Model.perRow(row -> side);
    };

    private static Dataset normal(int rows, double mean, long seed) {
        Random random = new Random(seed);
        return Fixtures.targets(DoubleStream.generate(() -> mean + random.nextGaussian())
                .limit(rows)
                .toArray());
    }

    private static FittedSplits fit(Learner learner, String score, Dataset data, long seed) {
        return MultiSplit.builder()
                .learner(learner)
                .score(score)
                .seed(seed)
                .threads(1)
                .build()
                .fit(data);
    }

    private static Predictor calibrated(FittedSplits fitted) {
        return fitted.predictor(Rules.calibrated(), TENTH);
    }

    private static Predictor calibrated(MultiSplit.Builder plan, Dataset data, long seed) {
        return calibrated(plan.seed(seed).threads(1).build().fit(data));
    }

    /** Returns the radius from each row's score at a rank, which may depend on how many scores the row has. */
    private static double radius(FittedSplits fitted, IntUnaryOperator rankOfCount) {
        int n = fitted.design().rows();
        List<List<Double>> byRow =
                Stream.<List<Double>>generate(ArrayList::new).limit(n).toList();
        for (FittedSplit split : fitted.ensemble().splits()) {
            int[] rows = split.scores().rows();
            IntStream.range(0, rows.length)
                    .forEach(i -> byRow.get(rows[i]).add(split.scores().scores()[i]));
        }
        return byRow.stream()
                .mapToDouble(scores -> scores.stream()
                        .sorted()
                        .skip(rankOfCount.applyAsInt(scores.size()) - 1)
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY))
                .sorted()
                .toArray()[(int) Math.ceil(0.9 * (n + 1)) - 1];
    }

    /** Returns each split's bands for one row. */
    private static List<Bands> bands(FittedSplits fitted, Rows row) {
        return fitted.ensemble().splits().stream()
                .map(split -> split.score().bands(row))
                .toList();
    }

    private static long votes(List<Bands> bands, double y, double radius) {
        return bands.stream().filter(band -> band.score(0, y) <= radius).count();
    }

    @Test
    void theSetIsThatOfTheDefinition() {
        // Of 51 rows, a split in half keeps all its 25 scores.
        FittedSplits fitted = fit(Learners.ridge(), "normalized", Fixtures.linear(51, 3, 1), 1);
        Rows row = Fixtures.linear(1, 3, 2).rows();
        double radius = radius(fitted, count -> 8);

        Predictor predictor = calibrated(fitted);

        PredictionSet set = predictor.predict(row).get(0);
        for (double y = -9; y < 9; y += 0.01) {
            assertThat(set.contains(y)).isEqualTo(votes(bands(fitted, row), y, radius) >= 8);
        }
        assertThat(set.width()).isBetween(1.0, 9.0);
        assertThat(predictor.votesNeeded()).hasValue(8);
        assertThat(predictor.ballots(row, 0))
                .hasSize(51)
                .first()
                .isEqualTo(PredictionSet.of(
                        bands(fitted, row).get(0).lower(0, radius),
                        bands(fitted, row).get(0).upper(0, radius)));
        assertThat(predictor.notes())
                .singleElement()
                .asString()
                .contains(
                        "at least 8 of 51",
                        "(the radius) is "
                                + new BigDecimal(radius)
                                        .round(new MathContext(4))
                                        .stripTrailingZeros())
                .doesNotContain("of the rows");
        assertThat(predictor.guarantee().toString())
                .contains("0.9", "an average over all seeds, since the seed draws the splits");
    }

    /** One split and one vote leave a finite score to exactly the rows that are kept. */
    @ParameterizedTest
    @CsvSource({
        "200, 100, 1, 50.5",
        "200, 99, 1, 67.0",
        "200, 66, 1, 67.0",
        "200, 150, 1, 50.5",
        "4, 1, 1, 100.0",
        "200, 99, 3, 67.0"
    })
    void aSplitKeepsOnlyTheScoresThatTheProofAllows(int units, int calibration, int clusterSize, String shortShare) {
        int n = units * clusterSize;
        Dataset data = clusterSize == 1 ? normal(n, 0, 1) : clustered(normal(n, 0, 1), row -> row / clusterSize);

        Predictor predictor = calibrated(MultiSplit.builder().splits(Splits.random(1, calibration)), data, 1);

        assertThat(predictor.notes().get(0))
                .contains("; " + shortShare + "% of the rows were never used for calibration");
    }

    private static Dataset clustered(Dataset data, IntUnaryOperator clusterOf) {
        return Fixtures.relabel(
                data,
                rows -> rows.withClusters(IntStream.range(0, rows.size())
                        .mapToObj(row -> "c" + clusterOf.applyAsInt(row))
                        .toArray(String[]::new)));
    }

    @Tag("slow")
    @Test
    void aContraryLearnerIsCoveredOnlyIfKIsNotScaled() {
        Fixtures.simulate(
                        TRIALS,
                        seed -> Fixtures.coverage(
                                calibrated(fit(CONTRARY, "absolute", normal(51, 3, seed), seed)), normal(20, 3, ~seed)))
                .isAtLeast(0.9);
        Fixtures.simulate(TRIALS, seed -> {
                    FittedSplits fitted = fit(CONTRARY, "absolute", normal(51, 3, seed), seed);
                    double outOfBagMedian = radius(fitted, count -> count / 2 + 1);
                    List<Bands> bands = bands(fitted, Rows.of(new double[] {0}));
                    return Arrays.stream(normal(20, 3, ~seed).targets())
                            .map(y -> votes(bands, y, outOfBagMedian) >= 26 ? 1 : 0)
                            .average()
                            .orElseThrow();
                })
                .isBelow(0.9);
    }

    /** The ballots have the right radii, so counting them shows what a two-sided vote would cover. */
    @Tag("slow")
    @Test
    void aCoinTossIsCoveredOnlyIfEachTailVotesByItself() {
        Fixtures.simulate(
                        TRIALS,
                        seed -> Fixtures.coverage(
                                calibrated(fit(COIN, "signed", normal(100, 0, seed), seed)), normal(20, 0, ~seed)))
                .isAtLeast(0.9);
        Fixtures.simulate(200, seed -> {
                    List<PredictionSet> ballots = calibrated(fit(COIN, "signed", normal(100, 0, seed), seed))
                            .ballots(Rows.of(new double[] {0}), 0);
                    double y = normal(1, 0, ~seed).target(0);
                    return ballots.stream().filter(ballot -> ballot.contains(y)).count() >= 8 ? 1 : 0;
                })
                .isBelow(0.5);
    }

    /** A model that is the same in every split makes the floor tight, so that a rank too few would show. */
    @Tag("slow")
    @Test
    void theFloorIsReachedAndTiesAreInside() {
        Fixtures.simulate(
                        TRIALS,
                        seed -> Fixtures.coverage(
                                calibrated(fit(Fixtures.constant(0), "absolute", normal(19, 0, seed), seed)),
                                normal(20, 0, ~seed)))
                .isAbout(0.9);
        Fixtures.simulate(TRIALS, seed -> {
                    Dataset all =
                            Fixtures.targets(Arrays.stream(normal(50, 0, seed).targets())
                                    .map(Math::rint)
                                    .toArray());
                    return Fixtures.coverage(
                            calibrated(fit(Fixtures.constant(0.1), "absolute", all.slice(0, 30), seed)),
                            all.slice(30, 50));
                })
                .isAtLeast(0.9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "absolute signed",
                "signed:side=lower",
                "signed:side=upper signed",
                "signed:side=lower signed:side=upper absolute",
                "absolute normalized"
            })
    void anyMixOfLearnersScoresAndSizesIsCovered(String scores) {
        MultiSplit.Builder plan = MultiSplit.builder();
        for (String score : Pattern.compile(" ").splitAsStream(scores).toList()) {
            plan.group(SplitGroup.of(7).calibration(0.5).learner(Fixtures.MEAN).score(score))
                    .group(SplitGroup.of(5).calibration(0.4).learner(COIN).score(score));
        }
        MultiSplit built = plan.threads(1).build();

        Fixtures.simulate(
                        1000,
                        seed -> Fixtures.coverage(
                                calibrated(built.withSeed(seed).fit(normal(59, 0, seed))), normal(20, 0, ~seed)))
                .isAtLeast(0.9);
    }

    @Tag("slow")
    @Test
    void aRareNoisyGroupIsCovered() {
        LongFunction<Dataset> draw = seed -> {
            double[] y = normal(80, 0, seed).targets();
            Arrays.setAll(y, row -> row % 4 == 0 ? 9 * y[row] : y[row]);
            return Fixtures.relabel(
                    Fixtures.targets(y),
                    rows -> rows.withGroups(IntStream.range(0, 80)
                            .mapToObj(row -> row % 4 == 0 ? "noisy" : "calm")
                            .toArray(String[]::new)));
        };
        int[] noisy = IntStream.range(0, 20).map(i -> 4 * i).toArray();

        Fixtures.simulate(
                        1000,
                        seed -> Fixtures.coverage(
                                calibrated(fit(Fixtures.MEAN, "absolute", draw.apply(seed), seed)),
                                draw.apply(~seed).select(noisy)))
                .isAtLeast(0.9);
    }

    /** A fifth of the training rows are noisy, and four fifths of the test rows. */
    @Tag("slow")
    @Test
    void aKnownShiftIsCovered() {
        BiFunction<Double, Long, Dataset> draw = (noisyShare, seed) -> {
            Random random = new Random(seed);
            double[] weights =
                    random.doubles(150).map(u -> u < noisyShare ? 4 : 0.25).toArray();
            return Fixtures.relabel(
                    Fixtures.targets(Arrays.stream(weights)
                            .map(weight -> weight * random.nextGaussian())
                            .toArray()),
                    rows -> rows.withWeights(weights));
        };

        Fixtures.simulate(
                        1000,
                        seed -> Fixtures.coverage(
                                calibrated(fit(Fixtures.MEAN, "absolute", draw.apply(0.2, seed), seed)),
                                draw.apply(0.8, ~seed)))
                .isAtLeast(0.9);
    }

    /** Large clusters are calm and small ones noisy, so counting rows would cover a new cluster too seldom. */
    @Tag("slow")
    @Test
    void aNewClusterIsCovered() {
        Fixtures.simulate(1000, seed -> {
                    Random random = new Random(seed);
                    List<Integer> clusterOf = new ArrayList<>();
                    DoubleStream.Builder y = DoubleStream.builder();
                    for (int cluster = 0; cluster < 40; cluster++) {
                        boolean large = random.nextBoolean();
                        double level = (large ? 0.1 : 3) * random.nextGaussian();
                        for (int row = large ? 8 : 1; row > 0; row--) {
                            clusterOf.add(cluster);
                            y.add(level + 0.1 * random.nextGaussian());
                        }
                    }
                    Dataset fresh = Fixtures.targets(
                            DoubleStream.generate(() -> (random.nextBoolean() ? 0.1 : 3) * random.nextGaussian()
                                            + 0.1 * random.nextGaussian())
                                    .limit(20)
                                    .toArray());
                    return Fixtures.coverage(
                            calibrated(fit(
                                    Fixtures.MEAN,
                                    "absolute",
                                    clustered(Fixtures.targets(y.build().toArray()), clusterOf::get),
                                    seed)),
                            fresh);
                })
                .isAtLeast(0.9);
    }

    @Test
    void piecesAreCounted() {
        Predictor predictor =
                calibrated(MultiSplit.builder().score(PiecesTest.TWO_MODES), PiecesTest.twoHumps(300, 1), 1);

        assertThat(predictor.predict(0).intervals()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "kfold, folds are not",
        "loo, folds are not",
        "bootstrap, bootstrap samples are not",
        "random:count=7, votes=8 is more than the 7 splits"
    })
    void whatHasNoProofIsRefused(String splits, String reason) {
        assertThatThrownBy(() -> MultiSplit.builder()
                        .splits(splits)
                        .build()
                        .guarantee(normal(30, 0, 1), Rules.calibrated(8), TENTH))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aStrategyMustDeclareItsSplitsUniform() {
        SplitStrategy silent = request -> Splits.random(51).splits(request);

        assertThatThrownBy(() -> calibrated(MultiSplit.builder().splits(silent), normal(30, 0, 1), 1))
                .hasMessageContaining("does not declare SplitOrigin.UNIFORM");
    }

    @ParameterizedTest
    @CsvSource({
        "2, calibrated, every set is an infinite interval",
        "4, calibrated, wider than they need to be",
        "51, calibrated:votes=30, every set is an infinite interval"
    })
    void tooFewSplitsComeWithANumberThatWorks(int splits, String spec, String symptom) {
        Dataset data = normal(1000, 0, 1);
        IntFunction<Predictor> predictor = count -> MultiSplit.builder()
                .learner(Fixtures.MEAN)
                .splits(Splits.random(count))
                .build()
                .fit(data)
                .predictor(Catalog.load().rule(spec), TENTH);

        List<String> warnings = predictor.apply(splits).warnings();

        assertThat(warnings).singleElement().asString().contains(symptom);
        Predictor advised =
                predictor.apply(Integer.parseInt(warnings.get(0).replaceFirst(".*at least (\\d+) splits.*", "$1")));
        assertThat(advised.warnings()).isEmpty();
        assertThat(advised.predict(0).width()).isLessThan(4);
    }

    @Test
    void everyWholeLineHasItsWarning() {
        Predictor few = calibrated(fit(Fixtures.MEAN, "absolute", normal(8, 0, 1), 1));
        assertThat(few.predict(0)).isEqualTo(PredictionSet.wholeLine());
        assertThat(few.warnings()).singleElement().asString().contains("at least 9 rows", "there are 8");

        Dataset labelled = Fixtures.relabel(normal(40, 0, 1), rows -> rows.withGroups(
                        Collections.nCopies(40, "old").toArray(String[]::new))
                .withWeights(DoubleStream.generate(() -> 1).limit(40).toArray()));
        Predictor predictor = calibrated(fit(Fixtures.MEAN, "absolute", labelled, 1));
        Rows odd = labelled.rows().slice(0, 2).withGroups("new", "old").withWeights(1, 50);
        assertThat(predictor.predict(odd)).containsOnly(PredictionSet.wholeLine());
        assertThat(predictor.warnings()).isEmpty();
        assertThat(predictor.warnings(odd)).hasSize(2);
    }
}
