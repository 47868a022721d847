package io.multisplit.quantile.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.Auto;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.data.Dataset;
import io.multisplit.data.PredictionSet;
import io.multisplit.evaluation.Evaluation;
import io.multisplit.evaluation.Method;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.internal.crossfit.CrossFit;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.crossfit.Trial;
import io.multisplit.internal.engine.HasWeights;
import io.multisplit.internal.numerics.Spread;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The automatic plan and its parts, on data whose best width is known. */
class AutoTest {
    private static Dataset draw(int rows, int features, long seed, ToDoubleBiFunction<double[], Random> target) {
        Random random = new Random(seed);
        double[][] x = Stream.generate(() -> random.doubles(features).toArray())
                .limit(rows)
                .toArray(double[][]::new);
        return Dataset.of(
                x,
                Arrays.stream(x)
                        .mapToDouble(row -> target.applyAsDouble(row, random))
                        .toArray());
    }

    private static double curved(double[] x, Random random) {
        return 6 * Math.sin(6 * x[0]) * x[1] + (x[2] > 0.5 ? 2 : 0.2) * random.nextGaussian();
    }

    private static Result measure(MultiSplit plan, String rule, Dataset training, Dataset test) {
        return Scorecard.of("", plan.fit(training).predictor(Catalog.load().rule(rule), 0.1))
                .add(test)
                .result();
    }

    private static MultiSplit one(String learner, String score) {
        return MultiSplit.builder()
                .learner(learner)
                .score(score)
                .splits("random:count=1")
                .build();
    }

    /** The true mean needs a width of 5.1, and with the true scale 3.6. Ridge needs over 7. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "boosting",
                "extra-trees",
                "kernel-ridge",
                "kernel-ridge:centres=100",
                "small-networks",
                "stack:of=[ridge][quantile-forest][boosting]"
            })
    void eachLearnerFindsTheCurveAndTheScoreFindsTheNoise(String learner) {
        Dataset training = draw(2000, 4, 1, AutoTest::curved);
        Dataset test = draw(2000, 4, 2, AutoTest::curved);

        assertThat(measure(one(learner, "absolute"), "single", training, test)
                        .width()
                        .mean())
                .isLessThan(5.8);
        Result adaptive = measure(one(learner, "adaptive"), "single", training, test);
        assertThat(adaptive.width().mean()).isLessThan(4.6);
        assertThat(adaptive.coverage().mean()).isBetween(0.865, 0.935);
    }

    /** Each cluster has a level of its own, which a forest knows by heart unless the folds keep the cluster whole. */
    @Test
    void aStackIsNotFooledByClusters() {
        Dataset copies = draw(60, 3, 1, (x, random) -> x[0] + random.nextGaussian())
                .select(IntStream.range(0, 480).map(row -> row / 8).toArray());
        Dataset clustered = Dataset.of(
                copies.rows()
                        .withClusters(IntStream.range(0, 480)
                                .mapToObj(row -> "c" + row / 8)
                                .toArray(String[]::new)),
                copies.targets());
        Learner stack = Catalog.load().learner("stack:of=[ridge][extra-trees]");

        assertThat(HasWeights.of(stack.fit(copies, 1))).containsOnlyKeys("extra-trees");
        assertThat(HasWeights.of(stack.fit(clustered, 1))).containsOnlyKeys("ridge");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void itIsAsNarrowAsRidgeWhereRidgeIsRight(int slope) {
        Dataset data = draw(1500, 5, 1, (x, random) -> slope * (x[0] - x[1] + x[2]) + random.nextGaussian());
        Auto auto = Auto.of(data, 150);
        Rule rule = Catalog.load().rule(auto.rule());

        List<Result> results = Evaluation.repeated(data, 150, 4)
                .run(List.of(
                        Method.of(auto.plan(), rule, 0.1),
                        Method.of(MultiSplit.builder().splits(auto.splits()).build(), rule, 0.1)));

        assertThat(results.get(0).width().mean())
                .isLessThan(1.02 * results.get(1).width().mean());
    }

    @Tag("slow")
    @Test
    void itCoversOnThirtyRows() {
        Dataset data = draw(3000, 3, 1, AutoTest::curved);
        Auto auto = Auto.of(data, 30);

        Result result = Evaluation.repeated(data.slice(0, 200), 30, 60)
                .run(List.of(Method.of(auto.plan(), Catalog.load().rule(auto.rule()), 0.1)))
                .get(0);

        assertThat(result.guarantee().assumptions())
                .containsExactly("the seed can be treated as random (it was not picked by looking at results)");
        assertThat(result.unboundedShare()).isZero();
        assertThat(result.coverage().mean())
                .isGreaterThan(0.9 - 3 * result.coverage().standardError());
    }

    /** The whole plan, on errors that are skewed, heavy-tailed and uneven, and with enough rows for it to learn their shape. */
    @Tag("slow")
    @Test
    void itCoversAllRowsAndTheHardOnes() {
        ToDoubleBiFunction<double[], Random> target = (x, random) ->
                6 * Math.sin(6 * x[0]) * x[1] + (x[2] > 0.8 ? 3 : 0.5) * Math.exp(0.7 * random.nextGaussian());
        Dataset test = draw(2000, 3, 0, target);
        Dataset hard = test.select(IntStream.range(0, test.size())
                .filter(row -> test.rows().get(row, 2) > 0.8)
                .toArray());
        double[][] coverages = new double[2][12];
        for (int seed = 0; seed < coverages[0].length; seed++) {
            Predictor predictor = Auto.predictor(draw(240, 3, 1 + seed, target), 0.1);
            coverages[0][seed] =
                    Scorecard.of("", predictor).add(test).result().coverage().mean();
            coverages[1][seed] =
                    Scorecard.of("", predictor).add(hard).result().coverage().mean();
        }

        assertThat(Spread.of(coverages[0]).mean()).isBetween(0.9, 0.96);
        assertThat(Spread.of(coverages[1]).mean()).isGreaterThan(0.8);
    }

    @Test
    void evenedOutFeaturesLetAKernelFollowALogarithm() {
        Random random = new Random(1);
        double[][] x = Stream.generate(
                        () -> random.doubles(3).map(u -> Math.exp(6 * u)).toArray())
                .limit(500)
                .toArray(double[][]::new);
        Dataset data = Dataset.of(
                x,
                Arrays.stream(x)
                        .mapToDouble(row -> Math.log(row[0]) * Math.sin(Math.log(row[1])) + Math.log(row[2]))
                        .toArray());
        ToDoubleFunction<String> width =
                learner -> measure(one(learner, "absolute"), "single", data.slice(0, 300), data.slice(300, 500))
                        .width()
                        .mean();

        assertThat(width.applyAsDouble("kernel-ridge:unskew=true"))
                .isLessThan(0.5 * width.applyAsDouble("kernel-ridge"));
    }

    @Test
    void lookingAtTheFirstFoldChangesNoFit() {
        Dataset data = draw(500, 3, 1, AutoTest::curved);
        Folds folds = Folds.usual(data, 1);
        for (String spec : List.of("boosting:trees=60", "extra-trees:trees=150", "small-networks:width=8")) {
            Learner learner = Catalog.load().learner(spec);
            Trial watched = Trial.of(learner, data, folds, 1);
            assertThat(watched.firstFold()).hasSize(100);
            assertThat(watched.finish().outOfSample())
                    .isDeepEqualTo(CrossFit.of(learner, data, folds, 1).outOfSample());
        }
    }

    @Test
    void oddTablesGiveSensibleSets() {
        assertThat(Auto.predictor(draw(60, 2, 1, (x, random) -> 7), 0.1).predict(0.5, 0.5))
                .isEqualTo(PredictionSet.of(7, 7));
        assertThat(Auto.predictor(draw(100, 1, 1, (x, random) -> Math.sin(6 * x[0]) + 0.1 * random.nextGaussian()), 0.1)
                        .predict(0.25))
                .matches(set -> set.contains(1) && set.width() < 0.6);
        Dataset wide = draw(40, 100, 1, (x, random) -> x[0] + random.nextGaussian());
        assertThat(Auto.predictor(wide, 0.1).predict(wide.rows().row(0)).width())
                .isBetween(2.0, 6.0);
    }

    @Test
    void oneSplitUsesItsSpareThreadsAndKeepsItsBits() {
        Dataset data = draw(400, 3, 1, AutoTest::curved);
        MultiSplit plan = one(
                "stack:drop=0.001,of=[ridge][kernel-ridge:centres=50][extra-trees][boosting][small-networks:width=8]",
                "shaped");

        assertThat(plan.withThreads(3).fit(data).predictor(Rules.single(), 0.1).predict(data.rows()))
                .isEqualTo(plan.withThreads(1)
                        .fit(data)
                        .predictor(Rules.single(), 0.1)
                        .predict(data.rows()));
    }

    @Test
    void onlyTheSizeAndTheUsersOwnPartsSteerThePlan() {
        Dataset large = draw(7000, 1, 1, (x, random) -> x[0]);
        Function<Auto, String> choice = auto -> auto.rule() + " " + auto.splits();
        Dataset fewClusters = Dataset.of(
                large.rows()
                        .withClusters(IntStream.range(0, 7000)
                                .mapToObj(row -> "c" + row % 50)
                                .toArray(String[]::new)),
                large.targets());

        assertThat(choice.apply(Auto.of(large))).isEqualTo("single random:count=1,calibration=1000");
        assertThat(Stream.of(Auto.of(large, 900), Auto.of(fewClusters)).map(choice))
                .containsOnly("calibrated:votes=1 random:count=21,calibration=1/3");
        assertThat(choice.apply(Auto.of(large).withRule("majority")))
                .isEqualTo("majority random:count=21,calibration=1/3");
        assertThat(Auto.of(large).learner()).isEqualTo(Auto.of(large).learnerForSeries() + "[small-networks]");
        assertThat(choice.apply(Auto.of(large).withRule("cv-plus"))).isEqualTo("cv-plus kfold");
        assertThat(choice.apply(Auto.of(large).withSplits("kfold"))).isEqualTo("majority kfold");
        assertThat(choice.apply(Auto.of(large).withSplits("random"))).isEqualTo("calibrated random");
    }
}
