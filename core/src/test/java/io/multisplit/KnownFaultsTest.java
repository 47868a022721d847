package io.multisplit;

import static io.multisplit.Fixtures.calibrated;
import static io.multisplit.Fixtures.constant;
import static io.multisplit.Fixtures.oneTo;
import static io.multisplit.Fixtures.targets;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.spi.Bands;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Score;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitSequence;
import io.multisplit.spi.Vote;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinds of fault that other conformal libraries have had, each with its right answer. */
class KnownFaultsTest {
    private static Predictor onScores(int last, double alpha) {
        return calibrated(Scores.absolute(), targets(oneTo(last))).predictor(Rules.majority(), alpha);
    }

    @ParameterizedTest
    @CsvSource({"6, 0.2, 6", "9, 0.1, 9", "24, 0.44, 14", "74, 0.32, 51", "99, 0.01, 99"})
    void theRankIsExactAndCountsTheNewRow(int scores, double alpha, double radius) {
        Predictor predictor = onScores(scores, alpha);
        assertThat(predictor.predict(0)).isEqualTo(PredictionSet.of(-radius, radius));
        assertThat(predictor.warnings()).isEmpty();
    }

    @Test
    void tooFewRowsGiveTheWholeLineAndSayHowManyAreNeeded() {
        Predictor predictor = onScores(8, 0.1);
        assertThat(predictor.predict(0)).isEqualTo(PredictionSet.wholeLine());
        assertThat(predictor.warnings())
                .singleElement()
                .asString()
                .contains("infinite interval", "at least 9 calibration rows", "as few as 8");
    }

    @Test
    void theLevelOfAVoteIsExact() {
        // In doubles 0.1 * (1 - 0.9) is below 0.01, which would give the whole line for 99 scores.
        FittedSplits fitted = MultiSplit.builder()
                .splits(Splits.all())
                .group(SplitGroup.of(10).learner(constant(0)))
                .build()
                .fit(targets(oneTo(99)));
        assertThat(fitted.predictor(Rules.vote(0.9, 0), 0.1).predict(0)).isEqualTo(PredictionSet.of(-99, 99));
        assertThat(new Vote(75, Fraction.of(0.1), Fraction.of(0.68), 0).votesNeeded())
                .isEqualTo(52);
    }

    @Test
    void aTieWithTheRadiusIsInside() {
        double[] y = new double[20];
        Arrays.fill(y, 0.9);
        for (Score score : List.of(Scores.absolute(), Scores.signed(), Scores.relative(), carelessScore(0))) {
            FittedSplits fitted = MultiSplit.builder()
                    .learner(constant(0.2))
                    .score(score)
                    .splits(Splits.all())
                    .build()
                    .fit(targets(y));
            assertThat(fitted.predictor(Rules.majority(), 0.1).predict(0).contains(0.9))
                    .isTrue();
        }
    }

    @Test
    void aScoreThatDisagreesWithItsInverseIsRefused() {
        assertThatThrownBy(() -> calibrated(carelessScore(0.01), targets(oneTo(20))))
                .isInstanceOf(FitException.class)
                .hasMessageContaining("the score and its inverse disagree");
    }

    /** The absolute residual as a plug-in might write it, with no care for rounding. */
    private static Score carelessScore(double shrink) {
        return (learner, training, seed) -> rows -> {
            double[] centre = learner.fit(training, seed).predict(rows);
            return new Bands() {
                @Override
                public double centre(int row) {
                    return centre[row];
                }

                @Override
                public double score(int row, double y) {
                    return Math.abs(y - centre[row]);
                }

                @Override
                public double lower(int row, double radius) {
                    return centre[row] - radius + shrink;
                }

                @Override
                public double upper(int row, double radius) {
                    return centre[row] + radius - shrink;
                }
            };
        };
    }

    @Test
    void jackknifePlusUsesEachLeftOutModel() {
        Predictor predictor = MultiSplit.builder()
                .learner(Fixtures.MEAN)
                .splits(Splits.loo())
                .build()
                .fit(targets(0, 3, 6, 15))
                .predictor(Rules.jackknifePlus(), 0.2);
        assertThat(predictor.predict(0)).isEqualTo(PredictionSet.of(-9, 16));
        assertThat(predictor.guarantee().floor()).isEqualTo(Fraction.of(0.6));
    }

    @Test
    void twoTailsEachGetHalfOfTheLevel() {
        Predictor tooFew = calibrated(Scores.signed(), targets(oneTo(18))).predictor(Rules.majority(), 0.1);
        assertThat(tooFew.predict(0)).isEqualTo(PredictionSet.wholeLine());
        assertThat(tooFew.warnings()).singleElement().asString().contains("at least 19");
        assertThat(calibrated(Scores.signed(), targets(oneTo(19)))
                        .predictor(Rules.majority(), 0.1)
                        .predict(0))
                .isEqualTo(PredictionSet.of(1, 19));
    }

    @Test
    void crossedQuantilesGiveTheEmptySet() {
        // Calibration rows have the band [-2, 2] around 0, so the radius is -2. The new row has the band [4, 6].
        Learner band = Learners.pretrained(Model.perRow(x -> x[0] < 0 ? 4 : -2), Model.perRow(x -> x[0] < 0 ? 6 : 2));
        Predictor predictor = MultiSplit.builder()
                .learner(band)
                .score(Scores.cqr(0.05))
                .splits(Splits.all())
                .build()
                .fit(targets(new double[20]))
                .predictor(Rules.majority(), 0.1);
        assertThat(predictor.predict(-1)).isEqualTo(PredictionSet.empty());
        assertThat(predictor.predict(1)).isEqualTo(PredictionSet.of(0, 0));
    }

    @Test
    void noRowIsScoredByItsOwnModel() {
        double[] y = oneTo(10);
        Dataset data =
                Dataset.of(Arrays.stream(y).mapToObj(v -> new double[] {v}).toArray(double[][]::new), y);
        FittedSplits fitted = MultiSplit.builder()
                .learner(Fixtures.NEAREST)
                .splits(Splits.kfold(5))
                .build()
                .fit(data);
        assertThat(fitted.ensemble().splits().stream()
                        .flatMapToDouble(split -> Arrays.stream(split.scores().scores())))
                .hasSize(10)
                .allMatch(score -> score >= 1);
    }

    @Test
    void fitsShareNoRandomness() {
        Learner noisy = (training, seed) -> Model.perRow(row -> new Random(seed).nextGaussian());
        MultiSplit plan =
                MultiSplit.builder().learner(noisy).splits(Splits.random(9)).build();
        Dataset data = Fixtures.linear(100, 2, 1);
        Function<MultiSplit, PredictionSet> run =
                p -> p.fit(data).predictor(Rules.exchangeable(), 0.2).predict(0, 0);
        PredictionSet first = run.apply(plan);
        assertThat(run.apply(plan.withSeed(2))).isNotEqualTo(first);
        assertThat(run.apply(plan)).isEqualTo(first);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -5})
    void aLearntScaleHasOneFloorInCalibrationAndPrediction(double learnt) {
        // The centre is 0 and the training residuals are all 2, so the floor is 0.5 and the scores are 2 * y.
        Learner learner = (training, seed) -> Model.perRow(row -> training.target(0) < 0 ? 0 : learnt);
        Dataset data = targets(DoubleStream.concat(DoubleStream.of(-2, -2), Arrays.stream(oneTo(9)))
                .toArray());
        FittedSplits fitted = MultiSplit.builder()
                .learner(learner)
                .score(Scores.normalized())
                .splits(request -> SplitSequence.of(
                        1, b -> Split.holdingOut(11, IntStream.range(2, 11).toArray())))
                .build()
                .fit(data);
        assertThat(fitted.ensemble().splits().get(0).scores().scores()).startsWith(2, 4, 6);
        assertThat(fitted.predictor(Rules.majority(), 0.1).predict(0)).isEqualTo(PredictionSet.of(-9, 9));
    }

    @Test
    void aModelThatPredictsNaNIsNamedWithItsSplitAndRow() {
        class Holey implements Learner {
            @Override
            public Model fit(Dataset training, long seed) {
                return Model.perRow(row -> row[0] == 6 || row[0] == -1 ? Double.NaN : 0);
            }
        }
        MultiSplit plan =
                MultiSplit.builder().learner(new Holey()).splits(Splits.loo()).build();
        assertThatThrownBy(() -> plan.fit(targets(oneTo(10))))
                .isInstanceOf(FitException.class)
                .hasMessageContainingAll("split 7 of 10", "Holey", "row 7", "NaN");
        double[][] rows = new double[600][1];
        rows[512][0] = -1;
        assertThatThrownBy(() -> plan.fit(targets(oneTo(5)))
                        .predictor(Rules.cvPlus(), 0.2)
                        .predict(Rows.of(rows)))
                .isInstanceOf(FitException.class)
                .hasMessageContainingAll("split 1 of 5", "Holey", "row 513");
    }

    @Test
    void anUnseenOrSmallGroupGetsTheWholeLineAndAWarning() {
        String[] groups =
                IntStream.range(0, 12).mapToObj(i -> i < 9 ? "large" : "small").toArray(String[]::new);
        Predictor predictor = calibrated(
                        Scores.absolute(), Fixtures.relabel(targets(oneTo(12)), rows -> rows.withGroups(groups)))
                .predictor(Rules.majority(), 0.1);
        Rows rows = Rows.of(new double[3][1]).withGroups("large", "small", "new");
        assertThat(predictor.predict(rows))
                .containsExactly(PredictionSet.of(-9, 9), PredictionSet.wholeLine(), PredictionSet.wholeLine());
        assertThat(predictor.warnings())
                .singleElement()
                .asString()
                .contains("group 'small'", "at least 9", "as few as 3");
        assertThat(predictor.warnings(rows)).singleElement().asString().contains("group 'new'", "infinite interval");
    }
}
