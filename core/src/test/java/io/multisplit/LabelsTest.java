package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.LabelPrediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.evaluation.Subset;
import io.multisplit.guice.MultiSplitModule;
import io.multisplit.internal.engine.FittedSplit;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import io.multisplit.spi.Refinement;
import io.multisplit.spi.Rule;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabelsTest {
    private static final Dataset DATA = LabelFixtures.draw(120, 1);
    private static final Rows TEST = LabelFixtures.draw(40, 2).rows();

    private enum Fruit {
        PEAR,
        APPLE,
        QUINCE
    }

    private static MultiSplit.Builder readyMade(List<String> classes) {
        return MultiSplit.builder()
                .learner(Learners.pretrained(classes, ProbabilityModel.perRow(row -> row)))
                .splits(Splits.all());
    }

    private static double[] scores(String score, double... probabilities) {
        List<String> classes = LabelFixtures.CLASSES.subList(0, probabilities.length);
        Rows row = Rows.of(probabilities);
        Bands bands = Catalog.load()
                .score(score)
                .fit(
                        Learners.pretrained(classes, ProbabilityModel.perRow(x -> x)),
                        Dataset.ofLabels(row, List.of("a")).withClasses(classes),
                        1)
                .bands(row);
        return IntStream.range(0, probabilities.length)
                .mapToDouble(label -> bands.score(0, label))
                .toArray();
    }

    @Test
    void theScoresFollowTheirFormulasAndTreatTiesAlike() {
        double[] p = {0.25, 0.375, 0.125, 0.25};

        assertThat(scores("lac", p)).containsExactly(0.75, 0.625, 0.875, 0.75);
        assertThat(scores("aps", p)).containsExactly(0.375, 0, 0.875, 0.375);
        assertThat(scores("raps:penalty=0.5", p)).containsExactly(0.875, 0, 2.375, 0.875);
        assertThat(scores("raps:penalty=0.5,free=3", p)).containsExactly(0.375, 0, 1.375, 0.375);
        assertThat(scores("top-k", p)).containsExactly(2, 1, 4, 2);
        assertThat(scores("aps", 1, 0, -0.0)).containsExactly(0, 1, 1);
    }

    @Test
    void ninetyNineRowsUseTheNinetiethScore() {
        double[][] x = IntStream.rangeClosed(1, 99)
                .mapToObj(i -> new double[] {1 - i / 128.0, i / 128.0})
                .toArray(double[][]::new);
        LabelPredictor<String> predictor = Classification.of(x, Collections.nCopies(99, "a"))
                .withLabels(List.of("b"))
                .predictor(readyMade(List.of("a", "b")).build(), Rules.single(), 0.1);

        assertThat(predictor.predict(1 - 90 / 128.0, 90 / 128.0)).containsExactly("a", "b");
        assertThat(predictor.predict(1 - 91 / 128.0, 91 / 128.0)).containsExactly("b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lac", "aps", "raps", "top-k"})
    void twoClassesWorkAndTheSurestRowGetsItsLabel(String score) {
        double[][] x = IntStream.range(0, 60)
                .mapToObj(i -> new double[] {i % 2 + i / 100.0})
                .toArray(double[][]::new);
        List<Boolean> labels = IntStream.range(0, 60).mapToObj(i -> i % 2 == 1).toList();

        assertThat(Classification.of(x, labels)
                        .predictor(
                                MultiSplit.builder()
                                        .score(score)
                                        .splits(Splits.random(3))
                                        .build(),
                                Rules.majority(),
                                0.2)
                        .predict(5))
                .containsExactly(true);
    }

    @Test
    void aRuleCountsTheSplitsThatHoldALabel() {
        FittedSplits fitted = MultiSplit.builder()
                .learner(LabelFixtures.USELESS)
                .splits(Splits.random(25))
                .calibratePerClass()
                .build()
                .fit(DATA);
        for (Rule rule : List.of(Rules.majority(), Rules.vote(0.8, 0), Rules.calibrated())) {
            Predictor predictor = fitted.predictor(rule, 0.4);
            for (int row = 0; row < TEST.size(); row++) {
                List<PredictionSet> ballots = predictor.ballots(TEST, row);
                assertThat(predictor.predict(TEST.row(row)))
                        .isEqualTo(PredictionSet.ofClasses(
                                4,
                                label -> ballots.stream()
                                                .filter(set -> set.contains(label))
                                                .count()
                                        >= predictor.votesNeeded().orElseThrow()));
            }
        }
    }

    @Test
    void crossConformalAndSubsampleFollowTheirDefinitions() {
        FittedSplits fitted = MultiSplit.builder()
                .learner(LabelFixtures.COUNTING)
                .splits("kfold:folds=4")
                .build()
                .fit(DATA);
        for (int row = 0; row < TEST.size(); row++) {
            int[] atLeast = new int[4];
            for (FittedSplit split : fitted.ensemble().splits()) {
                Bands bands = split.score().bands(TEST.slice(row, row + 1));
                Arrays.setAll(
                        atLeast,
                        label -> atLeast[label]
                                + (int) Arrays.stream(split.scores().scores())
                                        .filter(score -> score >= bands.score(0, label))
                                        .count());
            }
            assertThat(fitted.predictor(Rules.crossConformal(), 0.3).predict(TEST.row(row)))
                    .isEqualTo(PredictionSet.ofClasses(4, label -> 10 * (1 + atLeast[label]) > 3 * 121));
            assertThat(fitted.predictor(Rules.subsample(), 0.3).predict(TEST.row(row)))
                    .isEqualTo(PredictionSet.ofClasses(4, label -> 10 * (4 + atLeast[label]) > 3 * 4 * 31));
        }
        assertThatThrownBy(() -> fitted.predictor(Rules.cvPlus(), 0.1))
                .hasMessageContainingAll("labels have no order", "cross-conformal");
    }

    @Test
    void aClassWithTooFewRowsIsInEverySet() {
        Predictor predictor = readyMade(LabelFixtures.CLASSES)
                .calibratePerClass()
                .build()
                .fit(DATA)
                .predictor(Rules.single(), 0.05);

        assertThat(predictor.predict(TEST)).allMatch(set -> set.contains(3)).anyMatch(set -> !set.contains(0));
        assertThat(predictor.warnings())
                .singleElement()
                .asString()
                .contains("class 'd'", "this label however unlikely it is", "at least 19");
        assertThat(predictor.guarantee().toString()).contains("within each class");
    }

    @Test
    void eachGroupAndClassHasItsOwnRadius() {
        Dataset all = LabelFixtures.draw(600, 3);
        String[] groups =
                IntStream.range(0, 600).mapToObj(row -> row < 200 ? "x" : "y").toArray(String[]::new);
        MultiSplit plan = readyMade(LabelFixtures.CLASSES).calibratePerClass().build();
        Predictor grouped =
                plan.fit(all.withRows(all.rows().withGroups(groups))).predictor(Rules.single(), 0.3);
        Function<String, Rows> in =
                group -> TEST.withGroups(Collections.nCopies(TEST.size(), group).toArray(String[]::new));

        assertThat(grouped.predict(in.apply("x")))
                .isEqualTo(plan.fit(all.slice(0, 200))
                        .predictor(Rules.single(), 0.3)
                        .predict(TEST));
        assertThat(grouped.predict(in.apply("y")))
                .isEqualTo(plan.fit(all.slice(200, 600))
                        .predictor(Rules.single(), 0.3)
                        .predict(TEST));
        assertThat(grouped.predict(in.apply("z"))).containsOnly(PredictionSet.ofClasses(4, label -> true));
        assertThat(grouped.warnings(in.apply("z")))
                .anyMatch(line -> line.contains("'z' was not seen") && line.contains("whole list of labels"));
    }

    @Test
    void copiesInAClusterCountOnce() {
        int[] thrice = IntStream.range(0, 3 * DATA.size()).map(row -> row / 3).toArray();
        Dataset copies = DATA.select(thrice);
        Dataset clustered = copies.withRows(copies.rows()
                .withClusters(Arrays.stream(thrice).mapToObj(Integer::toString).toArray(String[]::new)));
        for (MultiSplit plan : List.of(
                readyMade(LabelFixtures.CLASSES).build(),
                readyMade(LabelFixtures.CLASSES).calibratePerClass().build())) {
            Predictor once = plan.fit(DATA).predictor(Rules.single(), 0.2);
            Predictor byCluster = plan.fit(clustered).predictor(Rules.single(), 0.2);

            assertThat(byCluster.predict(TEST)).isEqualTo(once.predict(TEST));
            assertThat(Scorecard.of("", byCluster)
                            .add(clustered)
                            .result()
                            .byClass()
                            .get(1)
                            .coverage())
                    .isCloseTo(
                            Scorecard.of("", once)
                                    .add(DATA)
                                    .result()
                                    .byClass()
                                    .get(1)
                                    .coverage(),
                            within(1e-12));
        }
        Dataset mixed = DATA.withRows(DATA.rows()
                .withClusters(
                        IntStream.range(0, 120).mapToObj(row -> "c" + row / 4).toArray(String[]::new)));
        assertThatThrownBy(
                        () -> MultiSplit.builder().calibratePerClass().build().fit(mixed))
                .hasMessageContaining("has rows in several classes");
    }

    @Test
    void aClassThatATrainingPartLacksHasNoProbabilityThere() {
        ProbabilityLearner even =
                (training, seed) -> ProbabilityModel.perRow(row -> new double[] {0.25, 0.25, 0.25, 0.25});
        Function<List<String>, Bands> fittedOn = labels -> Catalog.load()
                .score("lac")
                .fit(even, Dataset.ofLabels(TEST.slice(0, 2), labels).withClasses(LabelFixtures.CLASSES), 1)
                .bands(TEST);

        assertThat(IntStream.range(0, 4)
                        .mapToDouble(label -> fittedOn.apply(List.of("b", "d")).score(0, label)))
                .containsExactly(1.0, 0.5, 1.0, 0.5);
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(label -> fittedOn.apply(List.of("c", "c")).score(0, label)))
                .containsExactly(1.0, 1.0, 0.0, 1.0);
    }

    @Test
    void theSetsHoldTheUsersOwnLabels() {
        double[][] x = IntStream.range(0, 90)
                .mapToObj(i -> new double[] {i % 3 * 10 + i / 90.0})
                .toArray(double[][]::new);
        Classification<Fruit> fruit = Classification.of(
                x, IntStream.range(0, 90).mapToObj(i -> Fruit.values()[i % 3]).toList());

        LabelPredictor<Fruit> predictor =
                fruit.predictor(MultiSplit.builder().splits(Splits.random(5)).build(), Rules.majority(), 0.1);

        assertThat(predictor.labels()).containsExactly(Fruit.APPLE, Fruit.PEAR, Fruit.QUINCE);
        assertThat(predictor.predict(-3)).containsExactly(Fruit.PEAR);
        assertThat(predictor.predict(Rows.of(new double[] {25})))
                .containsExactly(new LabelPrediction<>(Fruit.QUINCE, Set.of(Fruit.QUINCE)));
        assertThatThrownBy(() -> Classification.of(new double[2][1], List.<Object>of(1, "1")))
                .hasMessageContaining("both named '1'");
    }

    @Test
    void testLabelsMatchByNameAndAnUnseenOneIsAMiss() {
        Predictor predictor = readyMade(LabelFixtures.CLASSES).build().fit(DATA).predictor(Rules.single(), 0.2);
        Rows sureOfC = Rows.of(new double[] {0, 0, 1, 0}, new double[] {0, 0, 1, 0});

        Result result = Scorecard.of("", predictor)
                .add(Dataset.ofLabels(sureOfC, List.of("c", "Z")))
                .result();

        assertThat(result.byClass()).containsExactly(new Subset("Z", 0.5, 0, 1), new Subset("c", 0.5, 1, 1));
        assertThat(result.singleShare()).isEqualTo(1);
        assertThat(result.warnings()).anyMatch(line -> line.contains("'Z' was not seen"));
        assertThatThrownBy(() -> Scorecard.of("", predictor).add(Dataset.of(sureOfC, new double[] {2, 2})))
                .hasMessageContaining("test rows have numbers");
    }

    @Test
    void aTrainedModelsClassesMayComeInAnyOrder() {
        ProbabilityLearner reversed = Learners.pretrained(List.of("d", "c", "b", "a"), ProbabilityModel.perRow(row ->
                new double[] {row[3], row[2], row[1], row[0]}));

        assertThat(MultiSplit.builder()
                        .learner(reversed)
                        .splits(Splits.all())
                        .build()
                        .fit(DATA)
                        .predictor(Rules.single(), 0.2)
                        .predict(TEST))
                .isEqualTo(readyMade(LabelFixtures.CLASSES)
                        .build()
                        .fit(DATA)
                        .predictor(Rules.single(), 0.2)
                        .predict(TEST));
        assertThatThrownBy(() -> readyMade(List.of("0", "1", "2", "3")).build().fit(DATA))
                .hasMessageContaining("spell them alike");
    }

    static final class Injected implements ProbabilityLearner {
        @Override
        public ProbabilityModel fitProbabilities(Dataset training, long seed) {
            return LabelFixtures.COUNTING.fitProbabilities(training, seed);
        }
    }

    @Test
    void guiceMixesClassifiersAcrossSplits() {
        MultiSplit mixed = com.google.inject.Guice.createInjector(new MultiSplitModule() {
                    @Override
                    protected void configureSplits() {
                        splits(2).learner(Injected.class).score("aps");
                        splits(3);
                        calibratePerClass();
                    }
                })
                .getInstance(MultiSplit.class);

        FittedSplits fitted = mixed.fit(DATA);

        assertThat(fitted.summary(TEST, Fraction.of(0.2)))
                .extracting(group -> group.count() + " " + group.learner() + " " + group.score())
                .containsExactly("2 Injected aps", "3 logistic lac");
        assertThat(fitted.design().refinements()).containsExactly(Refinement.CLASSES);
    }

    @Test
    void logisticRegressionMinimisesItsPenalisedLoss() {
        Dataset data = LabelFixtures.draw(700, 4);
        double[][] fitted = ((ProbabilityLearner) Catalog.load().learner("logistic:penalty=0.000001"))
                .fitProbabilities(data, 1)
                .predict(data.rows());

        // At the minimum, each class's errors are uncorrelated with each feature.
        for (int label = 0; label < 4; label++) {
            for (int j = 0; j < 4; j++) {
                double slope = 0;
                for (int row = 0; row < data.size(); row++) {
                    slope += ((data.target(row) == label ? 1 : 0) - fitted[row][label])
                            * data.rows().get(row, j)
                            / data.size();
                }
                assertThat(slope).isCloseTo(0, within(1e-3));
            }
        }
    }
}
