package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Evaluation;
import io.multisplit.evaluation.Method;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.numerics.Softmax;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.ProbabilityModel;
import io.multisplit.spi.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.EnumeratedIntegerDistribution;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded simulations of each floor. A bound is the floor less three standard errors of the simulation itself. */
class LabelCoverageTest {
    private static final int FITS = 150;
    private static final double ALPHA = 0.2;

    /** The coverage of each fit, overall and then for each class, on rows of which every class has its share. */
    private static void holdsItsFloor(MultiSplit plan, String ruleName, boolean perClass) {
        Rule rule = Catalog.load().rule(ruleName);
        SummaryStatistics[] covered =
                Stream.generate(SummaryStatistics::new).limit(5).toArray(SummaryStatistics[]::new);
        double floor = 0;
        for (int fit = 0; fit < FITS; fit++) {
            Predictor predictor = plan.withSeed(fit)
                    .withoutChecks()
                    .fit(LabelFixtures.draw(240, fit))
                    .predictor(rule, ALPHA);
            Result result = Scorecard.of(ruleName, predictor)
                    .add(LabelFixtures.draw(100, -1 - fit))
                    .result();
            floor = predictor.guarantee().floor().doubleValue();
            covered[4].addValue(result.coverage().mean());
            result.byClass()
                    .forEach(part -> covered[LabelFixtures.CLASSES.indexOf(part.name())].addValue(part.coverage()));
        }
        for (int part = perClass ? 0 : 4; part < 5; part++) {
            assertThat(covered[part].getMean())
                    .as("part %s", part)
                    .isGreaterThan(floor
                            - 3 * covered[part].getStandardDeviation() / Math.sqrt((double) covered[part].getN()));
        }
        assertThat(covered[4].getMean()).as("sets of all labels would pass too").isLessThan(0.999);
    }

    private static MultiSplit.Builder plan(String rule, boolean useless) {
        return MultiSplit.builder()
                .learner(useless ? LabelFixtures.USELESS : LabelFixtures.COUNTING)
                .splits(
                        rule.equals("cross-conformal")
                                ? "kfold:folds=5"
                                : rule.equals("calibrated") ? "random:count=15" : "random:count=3")
                .threads(1);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "single",
                "majority",
                "union",
                "bonferroni",
                "calibrated",
                "exchangeable",
                "subsample",
                "cross-conformal"
            })
    void everyRuleHoldsItsFloor(String rule) {
        holdsItsFloor(plan(rule, false).build(), rule, false);
        holdsItsFloor(plan(rule, true).build(), rule, false);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"single", "majority", "union", "bonferroni", "calibrated", "exchangeable"})
    void andWithinEachClassWhenAsked(String rule) {
        holdsItsFloor(plan(rule, false).calibratePerClass().build(), rule, true);
        holdsItsFloor(plan(rule, true).calibratePerClass().build(), rule, true);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"aps", "raps", "top-k"})
    void everyScoreHoldsIt(String score) {
        holdsItsFloor(plan("single", false).score(score).build(), "single", false);
        holdsItsFloor(plan("single", true).score(score).calibratePerClass().build(), "single", true);
    }

    @Test
    void withoutCalibrationPerClassTheRareOneFallsShort() {
        Result result = Evaluation.repeated(LabelFixtures.draw(3000, 1), 500, 5)
                .run(List.of(Method.of(plan("single", false).build(), Rules.single(), ALPHA)))
                .get(0);

        assertThat(result.byClass().get(3).coverage()).isLessThan(0.5);
    }

    /** The test population has many more rows of little confidence, and the weights say so. */
    @Test
    void weightsRestoreTheFloorUnderAShift() {
        ToDoubleFunction<double[]> ratio = row -> row[Select.largest(row)] < 0.5 ? 10 : 1;
        Dataset drawn = LabelFixtures.draw(6000, 2);
        Dataset weighted = drawn.withRows(drawn.rows()
                .withWeights(
                        Arrays.stream(drawn.rows().toArray()).mapToDouble(ratio).toArray()));
        MultiSplit.Builder plan =
                MultiSplit.builder().learner(LabelFixtures.TRUTH).splits(Splits.all());

        Result overall = Evaluation.repeated(weighted, 1500, 20)
                .run(List.of(Method.of(plan.build(), Rules.single(), ALPHA)))
                .get(0);
        Result byClass = Evaluation.repeated(weighted, 1500, 20)
                .run(List.of(Method.of(plan.calibratePerClass().build(), Rules.single(), ALPHA)))
                .get(0);

        assertThat(overall.coverage().mean()).isBetween(0.785, 0.83);
        assertThat(byClass.byClass()).allMatch(part -> part.coverage() > 0.77);
    }

    /** The aps of other libraries has covered 0.97 here, by calibrating with another u than it predicts with. */
    @Test
    void apsIsNotConservativeOnManyClasses() {
        SplittableRandom random = new SplittableRandom(3);
        List<String> classes =
                IntStream.range(10, 40).mapToObj(Integer::toString).toList();
        double[][] x = Stream.generate(
                        () -> Softmax.inPlace(random.doubles(30, 0, 6).toArray()))
                .limit(12_000)
                .toArray(double[][]::new);
        List<String> labels = Arrays.stream(x)
                .map(row -> classes.get(new EnumeratedIntegerDistribution(
                                new Well512a(random.nextLong()),
                                IntStream.range(0, 30).toArray(),
                                row)
                        .sample()))
                .toList();
        Dataset data = Dataset.ofLabels(Rows.of(x), labels);

        Predictor predictor = MultiSplit.builder()
                .learner(Learners.pretrained(classes, ProbabilityModel.perRow(row -> row)))
                .score("aps")
                .splits(Splits.all())
                .build()
                .fit(data.slice(0, 6000))
                .predictor(Rules.single(), 0.1);
        Result result =
                Scorecard.of("aps", predictor).add(data.slice(6000, 12_000)).result();

        assertThat(result.coverage().mean()).isBetween(0.883, 0.917);
        assertThat(result.emptyShare()).isZero();
    }
}
