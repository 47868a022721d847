package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.TargetDomain;
import io.multisplit.evaluation.DistributionResult;
import io.multisplit.evaluation.Evaluation;
import io.multisplit.evaluation.Method;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Score;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Predictive distributions against their definition, which lists every atom, and against what is proven of them. */
class DistributionTest {
    private static final Learner ZERO = Learners.pretrained(Model.perRow(row -> 0));

    private static Distributions calibratedOn(Learner learner, Score score, Dataset data) {
        return MultiSplit.builder()
                .learner(learner)
                .score(score)
                .splits(Splits.all())
                .build()
                .fit(data)
                .predictor(Rules.single(), 0.1)
                .distributions();
    }

    private static Dataset withTargets(double... targets) {
        return Dataset.of(new double[targets.length][1], targets);
    }

    @Test
    void theScaleIsAppliedOnce() {
        Learner scaled = Learners.pretrainedWithScale(Model.perRow(row -> 0), Model.perRow(row -> 10));
        assertThat(calibratedOn(scaled, Scores.normalized(), withTargets(-10, 10))
                        .of(0)
                        .crps(0))
                .isCloseTo(5, within(1e-12));
    }

    @Test
    void roundingMovesNoRank() {
        Distribution row = calibratedOn(
                        ZERO,
                        Scores.absolute(),
                        withTargets(
                                IntStream.rangeClosed(1, 19).asDoubleStream().toArray()))
                .of(0);
        assertThat(row.quantile(0.05)).isCloseTo(1, within(1e-12));
        assertThat(row.quantile(0.049)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(row.quantile(0.35)).isCloseTo(7, within(1e-12));
        assertThat(row.quantile(0.95)).isCloseTo(19, within(1e-12));
        assertThat(row.quantile(0.951)).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(row.probabilityAbove(7)).isCloseTo(12.5 / 20, within(1e-15));
    }

    /** The model is the training mean plus the feature, so the test can repeat each split's fit. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"2, 9, false", "7, 60, false", "7, 60, true", "51, 700, false", "12, 700, true"})
    void pooledResultsMatchTheListOfAllAtoms(int splits, int rows, boolean withTies) {
        Random random = new Random(splits);
        double[][] x = new double[rows][1];
        double[] y = new double[rows];
        for (int i = 0; i < rows; i++) {
            x[i][0] = withTies ? random.nextInt(2) : random.nextDouble();
            y[i] = x[i][0] + (withTies ? Math.max(0, random.nextInt(9) - 5) : Math.exp(2 * random.nextGaussian()));
        }
        Learner learner = (training, seed) -> Model.perRow(row -> row[0] * training.size() / rows + training.target(0));
        FittedSplits fitted = MultiSplit.builder()
                .group(SplitGroup.inTurn().learner(learner).calibration(0.5))
                .group(SplitGroup.inTurn().learner(learner).calibration(0.3).score("signed"))
                .splits(Splits.random(splits))
                .build()
                .fit(Dataset.of(x, y));
        double[] at = {0.75};
        List<double[]> atoms = fitted.ensemble().splits().stream()
                .map(split -> Arrays.stream(split.scores().rows())
                        .mapToDouble(i -> {
                            Bands bands = split.score().bands(Rows.of(at, x[i]));
                            return bands.centre(0) + y[i] - bands.centre(1);
                        })
                        .toArray())
                .toList();
        DoubleUnaryOperator cdf = t -> atoms.stream()
                .mapToDouble(of ->
                        (Arrays.stream(of).filter(atom -> atom <= t + 1e-10).count() + 0.5) / (of.length + 1))
                .average()
                .orElseThrow();
        double[] all = atoms.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        double[] cdfs = Arrays.stream(all).map(cdf).toArray();
        Distribution row =
                fitted.predictor(Rules.majority(), 0.1).distributions().of(at);

        double previous = Double.NEGATIVE_INFINITY;
        for (int step = 1; step < 400; step++) {
            double p = step / 400.0;
            double expected = cdf.applyAsDouble(Double.NEGATIVE_INFINITY) >= p - 1e-13
                    ? Double.NEGATIVE_INFINITY
                    : IntStream.range(0, all.length)
                            .filter(i -> cdfs[i] >= p - 1e-13)
                            .mapToDouble(i -> all[i])
                            .findFirst()
                            .orElse(Double.POSITIVE_INFINITY);
            assertThat(row.quantile(p)).as("at %s", p).isCloseTo(expected, within(1e-9));
            assertThat(row.quantile(p)).isGreaterThanOrEqualTo(previous);
            previous = row.quantile(p);
        }
        for (int i = 0; i < all.length; i += 7) {
            assertThat(row.cdf(all[i])).isCloseTo(cdfs[i], within(1e-12));
        }
        double crps = 0;
        for (double[] one : atoms) {
            crps += Arrays.stream(one).map(atom -> Math.abs(atom - 2)).average().orElseThrow() / splits;
            for (double[] other : atoms) {
                double sum = 0;
                for (double a : one) {
                    for (double b : other) {
                        sum += Math.abs(a - b);
                    }
                }
                crps -= sum / one.length / other.length / splits / splits / 2;
            }
        }
        assertThat(row.crps(2)).isCloseTo(crps, within(1e-9));
    }

    private static Dataset skewed(int size, Random random) {
        double[][] x = new double[size][1];
        double[] y = new double[size];
        String[] groups = new String[size];
        for (int i = 0; i < size; i++) {
            x[i][0] = random.nextDouble();
            groups[i] = i % 2 == 0 ? "calm" : "wild";
            y[i] = Math.exp(x[i][0] + (i % 2 == 0 ? 0.1 : 1) * random.nextGaussian());
        }
        return Dataset.of(Rows.of(x).withGroups(groups), y);
    }

    /** The χ² statistic of ten bins exceeds 33.7 once in 10,000 times. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"absolute, NONE", "signed, LOG", "normalized, NONE", "relative, SQRT", "adaptive:scale=[ridge], LOG1P"})
    void oneSplitsCdfAtTheTrueValueIsUniformInEachGroup(String score, TargetDomain.Transform transform) {
        Random random = new Random(3);
        int draws = 1500;
        int[][] bins = new int[2][10];
        MultiSplit plan = MultiSplit.builder()
                .learner("ridge:penalty=1")
                .score(score)
                .target(TargetDomain.ANY.withTransform(transform))
                .splits(Splits.random(1))
                .threads(1)
                .build();
        for (int draw = 0; draw < draws; draw++) {
            Dataset data = skewed(60, random);
            Dataset test = skewed(2, random);
            FittedSplits fitted = plan.withSeed(draw).fit(data);
            List<Distribution> rows =
                    fitted.predictor(Rules.single(), 0.1).distributions().map(test.rows(), row -> row);
            for (int group = 0; group < 2; group++) {
                // The CDF takes m + 1 values, each in the middle of its step.
                double halfStep = rows.get(group).probabilityAbove(1e300);
                double level = rows.get(group).cdf(test.target(group)) + halfStep * (2 * random.nextDouble() - 1);
                bins[group][(int) (10 * level)]++;
            }
        }
        for (int[] counts : bins) {
            assertThat(Arrays.stream(counts)
                            .mapToDouble(count -> Math.pow(count - draws / 10.0, 2) / (draws / 10.0))
                            .sum())
                    .isLessThan(33.7);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 9})
    void aTargetThatTiesWithAQuantileIsNotBeyondIt(int splits) {
        Random random = new Random(5);
        for (int draw = 0; draw < 200; draw++) {
            double tied = draw % 2 == 0 ? 0 : random.nextDouble();
            double[] y = new double[40];
            Arrays.fill(y, tied);
            Learner off = (training, seed) -> Model.perRow(row -> new Seeds(seed).nextDouble() - 0.4);
            TargetDomain domain = TargetDomain.ANY.withTransform(
                    draw % 3 == 0 ? TargetDomain.Transform.LOG1P : TargetDomain.Transform.NONE);
            Distribution row = MultiSplit.builder()
                    .learner(off)
                    .target(domain)
                    .splits(Splits.random(splits))
                    .seed(draw)
                    .build()
                    .fit(withTargets(y))
                    .predictor(Rules.majority(), 0.1)
                    .distributions()
                    .of(0);
            assertThat(tied).isBetween(row.quantile(0.45), row.quantile(0.5));
            assertThat(row.probabilityAbove(tied)).isCloseTo(0.5 / 21, within(1e-12));
        }
    }

    @Test
    void aDomainCutsQuantilesAndProbabilities() {
        Distribution row = MultiSplit.builder()
                .learner(Learners.pretrained(Model.perRow(x -> x[0])))
                .splits(Splits.all())
                .target(TargetDomain.ANY.withMin(0).withMax(5).withIntegers())
                .build()
                .fit(withTargets(0, 1, 2, 3, 4))
                .predictor(Rules.single(), 0.5)
                .distributions()
                .of(-1.3);
        // The atoms −1.3, −0.3, 0.7, 1.7 and 2.7 become 0, 0, 1, 2 and 3.
        assertThat(DoubleStream.of(0.01, 0.34, 0.5, 0.8, 0.99)
                        .map(row::quantile)
                        .toArray())
                .containsExactly(0, 0, 1, 3, 5);
        assertThat(DoubleStream.of(-0.1, 0, 0.9, 1, 5)
                        .map(row::probabilityAbove)
                        .toArray())
                .containsExactly(new double[] {1, 3.5 / 6, 3.5 / 6, 2.5 / 6, 0}, within(1e-15));
        assertThat(row.crps(0)).isCloseTo(1.2 - 0.64, within(1e-12));
    }

    @Test
    void anUnseenGroupGetsNoFiniteClaim() {
        Distribution row = MultiSplit.builder()
                .build()
                .fit(skewed(60, new Random(1)))
                .predictor(Rules.majority(), 0.1)
                .distributions()
                .map(Rows.of(new double[] {0.5}).withGroups("new"), each -> each)
                .get(0);
        assertThat(new double[] {row.quantile(0.4), row.quantile(0.6), row.crps(1), row.cdf(1)})
                .containsExactly(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0.5);
    }

    /** So many atoms that only the first rows get the exact score. */
    @Tag("slow")
    @Test
    void anEvaluationMatchesTheRowsOwnFigures() {
        Evaluation evaluation = Evaluation.repeated(skewed(4000, new Random(2)), 2000, 1)
                .withDistributions(List.of(Fraction.of(0.1)), List.of(2.0));
        Method method = Method.of(MultiSplit.builder().splits(Splits.random(21)).build(), Rules.majority(), 0.1);
        DistributionResult result =
                evaluation.run(List.of(method)).get(0).distribution().orElseThrow();
        Dataset test = evaluation.firstTestRows();
        List<Distribution> rows =
                evaluation.firstPredictor(method).distributions().map(test.rows(), row -> row);
        ToDoubleFunction<IntToDoubleFunction> mean = figure ->
                IntStream.range(0, test.size()).mapToDouble(figure).average().orElseThrow();

        assertThat(result.crps() / mean.applyAsDouble(i -> rows.get(i).crps(test.target(i))))
                .isCloseTo(1, within(1e-3));
        assertThat(result.sharesBelow().get(0))
                .isCloseTo(mean.applyAsDouble(i -> test.target(i) < rows.get(i).quantile(0.1) ? 1 : 0), within(0.002));
        assertThat(result.brierScores().get(0))
                .isCloseTo(
                        mean.applyAsDouble(
                                i -> Math.pow(rows.get(i).probabilityAbove(2) - (test.target(i) > 2 ? 1 : 0), 2)),
                        within(1e-12));
        for (int step = 0; step <= 20; step++) {
            assertThat(result.calibration().get(step)).isCloseTo(step / 20.0, within(0.05));
        }
    }

    @Test
    void whatHasNoDistributionIsRefused() {
        Dataset data = withTargets(1, 2, 3);
        Learner band = Learners.pretrained(Model.perRow(row -> 0), Model.perRow(row -> 1));
        assertThatThrownBy(() -> calibratedOn(band, Scores.cqr(0.1), data))
                .hasMessageContaining("has no distribution; use absolute");
        assertThatThrownBy(() -> calibratedOn(
                        ZERO, Scores.absolute(), Dataset.of(data.rows().withWeights(1, 2, 1), data.targets())))
                .hasMessageContaining("with weights");
        assertThatThrownBy(() -> calibratedOn(
                        ZERO, Scores.absolute(), Dataset.of(data.rows().withClusters("a", "b", "b"), data.targets())))
                .hasMessageContaining("with clusters");
        assertThatThrownBy(() ->
                        FullConformal.of(Learners.ridge()).predictor(data, 0.5).distributions())
                .hasMessageContaining("use multi split");
        assertThatThrownBy(
                        () -> calibratedOn(ZERO, Scores.absolute(), data).of(0).quantile(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("strictly between");
    }
}
