package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.JointData;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.data.TargetDomain;
import io.multisplit.evaluation.JointEvaluation;
import io.multisplit.evaluation.JointResult;
import io.multisplit.evaluation.JointScorecard;
import io.multisplit.internal.engine.FittedSplit;
import io.multisplit.internal.joint.CommonUnit;
import io.multisplit.internal.joint.JointEnsemble;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JointTest {
    private static final List<String> NAMES = List.of("small", "huge", "wild");
    private static final Fraction ALPHA = Fraction.of(1, 10);
    private static final MultiSplit PLAN =
            MultiSplit.builder().splits(Splits.random(15)).threads(1).build().withoutChecks();

    /** The errors are independent. Their units differ by a factor of a million, and the last has heavy tails. */
    private static JointData draw(int size, Random random) {
        double[][] x =
                Stream.generate(() -> random.doubles(2).toArray()).limit(size).toArray(double[][]::new);
        return JointData.of(
                Rows.of(x),
                NAMES,
                each(x, row -> 1e-3 * (row[0] + random.nextGaussian())),
                each(x, row -> 1e3 * (row[1] + random.nextGaussian())),
                each(x, row -> row[0] + random.nextGaussian() / Math.sqrt(random.nextExponential())));
    }

    private static double[] each(double[][] rows, ToDoubleFunction<double[]> target) {
        return Arrays.stream(rows).mapToDouble(target).toArray();
    }

    private static double[] column(JointData data, int target) {
        return IntStream.range(0, data.rows().size())
                .mapToDouble(row -> data.target(row, target))
                .toArray();
    }

    private static double coverage(List<List<Prediction>> sides, JointData test) {
        return IntStream.range(0, test.rows().size())
                        .filter(row -> IntStream.range(0, sides.size())
                                .allMatch(j -> sides.get(j).get(row).set().contains(test.target(row, j))))
                        .count()
                / (double) test.rows().size();
    }

    @ParameterizedTest
    @ValueSource(strings = {"single", "calibrated", "majority"})
    void allTargetsAreCoveredTogetherWhichSeparateSetsAreNot(String rule) {
        Random random = new Random(1);
        int repeats = 100;
        double joint = 0;
        double apart = 0;
        for (int repeat = 0; repeat < repeats; repeat++) {
            JointFit fit = JointSplit.of(PLAN).withSeed(repeat).fit(draw(200, random));
            JointData test = draw(200, random);
            joint += coverage(fit.predictorNamed(rule, ALPHA).predict(test.rows()), test) / repeats;
            List<Predictor> alone = NAMES.stream()
                    .map(name -> fit.alone(name).predictorNamed(rule, ALPHA))
                    .toList();
            apart += coverage(Predictor.predictAll(alone, test.rows()), test) / repeats;
        }
        // One fit's coverage varies by about 0.037, so this allows three standard errors of the mean.
        // Only one split has a proven ceiling; a vote may cover more.
        assertThat(joint).isGreaterThan(0.9 - 0.011).isLessThan(rule.equals("single") ? 0.9 + 1.0 / 101 + 0.011 : 0.97);
        assertThat(apart).isLessThan(0.88);
    }

    @Test
    void noTargetIsCoveredFarMoreOftenForHavingASmallUnit() {
        Random random = new Random(2);
        JointPredictor predictor = JointSplit.of(PLAN).fit(draw(4000, random)).predictor(Rules.calibrated(), 0.1);
        JointData test = draw(10_000, random);
        JointResult result = JointScorecard.of(predictor).add(test).result().orElseThrow();
        List<List<Prediction>> sides = predictor.predict(test.rows());

        assertThat(result.sides())
                .allSatisfy(side -> assertThat(side.coverage().mean()).isBetween(0.95, 0.985));
        assertThat(result.coverage().mean()).isCloseTo(coverage(sides, test), within(1e-12));
        double volume = IntStream.range(0, test.rows().size())
                .mapToDouble(row -> sides.stream()
                        .mapToDouble(side -> side.get(row).set().width())
                        .reduce(1, (a, b) -> a * b))
                .average()
                .orElseThrow();
        assertThat(result.volume().mean()).isCloseTo(volume, within(1e-9 * volume));
    }

    @Test
    void eachSideIsTheCountOfItsSplitsBoxesPointByPoint() {
        Random random = new Random(3);
        JointData data = draw(120, random);
        JointFit fit = JointSplit.of(PLAN).fit(data);
        JointEnsemble parts = Internals.ensemble(fit);
        Rows row = draw(1, random).rows();
        double[] radii = new double[15];
        for (int b = 0; b < radii.length; b++) {
            int[] held = parts.fits().get(0).splits().get(b).scores().rows();
            double[] largest = new double[held.length];
            for (int j = 0; j < NAMES.size(); j++) {
                for (int i = 0; i < held.length; i++) {
                    Rows own = data.rows().select(held[i]);
                    largest[i] = Math.max(largest[i], score(parts, j, b, own, data.target(held[i], j)));
                }
            }
            Arrays.sort(largest);
            // A majority runs each of 15 splits at 8/15 of alpha: the rank is 71/75 times 61, rounded up.
            radii[b] = largest[58 - 1];
        }
        JointPredictor predictor = fit.predictor(Rules.majority(), 0.1);
        for (int j = 0; j < NAMES.size(); j++) {
            int target = j;
            Prediction side = predictor.predict(row).get(j).get(0);
            List<Boolean> answers = new ArrayList<>();
            for (int step = -500; step <= 500; step++) {
                double y = side.point() + (step + 0.3) / 500 * side.set().width();
                long votes = IntStream.range(0, radii.length)
                        .filter(b -> score(parts, target, b, row, y) <= radii[b])
                        .count();
                answers.add(votes >= 8);
                assertThat(side.set().contains(y)).isEqualTo(votes >= 8);
            }
            assertThat(answers).contains(true, false);
        }
    }

    private static double score(JointEnsemble parts, int target, int split, Rows row, double y) {
        FittedSplit fitted = parts.fits().get(target).splits().get(split);
        CommonUnit unit = parts.units().get(target).get(split);
        return (Math.abs(y - fitted.score().bands(row).centre(0)) - unit.shift()) / unit.scale();
    }

    @Test
    void aScoreThatCanBeNegativeIsShiftedAsWellAsScaled() {
        // These bands are far too wide for the first target, so all its scores are negative.
        Score wide = (learner, training, seed) -> rows -> {
            double[] low = new double[rows.size()];
            double[] high = new double[rows.size()];
            Arrays.fill(low, -0.1);
            Arrays.fill(high, 0.1);
            return Bands.between(low, high);
        };
        Random random = new Random(4);
        JointPredictor predictor = JointSplit.of(PLAN)
                .with("small", MultiSplit.builder().score(wide).build())
                .fit(draw(2000, random))
                .predictor(Rules.calibrated(), 0.1);
        JointResult result =
                JointScorecard.of(predictor).add(draw(5000, random)).result().orElseThrow();
        assertThat(result.sides().get(0).width().mean()).isLessThan(0.01);
        assertThat(result.coverage().mean()).isBetween(0.88, 0.93);
    }

    @Test
    void aRowThatLacksATargetTrainsTheOthersAndNeverCalibrates() {
        JointData whole = draw(100, new Random(5));
        double[] gappy = column(whole, 1);
        Arrays.fill(gappy, 0, 20, Double.NaN);
        JointData data = JointData.of(whole.rows(), NAMES.subList(0, 2), column(whole, 0), gappy);
        List<Integer> sizes = Collections.synchronizedList(new ArrayList<>());
        Learner counting = (training, seed) -> {
            sizes.add(training.size());
            return Model.perRow(row -> 0);
        };
        JointPredictor predictor = JointSplit.of(MultiSplit.builder()
                        .learner(counting)
                        .splits(Splits.random(1))
                        .build())
                .fit(data)
                .predictor(Rules.single(), 0.1);

        // Each target has a trial fit on two thirds of its training rows, and then the real one.
        assertThat(sizes).containsExactly(40, 60, 26, 40);
        assertThat(predictor.sides()).allSatisfy(side -> assertThat(
                        side.fitted().orElseThrow().design().calibrationSize(0))
                .isEqualTo(40));
        assertThat(predictor.guarantee().toString()).contains("missing completely at random");
        assertThat(predictor.diagnostics())
                .anySatisfy(found -> assertThat(found.toString()).contains("20 rows"));
    }

    @Test
    void eachTargetHasItsOwnDomainAndTheGuaranteeNamesIt() {
        JointData plain = draw(300, new Random(6));
        double[] counts =
                Arrays.stream(column(plain, 2)).map(y -> Math.rint(Math.abs(y))).toArray();
        JointData data = JointData.of(plain.rows(), List.of("size", "count"), column(plain, 1), counts);
        MultiSplit counted = MultiSplit.builder()
                .target(TargetDomain.ANY.withMin(0).withIntegers())
                .build();
        JointPredictor predictor =
                JointSplit.of(PLAN).with("COUNT", counted).fit(data).predictor(Rules.majority(), 0.1);

        assertThat(predictor.of("size").predict(0.5, 0.5).lower()).isNegative();
        assertThat(predictor.of("count").predict(0.5, 0.5).lower()).isZero();
        assertThat(predictor.guarantee().toString()).contains("every value of 'count' is", "'size', 'count'");
        assertThat(predictor.of("size").guarantee()).isEqualTo(predictor.guarantee());
    }

    @Test
    void aNoisyGroupGetsItsOwnBox() {
        JointData plain = draw(1200, new Random(7));
        String[] groups = IntStream.range(0, 1200)
                .mapToObj(row -> row % 5 == 0 ? "noisy" : "calm")
                .toArray(String[]::new);
        double[] louder = column(plain, 1);
        Arrays.setAll(louder, row -> louder[row] * (row % 5 == 0 ? 10 : 1));
        JointData data = JointData.of(plain.rows().withGroups(groups), NAMES.subList(0, 2), column(plain, 0), louder);
        JointResult result = JointEvaluation.repeated(data, 600, 20)
                .run(JointSplit.of(PLAN), "calibrated", List.of(ALPHA), Progress.NONE, (fits, rows) -> {})
                .get(0);
        assertThat(result.byGroup()).hasSize(2).allSatisfy(group -> assertThat(group.coverage())
                .isBetween(0.88, 0.94));
    }

    @Test
    void whatHasNoProofIsRefusedBeforeAnyFit() {
        Learner failing = (training, seed) -> {
            throw new AssertionError("fitted");
        };
        JointData data = draw(60, new Random(8));
        MultiSplit.Builder folds = MultiSplit.builder().learner(failing).splits("kfold");
        assertThatThrownBy(() -> JointSplit.of(folds.build()).guarantee(data, Rules.cvPlus(), ALPHA))
                .hasMessageContaining("no proof for several targets");
        assertThatThrownBy(() -> JointSplit.of(folds.score("signed").build()).fit(data))
                .hasMessageContaining("calibrates the two ends of an interval separately");
        MultiSplit other =
                MultiSplit.builder().group(SplitGroup.of(15).calibration(10)).build();
        assertThatThrownBy(() -> JointSplit.of(PLAN).with("wild", other).fit(data))
                .hasMessageContaining("different splits");
        assertThatThrownBy(() -> JointSplit.of(PLAN).with("tame", PLAN).fit(data))
                .hasMessageContaining("unknown target 'tame'");
        Predictor side =
                JointSplit.of(PLAN).fit(data).predictor(Rules.majority(), 0.1).of("wild");
        assertThatThrownBy(side::distributions)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("alone");
    }

    @Test
    void tooFewRowsGiveOneWarningForAllTargets() {
        JointPredictor predictor =
                JointSplit.of(PLAN).fit(draw(20, new Random(9))).predictor(Rules.majority(), 0.1);
        assertThat(predictor.of("small").predict(0, 0).width()).isInfinite();
        assertThat(Diagnostic.texts(predictor.diagnostics(), true))
                .singleElement()
                .asString()
                .contains("at least 18 calibration rows")
                .doesNotContain("'small'");
    }

    @Test
    void aSideCannotBeSwappedForAFitThatPromisesLess() {
        JointFit fit = JointSplit.of(PLAN).fit(draw(60, new Random(10)));
        assertThatThrownBy(() -> fit.with(splits -> fit.alone("wild"))).hasMessageContaining("only the settings");
        assertThat(fit.with(splits -> splits.withConfidence(Fraction.of(0.9)))
                        .predictor(Rules.single(), 0.2)
                        .guarantee()
                        .confidence())
                .contains(Fraction.of(0.9));
    }
}
